import type { PathPattern, Segment } from './path-pattern.ts';

/** Values filed under path patterns. A lookup follows the path's segments, however many patterns there are. */
export class PathTree<T> {
  readonly #values: T[] = [];
  readonly #literals = new Map<string, PathTree<T>>();
  readonly #regexes: { regex: RegExp; tree: PathTree<T> }[] = [];
  #variable: PathTree<T> | undefined;
  #rest: PathTree<T> | undefined;

  add(pattern: PathPattern, value: T): void {
    pattern.segments.reduce<PathTree<T>>((tree, segment) => tree.#branch(segment), this).#values.push(value);
  }

  /** The values of all patterns that match the segments. */
  find(parts: readonly string[]): T[] {
    const found: T[] = [];
    this.#collect(parts, 0, found);
    return found;
  }

  #branch(segment: Segment): PathTree<T> {
    if (segment.kind === 'variable') return (this.#variable ??= new PathTree());
    if (segment.kind === 'rest') return (this.#rest ??= new PathTree());
    const known =
      segment.kind === 'literal'
        ? this.#literals.get(segment.text)
        : this.#regexes.find(({ regex }) => regex.source === segment.regex.source)?.tree;
    if (known !== undefined) return known;
    const tree = new PathTree<T>();
    if (segment.kind === 'literal') this.#literals.set(segment.text, tree);
    else this.#regexes.push({ regex: segment.regex, tree });
    return tree;
  }

  #collect(parts: readonly string[], at: number, found: T[]): void {
    if (this.#rest !== undefined) {
      for (let next = at; next <= parts.length; next++) this.#rest.#collect(parts, next, found);
    }
    if (at === parts.length) {
      for (const value of this.#values) found.push(value);
      return;
    }
    const part = parts[at]!;
    const literal = this.#literals.size > 0 ? this.#literals.get(part) : undefined;
    if (literal !== undefined) literal.#collect(parts, at + 1, found);
    if (this.#variable !== undefined && part !== '') this.#variable.#collect(parts, at + 1, found);
    for (const { regex, tree } of this.#regexes) if (regex.test(part)) tree.#collect(parts, at + 1, found);
  }
}
