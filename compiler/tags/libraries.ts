import fs from 'node:fs';
import path from 'node:path';
import { relativePath } from '../../runtime/support/files.ts';
import { compileError, type CompileError } from '../compile-error.ts';
import { findInPackages } from '../dependency.ts';
import { resolvePath, unlessMissing } from '../files.ts';
import type { ExpressionOf } from '../parse/el/tree.ts';
import type { Directive, Literal } from '../parse/tree.ts';
import type { Span } from '../source-file.ts';
import type { Workspace } from '../workspace.ts';
import { actions } from './actions/library.ts';
import { builtInLibrary, DEFAULT_PREFIXES } from './built-in.ts';
import { refuseTogether } from './check-attributes.ts';
import type { ElFunction, Library, TagDefinition } from './definition.ts';
import { javaLibrary } from './java-library.ts';
import { moduleLibrary } from './module-library.ts';
import { tagFolder, type ReadDirectives } from './tag-file.ts';

const TAG_FOLDER = '/WEB-INF/tags';
const LIKE_A_TAG = /^<\/?\w+:[a-z][\w-]+([\s/>]|$)/i;
const SPRING_URIS = new Map([
  ['form', 'uri="http://www.springframework.org/tags/form"'],
  ['spring', 'uri="http://www.springframework.org/tags"'],
]);

/** The path of the folder that a `tagdir` such as `@acme/ui/tags` names. */
function inPackage({ text, span }: Literal, { documentRoot, dir }: Workspace): string | undefined {
  // A package's own dependencies are found from where it really is.
  const from = span.source.path.startsWith('/../') ? path.dirname(span.source.file) : dir;
  const folder = findInPackages(text, from);
  const real = folder && unlessMissing(() => fs.realpathSync(folder));
  return real ? `/${relativePath(documentRoot, real)}` : undefined;
}

/** The prefixes of one page, and what they stand for. */
export class Libraries {
  readonly #workspace: Workspace;
  readonly #readDirectives: ReadDirectives;
  readonly #byPrefix = new Map<string, Library>([['jsp', actions], ['tsp', actions], ...DEFAULT_PREFIXES]);
  readonly #takenForText = new Map<string, Span>();
  readonly #declared = new Map<string, Library>();

  constructor(workspace: Workspace, readDirectives: ReadDirectives) {
    this.#workspace = workspace;
    this.#readDirectives = readDirectives;
  }

  get byPrefix(): ReadonlyMap<string, Library> {
    return this.#byPrefix;
  }

  has(prefix: string): boolean {
    return this.#byPrefix.has(prefix);
  }

  /** Whether the tag at `span` is a library's, and not just text like `<svg:rect>`. */
  claims(prefix: string, span: Span): boolean {
    if (this.#declared.has(prefix) || this.#byPrefix.get(prefix) === actions) return true;
    // Without a taglib line, the `a<c:d` of a minified script is no tag.
    if (this.has(prefix)) return LIKE_A_TAG.test(span.source.text.slice(span.start, span.start + 100));
    if (!this.#takenForText.has(prefix)) this.#takenForText.set(prefix, span);
    return false;
  }

  /** Warns of text that looks like a tag of Spring's or of a tag file. */
  forgotten(): CompileError[] {
    return [...this.#takenForText].flatMap(([prefix, { source, start }]) => {
      const [written = '', name] = /^<\/?[^:]+:([\w-]*)/.exec(source.text.slice(start, start + 200)) ?? [];
      const isTagFile = this.#workspace.files.list(TAG_FOLDER).includes(`${name}.tag`);
      const from = SPRING_URIS.get(prefix) ?? (isTagFile ? `tagdir="${TAG_FOLDER}"` : undefined);
      return from
        ? [compileError('TSP_FORGOTTEN_TAGLIB', source.span(start, start + written.length), prefix, from)]
        : [];
    });
  }

  declare(taglib: Directive): void {
    const { text: prefix, span } = taglib.attributes.get('prefix')!.value;
    if (this.#byPrefix.get(prefix) === actions || !/^[\w.-]+$/.test(prefix)) {
      throw compileError('TSP_BAD_ATTRIBUTE', span, 'prefix', prefix, 'a word other than jsp and tsp');
    }
    const early = this.#takenForText.get(prefix);
    if (early)
      throw compileError('TSP_MISPLACED', early, `A tag with the prefix ${prefix}`, 'below its taglib directive');
    const library = this.#find(taglib);
    if ((this.#declared.get(prefix) ?? library) !== library)
      throw compileError('TSP_REPEATED', span, `The prefix ${prefix}`);
    this.#declared.set(prefix, library);
    this.#byPrefix.set(prefix, library);
  }

  tag(prefix: string, name: string, span: Span): TagDefinition {
    const library = this.#byPrefix.get(prefix)!;
    const tag = library.tag(name, span);
    if (tag === undefined) throw compileError('TSP_UNKNOWN_TAG', span, prefix, name, library.tagNames());
    return tag;
  }

  function({ prefix, name: { name, span }, args }: ExpressionOf<'function'>): ElFunction {
    const library = this.#byPrefix.get(prefix)!;
    const found = library.function?.(name, span);
    if (found === undefined)
      throw compileError('TSP_UNKNOWN_FUNCTION', span, prefix, name, library.functionNames?.() ?? []);
    if (found.arity !== undefined && found.arity !== args.length) {
      throw compileError('TSP_ARGUMENT_COUNT', span, `${prefix}:${name}`, found.arity, args.length);
    }
    return found;
  }

  #find(taglib: Directive): Library {
    refuseTogether(taglib, 'uri', 'tagdir');
    const workspace = this.#workspace;
    const uri = taglib.attributes.get('uri')?.value;
    if (uri !== undefined) {
      if (workspace.taglibs.has(uri.text)) return moduleLibrary(uri, workspace);
      return (
        builtInLibrary(uri.text) ?? javaLibrary(uri, workspace, this.#readDirectives) ?? moduleLibrary(uri, workspace)
      );
    }
    const tagdir = taglib.attributes.get('tagdir')?.value;
    if (tagdir === undefined)
      throw compileError('TSP_MISSING_ATTRIBUTE', taglib.span, 'The taglib directive', 'uri or tagdir');
    const own = resolvePath(tagdir.span.source.path, tagdir.text);
    const folder = (own && workspace.files.list(own).length > 0 ? own : (inPackage(tagdir, workspace) ?? own))?.replace(
      /\/$/,
      '',
    );
    if (folder === undefined) {
      throw compileError('TSP_BAD_ATTRIBUTE', tagdir.span, 'tagdir', tagdir.text, 'a folder inside the document root');
    }
    return workspace.once(`tagdir ${folder}`, () => tagFolder(folder, workspace, this.#readDirectives));
  }
}
