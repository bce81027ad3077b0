import { noteAttributeChange } from '../servlet/format-settings.ts';

/** What the four scopes have in common. */
export interface AttributeHolder {
  getAttribute(name: string): unknown;
  getAttributeNames(): string[];
  setAttribute(name: string, value: unknown): void;
  removeAttribute(name: string): void;
}

export const PAGE_SCOPE = 1;
export const REQUEST_SCOPE = 2;
export const SESSION_SCOPE = 3;
export const APPLICATION_SCOPE = 4;
export type Scope = 1 | 2 | 3 | 4;

/** A variable of the generated code, which stands for the page attribute of its name. */
export type Binding = [name: string, get: () => unknown, set: (value: unknown) => void];

export class PageScope implements AttributeHolder {
  /** Whether it has ever held one of the settings that formatting depends on. */
  hasFormatSettings = false;
  readonly #values = new Map<string, unknown>();
  readonly #bindings = new Map<string, Binding>();

  bind(bindings: Binding[]): void {
    for (const binding of bindings) this.#bindings.set(binding[0], binding);
  }

  getAttribute(name: string): unknown {
    return this.#bindings.get(name)?.[1]() ?? this.#values.get(name) ?? null;
  }

  getAttributeNames(): string[] {
    return [...this.#bindings.keys(), ...this.#values.keys()].filter((name) => this.getAttribute(name) !== null);
  }

  setAttribute(name: string, value: unknown): void {
    if (noteAttributeChange(name)) this.hasFormatSettings = true;
    const binding = this.#bindings.get(name);
    if (binding !== undefined) binding[2](value);
    else if (value == null) this.#values.delete(name);
    else this.#values.set(name, value);
  }

  removeAttribute(name: string): void {
    this.setAttribute(name, null);
  }
}

/** A scope as EL sees it: a live map. */
export class ScopeMap extends Map<string, unknown> {
  readonly #scope: AttributeHolder;

  constructor(scope: AttributeHolder) {
    super();
    this.#scope = scope;
  }

  override get size(): number {
    return this.#scope.getAttributeNames().length;
  }

  override has(name: string): boolean {
    return this.get(name) !== null;
  }

  override get(name: string): unknown {
    return this.#scope.getAttribute(name);
  }

  override set(name: string, value: unknown): this {
    this.#scope.setAttribute(name, value);
    return this;
  }

  override delete(name: string): boolean {
    const had = this.has(name);
    this.#scope.removeAttribute(name);
    return had;
  }

  override clear(): void {
    for (const name of this.keys()) this.delete(name);
  }

  override keys(): MapIterator<string> {
    return this.#snapshot().keys();
  }

  override values(): MapIterator<unknown> {
    return this.#snapshot().values();
  }

  override entries(): MapIterator<[string, unknown]> {
    return this.#snapshot().entries();
  }

  override [Symbol.iterator](): MapIterator<[string, unknown]> {
    return this.entries();
  }

  override forEach(visit: (value: unknown, name: string, map: Map<string, unknown>) => void): void {
    for (const [name, value] of this) visit(value, name, this);
  }

  #snapshot(): Map<string, unknown> {
    return new Map(this.#scope.getAttributeNames().map((name) => [name, this.get(name)]));
  }
}
