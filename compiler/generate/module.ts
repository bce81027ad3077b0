import path from 'node:path';
import type { Unit } from '../../runtime/page/artifact.ts';
import type { Analysis, TagSummary } from '../analyze/analysis.ts';
import { siteKey } from '../analyze/call-site.ts';
import type { Binding } from '../analyze/scripts/imports.ts';
import { specifierOf, type Dependency } from '../dependency.ts';
import { textOf, type Span } from '../source-file.ts';
import { at, checked, quote, ts, verbatim, type Code } from './code.ts';
import { Lines } from './lines.ts';

export interface ImportedModule {
  readonly dependency: Dependency;
  readonly bindings: readonly Binding[];
  /** It is loaded even if nothing of it is used. */
  readonly isForEffect: boolean;
  readonly span: Span;
}

export interface ImportedTag extends Unit {
  readonly local: string;
}

/** The top of a generated module: its imports and its constants. */
export class Module {
  readonly importLines = new Lines();
  readonly constantLines = new Lines();
  readonly modules: ImportedModule[] = [];
  readonly tags: ImportedTag[] = [];
  readonly #folder: string;
  readonly #scripts: Analysis['scripts'];
  readonly #names = new Map<string, string>();
  readonly #counts = new Map<string, number>();
  readonly #taken = new Set<string>();

  constructor({ tree, scripts }: Analysis, api: string) {
    this.#scripts = scripts;
    this.#folder = path.dirname(tree.source.file);
    this.importLines.add(`import * as $tsp from '${api}';`);
    for (const found of scripts.imports) {
      const { span, text, specifier, dependency } = found;
      if (text === '') continue;
      const before = verbatim(span, text, 0, specifier.start - span.start);
      // An included file's imports start from its own folder.
      const isOwn = span.source === tree.source;
      const from = isOwn ? verbatim(specifier, textOf(specifier)) : checked(specifier, this.#specifier(dependency));
      this.importLines.add([before, from, verbatim(span, text, specifier.end - span.start)]);
      this.modules.push(found);
    }
  }

  /** A name that nothing else in the module has. */
  unique(stem: string): string {
    const count = (this.#counts.get(stem) ?? 0) + 1;
    this.#counts.set(stem, count);
    const name = `$${stem}${count === 1 ? '' : count}`;
    // The second `$a_line` and the first `$a_line2` would be one name.
    if (this.#scripts.mentions(name) || this.#taken.has(name)) return this.unique(stem);
    this.#taken.add(name);
    return name;
  }

  /** A value that is made once, when the page is loaded. Those with the same `key` are shared. */
  constant(stem: string, key: string, value: Code): string {
    return this.#named(`${stem} ${key}`, stem, (name) => this.constantLines.add(ts`const ${name} = ${value};`));
  }

  /** A constant that is not shared, because it remembers something of its place in the page. */
  ownConstant(stem: string, value: Code): string {
    const name = this.unique(stem);
    this.constantLines.add(ts`const ${name} = ${value};`);
    return name;
  }

  /** An export of a tag library. */
  imported(dependency: Dependency, imported: string, span: Span): Code {
    const specifier = this.#specifier(dependency);
    const name = this.#named(`import ${specifier} ${imported}`, `${imported}_`, (local) => {
      this.importLines.add(checked(span, `import { ${imported} as ${local} } from ${specifier};`));
      this.modules.push({ dependency, bindings: [{ local, imported }], isForEffect: false, span });
    });
    return checked(span, name);
  }

  /** The class of a tag file, as compiled for the summary's call site. */
  tagFile({ path: tagPath, site }: TagSummary, span: Span, file: string): Code {
    const context = siteKey(site);
    const name = this.#named(`tag ${tagPath} ${context}`, classNameOf(tagPath), (local) => {
      this.importLines.add(at(span, `import ${local} from ${this.#specifier({ file })};`));
      this.tags.push({ local, path: tagPath, context });
    });
    return checked(span, name);
  }

  #specifier(dependency: Dependency): string {
    return quote(specifierOf(dependency, this.#folder));
  }

  #named(key: string, stem: string, define: (name: string) => void): string {
    let name = this.#names.get(key);
    if (name === undefined) {
      this.#names.set(key, (name = this.unique(stem)));
      define(name);
    }
    return name;
  }
}

/** `/books/book-list.tsp` gives `BookListPage`. Each class is alone in its module, so equal names do no harm. */
export function classNameOf(webPath: string): string {
  const { name, ext } = path.posix.parse(webPath);
  const words = name.split(/[^\p{ID_Continue}]+|_/u).map((word) => word.replace(/^./u, (first) => first.toUpperCase()));
  return `${words.join('').replace(/^(?=\P{ID_Start})/u, '_')}${ext === '.tag' ? 'Tag' : 'Page'}`;
}
