import type { Logger } from '../support/logger.ts';
import type { Codec } from './codec.ts';
import type { SessionAttributeMap } from './session.ts';

/** One request's copy of stored attributes: decoded on first use, and compared with the store's text when saved. */
export class StoredAttributes implements SessionAttributeMap {
  /** What the store holds, as far as this request knows. */
  readonly #texts: Map<string, string>;
  /** Those that the request has touched; `undefined` for one removed or unreadable. */
  readonly #values = new Map<string, unknown>();
  /** Set or removed since the last save. */
  readonly #assigned = new Set<string>();
  readonly #codec: Codec;
  readonly #logger: Logger;

  constructor(texts: Map<string, string>, codec: Codec, logger: Logger) {
    this.#texts = new Map(texts);
    this.#codec = codec;
    this.#logger = logger;
  }

  get(name: string): unknown {
    if (this.#values.has(name)) return this.#values.get(name);
    const text = this.#texts.get(name);
    if (text === undefined) return undefined;
    let value;
    try {
      value = this.#codec.decode(text);
    } catch (err) {
      // It stays in the store: another version of the application may be able to read it.
      this.#logger.warn({ err }, `The session attribute ${JSON.stringify(name)} cannot be read and counts as absent`);
    }
    this.#values.set(name, value);
    return value;
  }

  set(name: string, value: unknown): void {
    // Refused here, the error points at the caller's line.
    this.#codec.encode(name, value);
    this.#values.set(name, value);
    this.#assigned.add(name);
  }

  delete(name: string): void {
    if (!this.#texts.has(name) && !this.#values.has(name)) return;
    this.#values.set(name, undefined);
    this.#assigned.add(name);
  }

  keys(): string[] {
    const names = new Set([...this.#texts.keys(), ...this.#values.keys()]);
    return [...names].filter((name) => !this.#values.has(name) || this.#values.get(name) !== undefined);
  }

  /** What changed since the last call, in place or not. A value that cannot be encoded costs only itself. */
  takeChanges(onError: (error: unknown) => void): Map<string, string | null> {
    const changes = new Map<string, string | null>();
    for (const [name, value] of this.#values) {
      const assigned = this.#assigned.has(name);
      if (value === undefined) {
        if (assigned && this.#texts.delete(name)) changes.set(name, null);
        continue;
      }
      if (!assigned && typeof value !== 'object') continue;
      try {
        const text = this.#codec.encode(name, value);
        if (!assigned && this.#isUnchanged(name, text)) continue;
        this.#texts.set(name, text);
        changes.set(name, text);
      } catch (error) {
        this.#values.delete(name);
        onError(error);
      }
    }
    this.#assigned.clear();
    return changes;
  }

  #isUnchanged(name: string, text: string): boolean {
    const stored = this.#texts.get(name)!;
    // Decoding alone can alter the text (a class gained a field), and a mere reader must not overwrite a writer.
    return text === stored || text === this.#codec.encode(name, this.#codec.decode(stored));
  }
}
