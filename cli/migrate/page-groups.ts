// The property groups of `jsp-config`. What holds for every page becomes a setting, and the rest a directive in its pages.
import { all, text, texts, type Element } from './xml.ts';

function covers(group: Element, path: string): boolean {
  return texts(group, 'url-pattern').some((pattern) =>
    pattern.startsWith('*.')
      ? path.endsWith(pattern.slice(1))
      : pattern.endsWith('/*')
        ? path.startsWith(pattern.slice(0, -1))
        : path === pattern,
  );
}

/** Exact patterns first, then the longest prefixes, then extensions. */
const rankOf = (group: Element) =>
  Math.max(
    ...texts(group, 'url-pattern').map((pattern) =>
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
      this.#of(path).sort((a, b) => rankOf(b) - rankOf(a)),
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
    return this.#groups.filter((group) => covers(group, path));
  }
}
