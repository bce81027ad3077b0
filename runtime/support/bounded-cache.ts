import { detach } from './detach.ts';

const LONGEST_KEY = 1024;

/** Holds up to `limit` values. Keys may come from visitors, so the oldest goes and a huge one is not kept. */
export class BoundedCache<Key extends string | number, Value> {
  readonly #limit: number;
  readonly #values = new Map<Key, Value>();
  /** One iterator for all evictions: a new one would first walk past every entry that was deleted. */
  #oldest: Iterator<Key, undefined> | undefined;

  constructor(limit: number) {
    this.#limit = limit;
  }

  get(key: Key): Value | undefined {
    return this.#values.get(key);
  }

  /** Gives `value` back. */
  keep<Kept extends Value>(key: Key, value: Kept): Kept {
    if (typeof key === 'string' && key.length > LONGEST_KEY) return value;
    this.#values.set(typeof key === 'string' ? (detach(key) as Key) : key, value);
    if (this.#values.size > this.#limit) this.#values.delete((this.#oldest ??= this.#values.keys()).next().value!);
    return value;
  }
}

/** Remembers up to `limit` results. */
export function memoize<T>(limit: number, compute: (key: string) => T): (key: string) => T {
  const results = new BoundedCache<string, T>(limit);
  return (key) => {
    const result = results.get(key);
    return result === undefined ? results.keep(key, compute(detach(key))) : result;
  };
}
