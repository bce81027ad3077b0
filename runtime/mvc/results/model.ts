import { runtimeError } from '../../support/errors/index.ts';

/** Attributes to add: a `Map`, or an object's own properties. */
export type ModelEntries = ReadonlyMap<string, unknown> | object;

export function copyAttributes(from: ModelEntries, to: Map<string, unknown>): Map<string, unknown> {
  if (from instanceof Map) for (const [name, value] of from as Map<string, unknown>) to.set(name, value);
  else if (from instanceof Model) copyAttributes(from.asMap(), to);
  else for (const name of Object.keys(from)) to.set(name, (from as Record<string, unknown>)[name]);
  return to;
}

/** Spring names a lone value after its class. Here it would get a name that no page can read. */
export function attributeName(name: string): string {
  if (typeof name !== 'string') throw runtimeError('TSP_UNNAMED_ATTRIBUTE');
  return name;
}

/** What a view gets; a page sees each attribute as one of the request. */
export class Model {
  readonly #attributes = new Map<string, unknown>();

  addAttribute(name: string, value: unknown): this {
    this.#attributes.set(attributeName(name), value);
    return this;
  }

  addAllAttributes(attributes: ModelEntries): this {
    copyAttributes(attributes, this.#attributes);
    return this;
  }

  /** Adds those that the model does not have yet. */
  mergeAttributes(attributes: ModelEntries): this {
    for (const [name, value] of copyAttributes(attributes, new Map())) {
      if (!this.#attributes.has(name)) this.#attributes.set(name, value);
    }
    return this;
  }

  containsAttribute(name: string): boolean {
    return this.#attributes.has(name);
  }

  /** `T` is not checked. */
  getAttribute<T = unknown>(name: string): T | null {
    return (this.#attributes.get(name) ?? null) as T | null;
  }

  /** The attributes themselves, not a copy. */
  asMap(): Map<string, unknown> {
    return this.#attributes;
  }
}

/** Its attributes fill a redirect's `{name}`s and its query; its flash attributes go to the next request's model. */
export class RedirectAttributes extends Model {
  readonly #flash = new Map<string, unknown>();

  /** Kept in the session, and put in the model of the request that follows the redirect. */
  addFlashAttribute(name: string, value: unknown): this {
    this.#flash.set(attributeName(name), value);
    return this;
  }

  getFlashAttributes(): Map<string, unknown> {
    return this.#flash;
  }
}

/** Ends a form of several steps: see `@SessionAttributes`. */
export class SessionStatus {
  #complete = false;

  /** Removes the controller's `@SessionAttributes` from the session once the handler returns. */
  setComplete(): void {
    this.#complete = true;
  }

  isComplete(): boolean {
    return this.#complete;
  }
}
