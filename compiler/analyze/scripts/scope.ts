import type { Pattern } from 'acorn';

/** The names that a block or function of the author's code declares. */
export class Scope {
  readonly parent: Scope | undefined;
  readonly isFunction: boolean;
  /** The offset from which each can be read. */
  readonly #names = new Map<string, number>();

  constructor(parent: Scope | undefined, isFunction: boolean) {
    this.parent = parent;
    this.isFunction = isFunction;
  }

  /** Where `var` declares. */
  get ofFunction(): Scope {
    return this.isFunction ? this : this.parent!.ofFunction;
  }

  declare(pattern: Pattern | null | undefined, from = -1): void {
    if (pattern == null) return;
    if (pattern.type === 'Identifier') this.declareName(pattern.name, from);
    if (pattern.type === 'AssignmentPattern') this.declare(pattern.left, from);
    if (pattern.type === 'RestElement') this.declare(pattern.argument, from);
    if (pattern.type === 'ArrayPattern') for (const element of pattern.elements) this.declare(element, from);
    if (pattern.type !== 'ObjectPattern') return;
    for (const part of pattern.properties) this.declare(part.type === 'Property' ? part.value : part, from);
  }

  declareName(name: string, from = -1): void {
    if (!this.#names.has(name)) this.#names.set(name, from);
  }

  owns(name: string): boolean {
    return this.#names.has(name);
  }

  sees(name: string, at: number): boolean {
    const from = this.#names.get(name);
    return from === undefined ? (this.parent?.sees(name, at) ?? false) : from <= at;
  }
}
