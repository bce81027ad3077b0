// Warnings that take the whole application to find. A false alarm is worse than a miss, so what is computed is let be.
import fs from 'node:fs';
import path from 'node:path';
import type { Program } from 'acorn';
import { decodeText } from '../../../runtime/support/decode-text.ts';
import { closest } from '../../../runtime/support/suggest.ts';
import type { Layout } from '../../../runtime/support/layout.ts';
import { compileError, type CompileError } from '../../compile-error.ts';
import { resolvePath } from '../../files.ts';
import { findSources } from '../../load/find-sources.ts';
import { listSources } from '../../modules/resolve.ts';
import { literalOf, walk, type Element, type Tree } from '../../parse/tree.ts';
import { tryParseModule } from '../../parse/typescript.ts';
import { SourceFile } from '../../source-file.ts';
import { actions } from '../../tags/actions/library.ts';
import { core } from '../../tags/core/library.ts';
import type { Library } from '../../tags/definition.ts';
import { fmt } from '../../tags/fmt/library.ts';
import { spring } from '../../tags/spring/library.ts';
import { Links, pathOf } from './links.ts';
import { checkMessage, readBundles, type BundleFile } from './messages.ts';
import { ANY_ROUTE, readRoutes, type Routes } from './routes.ts';

/** Whether the line, or the one above it, asks for silence: of every warning, or of those that it names. */
export function isSilenced({ span: { source }, line, code }: CompileError): boolean {
  const comment = /tspages-ignore((?:[ ,]+TS(?:P_|\d)\w+)*)/.exec(
    `${source.lineText(line - 1) ?? ''}\n${source.lineText(line)!}`,
  );
  return comment !== null && (comment[1] === '' || comment[1]!.includes(code));
}

/** An adviser is made after each edit, and parsing is most of its work. */
const parsed = new Map<string, { source: SourceFile; program: Program | undefined }>();

function readModule(file: string) {
  const text = decodeText(fs.readFileSync(file));
  if (parsed.get(file)?.source.text !== text)
    parsed.set(file, { source: new SourceFile(file, file, text), program: tryParseModule(text) });
  return parsed.get(file)!;
}

export class Adviser {
  readonly bundles: readonly BundleFile[];
  readonly #routes: Routes;
  readonly #links: Links;
  readonly #code: string;
  readonly #files: readonly string[];

  constructor({ dir, documentRoot, configName }: Layout) {
    const names = [...(configName ? [path.join(dir, configName)] : []), ...listSources(path.join(dir, 'src'))];
    const read = names.filter((file) => !/\.(json|(test|spec|d)\.\w+)$/.test(file)).map(readModule);
    const sources = read.map(({ source }) => source);
    const modules = read.flatMap(({ source, program }) => (program ? { source, program } : []));
    const files = (this.#files = findSources(dir, documentRoot, () => true));
    this.#code = sources.map(({ text }) => text).join('\n');
    this.#routes = readRoutes(modules, configName ? sources[0] : undefined);
    if (modules.length < sources.length || /\bscan:(?! *\['(\.\/)?src[\w/-]*'\])/.test(this.#code))
      this.#routes.routes.push(ANY_ROUTE);
    this.#links = new Links(this.#routes, files);
    this.bundles = /localizationContext/.test(this.#code) ? [] : readBundles(documentRoot, files);
  }

  onModules(): CompileError[] {
    return this.#routes.redirects
      .flatMap(({ path: url, span }) => this.#links.check(url, 'GET', span))
      .filter((each) => !isSilenced(each));
  }

  onPage({ body, source }: Tree): CompileError[] {
    const warnings = this.#links.inHtml(body, this.#code.includes('HiddenHttpMethodFilter'));
    walk(body, (node) => {
      if (node.type === 'element') warnings.push(...checkMessage(node, this.bundles), ...this.#onTag(node, source));
    });
    return warnings.filter((each) => !isSilenced(each));
  }

  #onTag(element: Element, page: SourceFile): CompileError[] {
    const is = (library: Library, ...names: string[]) =>
      names.some((name) => library.tag(name, element.span) === element.tag);
    const valueOf = (name: string) => element.attributes.get(name)?.value;
    const url =
      is(core, 'url') || is(spring, 'url') ? valueOf('value') : is(core, 'redirect') ? valueOf('url') : undefined;
    if (url && !element.attributes.has('context')) return this.#links.check(pathOf(url), undefined, url.span);

    const included = is(actions, 'include', 'forward') ? literalOf(element, 'page')?.replace(/\?.*/s, '') : undefined;
    // A relative path starts from whichever page runs the tag.
    const target =
      included && (included.startsWith('/') || /\.[tj]sp$/.test(page.path)) && resolvePath(page.path, included);
    if (target && /\.[tj]sp$/.test(target) && !this.#files.includes(target)) {
      return [compileError('TSP_NO_SUCH_PAGE', valueOf('page')!.span, target, closest(target, this.#files))];
    }
    const items = is(core, 'forEach') ? literalOf(element, 'items') : undefined;
    if (items && /^[A-Za-z_][\w.]*$/.test(items))
      return [compileError('TSP_ITEMS_AS_TEXT', valueOf('items')!.span, items)];

    const pattern = is(fmt, 'formatDate', 'parseDate') ? literalOf(element, 'pattern') : undefined;
    const letters = pattern?.replace(/'[^']*'/g, '') ?? '';
    const wrong = [letters.includes('w') ? '' : 'Y', letters.includes('M') ? 'D' : ''].filter(
      (letter) => letter && letters.includes(letter),
    );
    if (wrong.length === 0) return [];
    const meant = pattern!.replace(/'[^']*'|[YD]/g, (part) => (wrong.includes(part) ? part.toLowerCase() : part));
    return [compileError('TSP_DATE_PATTERN', valueOf('pattern')!.span, meant)];
  }
}
