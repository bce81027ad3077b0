import { quote } from '../../generate/code.ts';
import { modelFileOf, type PageModel } from './page-model.ts';

export const HEADER = '// @ts-nocheck\n// Written by tspages check and tspages dev. Edit the pages, not this file.\n';
const ANY_MODEL = 'Record<string, unknown>';

/** The members of an interface that gives the model for each name of a page, and for `name#fragment`. */
export class ModelTable {
  readonly #dir: string;
  readonly #files: Map<string, string>;
  readonly #types = new Map<string, string>();
  readonly #patterns = new Set<string>();

  /** The declaration of each model is added to `files`. */
  constructor(dir: string, files: Map<string, string>) {
    this.#dir = dir;
    this.#files = files;
  }

  get names(): string[] {
    return [...this.#types.keys()];
  }

  allowAnyName(): void {
    this.#patterns.add('string');
  }

  add(names: readonly string[], page: string, { declarations, fragments }: PageModel): void {
    if (declarations) this.#files.set(modelFileOf(this.#dir, page), HEADER + declarations);
    const type = declarations ? `import(${quote(`./models${page}.js`)}).$Model` : ANY_MODEL;
    for (const name of names) {
      if (!fragments) this.#patterns.add(`\`\${${quote(name)}}#\${string}\``);
      for (const key of [name, ...(fragments ?? []).map((fragment) => `${name}#${fragment}`)]) {
        this.#types.set(key, either(this.#types.get(key) ?? type, type));
      }
    }
  }

  members(): string[] {
    return [
      ...[...this.#types].map(([name, type]) => `    ${quote(name)}: ${type};`),
      ...[...this.#patterns].map((pattern) => `    [name: ${pattern}]: ${ANY_MODEL};`),
    ];
  }
}

/** Two resolvers may serve two dispatchers, and then a name may mean either of two pages. */
function either(first: string, second: string): string {
  if (first === second) return first;
  return first === ANY_MODEL || second === ANY_MODEL ? ANY_MODEL : `${first} | ${second}`;
}
