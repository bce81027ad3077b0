// The property groups of `jsp-config`. What holds for every page becomes a setting, and the rest a directive in its pages.
import { fits, urlPatternsOf } from './url-patterns.ts';
import { all, text, texts, type Element } from './xml.ts';

const patternsFor = (group: Element, path: string) => urlPatternsOf(group).filter((pattern) => fits(pattern, path));

/** Exact patterns first, then the longest prefixes, then extensions. */
const rankOf = (group: Element, path: string) =>
  Math.max(
    ...patternsFor(group, path).map((pattern) =>
      pattern.startsWith('*') ? 0 : pattern.endsWith('*') ? pattern.length : 1e6,
    ),
  );

export class PageGroups {
  readonly #groups: Element[];
  readonly #pages: readonly string[];

  constructor(roots: readonly Element[], pages: readonly string[]) {
    this.#groups = all(roots, 'jsp-config/jsp-property-group');
    this.#pages = pages;
  }

  value(path: string, name: string): string | undefined {
    return text(
      this.#of(path).sort((a, b) => rankOf(b, path) - rankOf(a, path)),
      name,
    );
  }

  list(path: string, name: 'include-prelude' | 'include-coda'): string[] {
    return texts(this.#of(path), name).map((file) => file.replace(/^\/?/, '/'));
  }

  /** The value, if every page has the same. */
  shared(name: string): string | undefined {
    const values = new Set(this.#pages.map((page) => this.value(page, name)));
    return values.size === 1 ? [...values][0] : undefined;
  }

  sharedPreludes(): string[] {
    const lists = this.#pages.map((page) => this.list(page, 'include-prelude'));
    return (lists[0] ?? []).filter((file) => lists.every((list) => list.includes(file)));
  }

  #of(path: string): Element[] {
    return this.#groups.filter((group) => patternsFor(group, path).length > 0);
  }
}
