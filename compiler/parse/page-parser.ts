// A recursive-descent parser for JSP syntax. It recognizes directives, scripts, EL and the tags of declared libraries;
// everything else, HTML included, is text. An include directive is parsed in place, by another parser with the same state.
//
// Order matters: a prefix makes tags only after its `taglib` line. An element must close in the file that opened it.
// Every node keeps its span in its own file, and size and nesting are bounded, so that bad input gives a compile error.
import { isBooleanAttribute } from '../../runtime/page/escape/boolean-attributes.ts';
import { compileError } from '../compile-error.ts';
import { resolvePath } from '../files.ts';
import { locate, textOf, type SourceFile, type Span } from '../source-file.ts';
import type { Libraries } from '../tags/libraries.ts';
import type { Workspace } from '../workspace.ts';
import { readAttributes } from './attributes.ts';
import { checkDirective, isHarmlessRepeat } from './directives.ts';
import { parseEl, type ElSyntax } from './el/parser.ts';
import { outputOf } from './literal-arms.ts';
import { foldNamedAttributes } from './named-attributes.ts';
import { requireSource } from './read-source.ts';
import { Scanner } from './scanner.ts';
import { literalOf, type Directive, type Element, type Node, type Script } from './tree.ts';
import { findCodeEnd, separatorBetween } from './typescript.ts';

/** Shared by the parsers of a file and of its includes. */
export interface ParseState {
  readonly workspace: Workspace;
  readonly libraries: Libraries;
  readonly isTagFile: boolean;
  readonly directivesOnly: boolean;
  readonly directives: Directive[];
  readonly declarations: Script[];
  /** The offset and path of each declaration, so that a file included twice declares its functions once. */
  readonly declaredAt: Set<string>;
  model: Script | undefined;
  ignoresEl: boolean;
  size: number;
  depth: number;
}

const SPECIAL = /<!\[CDATA\[|<%|<\\%|<\/?[\w.-]+:|\$\{|\\[$#]/g;
const TAG_NAME = /<(\/?)([\w.-]+):([^\s/<>"'=%$]*)/y;
const XML_SCRIPT = /<[jt]sp:(scriptlet|expression|declaration)\s*(\/?)>/y;
const XML_DIRECTIVE = /<[jt]sp:directive\./y;
const XML_DIRECTIVE_END = />\s*<\/[jt]sp:directive\.\w+\s*>/y;
/** EJS's openings, which would otherwise parse as code: `<%- html %>` as a negation. */
const EJS_OPENING = /<%(?:-(?!-)|[#%]|_(?=\s))/y;
const SCRIPT_KINDS = { '<%!': 'declaration', '<%=': 'expression', '<%': 'scriptlet' } as const;
const QUOTED: Record<string, string> = { '<\\%': '<%', '\\$': '$', '\\#': '#' };

/** Parses one file. */
export class PageParser {
  readonly #scanner: Scanner;
  readonly #state: ParseState;

  constructor(source: SourceFile, state: ParseState) {
    this.#scanner = new Scanner(source);
    this.#state = state;
  }

  /** `parent` is the element around the directive that includes this file. */
  parse(parent?: Element): Node[] {
    return this.#nodes(parent, undefined);
  }

  /** Includes the files of `pages.preludes`. One that is a page itself gets only those before it. */
  parsePreludes(): Node[] {
    const { source } = this.#scanner;
    const { preludes } = this.#state.workspace;
    const own = preludes.indexOf(source.path);
    const before = own < 0 ? preludes : preludes.slice(0, own);
    return before.flatMap((path) => this.#includeFile(path, source.span(0), undefined));
  }

  /** Reads up to the end tag of `open`, or else to the end of the file. */
  #nodes(parent: Element | undefined, open: Element | undefined): Node[] {
    const scanner = this.#scanner;
    const nodes: Node[] = [];
    for (this.#text(nodes, open); !scanner.done; this.#text(nodes, open)) {
      if (scanner.sees('</')) {
        this.#endTag(open);
        return nodes;
      }
      for (const node of this.#construct(parent)) nodes.push(node);
    }
    if (open) throw compileError('TSP_UNCLOSED', open.span, `<${open.name}>`, `</${open.name}>`);
    return nodes;
  }

  #text(nodes: Node[], open: Element | undefined): void {
    const scanner = this.#scanner;
    const start = scanner.at;
    let text = '';
    for (;;) {
      SPECIAL.lastIndex = scanner.at;
      const { 0: found = '', index } = SPECIAL.exec(scanner.text) ?? { index: scanner.text.length };
      text += scanner.text.slice(scanner.at, index);
      scanner.at = index;
      if (open?.tag.keepsWhitespace && scanner.accept('<![CDATA[')) {
        text += textOf(scanner.until(']]>', scanner.since(index), 'CDATA section'));
        continue;
      }
      if (found === '' || this.#startsConstruct(found)) break;
      text += this.#state.ignoresEl && found[0] === '\\' ? found : (QUOTED[found] ?? found);
      scanner.at += found.length;
    }
    if (text !== '') nodes.push({ type: 'text', text, span: scanner.since(start) });
  }

  #startsConstruct(found: string): boolean {
    const { ignoresEl, directivesOnly, libraries } = this.#state;
    if (found === '${') return !ignoresEl;
    if (!found.endsWith(':')) return found === '<%';
    if (directivesOnly) return this.#scanner.peek(XML_DIRECTIVE) !== null;
    return libraries.claims(found.slice(found[1] === '/' ? 2 : 1, -1), this.#scanner.here());
  }

  #construct(parent: Element | undefined): Node[] {
    const scanner = this.#scanner;
    const start = scanner.at;
    if (scanner.sees('${')) return [this.#el()];
    if (scanner.accept('<%--')) {
      scanner.until('--%>', scanner.since(start), 'comment');
      return [];
    }
    if (scanner.accept('<%@')) return this.#directive(scanner.since(start), '%>', parent);
    if (scanner.match(XML_DIRECTIVE)) return this.#directive(scanner.since(start), '/>', parent);
    const foreign = scanner.match(EJS_OPENING);
    if (foreign) throw compileError('TSP_EJS_SYNTAX', scanner.since(start), foreign);
    for (const [opening, kind] of Object.entries(SCRIPT_KINDS)) {
      if (scanner.accept(opening)) return this.#place(kind, this.#code(scanner.since(start), kind));
    }
    const [whole, kind, isEmpty] = scanner.peek(XML_SCRIPT) ?? [];
    if (whole === undefined) return [this.#element(parent)];
    scanner.at += whole.length;
    if (isEmpty) return [];
    const span = scanner.until(`</${whole.slice(1, 5)}${kind}`, scanner.since(start), 'element');
    if (!scanner.match(/\s*>/y)) throw compileError('TSP_UNCLOSED', scanner.here(), 'end tag', '>');
    const code = textOf(span).replace(/<!\[CDATA\[|\]\]>(?=\s*$)/g, (mark) => ' '.repeat(mark.length));
    return this.#place(kind!, { type: 'script', code, span });
  }

  get #syntax(): ElSyntax | undefined {
    const { ignoresEl, libraries, workspace } = this.#state;
    return ignoresEl ? undefined : { isPrefix: (prefix) => libraries.has(prefix), maxNesting: workspace.maxNesting };
  }

  #el(): Node {
    const scanner = this.#scanner;
    const start = scanner.at;
    const { expression, end } = parseEl(scanner.source, start, this.#syntax!);
    scanner.at = end;
    return outputOf({ type: 'el', expression, span: scanner.since(start) });
  }

  #code(opening: Span, what: string): Script {
    const scanner = this.#scanner;
    const end = findCodeEnd(scanner.text, scanner.at);
    if (end < 0) throw compileError('TSP_UNCLOSED', opening, what, '%>');
    const span = scanner.source.span(scanner.at, end);
    scanner.at = end + 2;
    return { type: 'script', code: textOf(span), span };
  }

  #place(kind: string, script: Script): Node[] {
    if (kind === 'expression') return [outputOf(script)];
    if (kind === 'scriptlet') return [{ type: 'scriptlet', script, span: script.span }];
    const { declarations, declaredAt } = this.#state;
    const place = `${script.span.start} ${script.span.source.path}`;
    if (declaredAt.has(place)) return [];
    declaredAt.add(place);
    const separator = separatorBetween(declarations.at(-1), script);
    declarations.push(...(separator ? [separator, script] : [script]));
    return [];
  }

  #directive(opening: Span, closing: string, parent: Element | undefined): Node[] {
    const scanner = this.#scanner;
    const state = this.#state;
    scanner.skipSpace();
    const start = scanner.at;
    const name = scanner.match(/[\w-]*/y)!;
    const span = scanner.since(start);
    if (name === 'model') {
      if (state.model) throw compileError('TSP_REPEATED', span, 'The model');
      state.model = this.#code(opening, 'directive');
      return [];
    }
    const mayRepeat = name === 'page' || name === 'tag' ? isHarmlessRepeat : undefined;
    const attributes = readAttributes(scanner, undefined, { mayRepeat });
    const isClosed = scanner.accept(closing) || (closing === '/>' && scanner.match(XML_DIRECTIVE_END));
    if (!isClosed) throw compileError('TSP_UNCLOSED', opening, 'directive', closing);
    const directive = checkDirective(name, attributes, span, state.isTagFile);
    if (name === 'include') return this.#include(directive, parent);
    if (name === 'taglib' && !state.directivesOnly) state.libraries.declare(directive);
    if (literalOf(directive, 'isELIgnored')?.toLowerCase() === 'true') state.ignoresEl = true;
    state.directives.push(directive);
    return [];
  }

  #include(directive: Directive, parent: Element | undefined): Node[] {
    const { text, span } = directive.attributes.get('file')!.value;
    return this.#includeFile(text, span, parent);
  }

  #includeFile(reference: string, span: Span, parent: Element | undefined): Node[] {
    const state = this.#state;
    const path = resolvePath(span.source.path, reference);
    if (path === null)
      throw compileError('TSP_BAD_ATTRIBUTE', span, 'file', reference, 'a path inside the document root');
    for (let link: Span | undefined = span; link; link = link.source.includedAt) {
      if (link.source.path === path) throw compileError('TSP_INCLUDE_CYCLE', span, path);
    }
    const source = requireSource(path, state.workspace, span, span);
    state.size += source.text.length;
    const { maxSourceBytes } = state.workspace;
    if (state.size > maxSourceBytes) throw compileError('TSP_SOURCE_TOO_LARGE', span, maxSourceBytes);
    state.workspace.included.add(path);
    return this.#nested(span, () => new PageParser(source, state).parse(parent));
  }

  #element(parent: Element | undefined): Element {
    const scanner = this.#scanner;
    const [whole, , prefix = '', local = ''] = scanner.peek(TAG_NAME)!;
    const span = scanner.source.span(scanner.at, (scanner.at += whole.length));
    const name = `${prefix}:${local}`;
    const tag = this.#state.libraries.tag(prefix, local, span);
    // Of a built-in tag, a `test` or a `path` without a value is a slip.
    const mayBeBare = (attribute: string) =>
      tag.file !== undefined ||
      (tag.dynamicAttributes === true && (isBooleanAttribute(attribute) || !Object.hasOwn(tag.attributes, attribute)));
    const attributes = readAttributes(scanner, this.#syntax, { mayBeBare });
    const element: Element = { type: 'element', name, tag, attributes, body: [], parent, span };
    if (scanner.accept('/>')) return element;
    if (!scanner.accept('>')) throw compileError('TSP_UNCLOSED', span, 'start tag', '> or />');

    const owner = tag.role === 'body' ? parent : element;
    const isRaw = owner?.tag.rawBody && (tag.role === 'body' || !scanner.peek(/\s*<[jt]sp:(attribute|body)\b/y));
    if (isRaw) {
      const content = scanner.until(`</${name}`, span, `<${name}>`);
      scanner.match(/\s*>/y);
      if (content.end > content.start) element.body.push({ type: 'text', text: textOf(content), span: content });
    } else element.body = this.#nested(span, () => this.#nodes(owner, element));
    foldNamedAttributes(element);
    return element;
  }

  #endTag(open: Element | undefined): void {
    const scanner = this.#scanner;
    const [whole, , prefix, local] = scanner.peek(TAG_NAME)!;
    const span = scanner.source.span(scanner.at, (scanner.at += whole.length));
    const name = `${prefix}:${local}`;
    if (open === undefined) throw compileError('TSP_STRAY_END', span, name);
    if (open.name !== name) {
      const { line, column } = locate(open.span);
      throw compileError(
        'TSP_MISMATCHED_END',
        span,
        name,
        open.name,
        `${open.span.source.path.slice(1)}:${line}:${column}`,
      );
    }
    if (!scanner.match(/\s*>/y)) throw compileError('TSP_UNCLOSED', span, 'end tag', '>');
  }

  #nested(span: Span, parse: () => Node[]): Node[] {
    const state = this.#state;
    if (++state.depth > state.workspace.maxNesting)
      throw compileError('TSP_TOO_DEEP', span, state.workspace.maxNesting);
    const nodes = parse();
    state.depth--;
    return nodes;
  }
}
