import { runtimeError } from '../../support/errors/index.ts';
import { toBoolean, toInteger, toNumber, toText } from './coerce.ts';
import { isSame } from './equality.ts';
import { add, compare, divide } from './operators.ts';
import { describe, hasMethod, HELD, isIterable, unwrap, type Callable } from './values.ts';

export function toLambda(value: unknown): Callable {
  if (typeof value === 'function') return value as Callable;
  throw runtimeError('TSP_EL_WRONG_TYPE', describe(value), 'a lambda such as x -> x.name');
}

export function toComparator(lambda: unknown): (left: unknown, right: unknown) => number {
  if (lambda == null) return compare;
  const comparator = toLambda(lambda);
  return (left, right) => toNumber(comparator(left, right));
}

/** The result of a stream operation that may have none. Where a value is wanted, it stands for its own. */
export class Optional {
  readonly #value: unknown;

  constructor(value: unknown) {
    this.#value = value;
  }

  get [HELD](): unknown {
    return this.#value;
  }

  get(): unknown {
    if (this.#value == null)
      throw runtimeError('TSP_EL_NO_VALUE', 'Optional', 'Use orElse(fallback) in place of get().');
    return this.#value;
  }

  isPresent(): boolean {
    return this.#value != null;
  }

  ifPresent(consumer: unknown): void {
    if (this.#value != null) toLambda(consumer)(this.#value);
  }

  orElse(other: unknown): unknown {
    return this.#value ?? other;
  }

  orElseGet(supplier: unknown): unknown {
    return this.#value ?? (typeof supplier === 'function' ? toLambda(supplier)() : supplier);
  }

  toString(): string {
    return toText(this.#value);
  }

  toJSON(): unknown {
    const value = this.#value ?? null;
    return hasMethod(value, 'toJSON') ? value.toJSON() : value;
  }
}

/** Has Java's `hasNext()` and `next()`, and gives what is left of it to a loop. */
class JavaIterator implements Iterable<unknown> {
  readonly #source: Iterator<unknown>;
  #ahead: IteratorResult<unknown> | null = null;

  constructor(source: Iterator<unknown>) {
    this.#source = source;
  }

  hasNext(): boolean {
    return !(this.#ahead ??= this.#source.next()).done;
  }

  next(): unknown {
    if (!this.hasNext()) throw runtimeError('TSP_EL_NO_VALUE', 'iterator', 'Ask hasNext() first.');
    const value: unknown = this.#ahead!.value;
    this.#ahead = null;
    return value;
  }

  *[Symbol.iterator](): Generator {
    while (this.hasNext()) yield this.next();
  }
}

/** EL's stream. Elements are pulled one by one, so `limit` and `findFirst` stop the work before them. */
export class Stream implements Iterable<unknown> {
  readonly #source: Iterable<unknown>;

  constructor(source: Iterable<unknown>) {
    this.#source = source;
  }

  *[Symbol.iterator](): Generator {
    yield* this.#source;
  }

  iterator(): Iterable<unknown> {
    return new JavaIterator(this[Symbol.iterator]());
  }

  #expand(step: (element: unknown) => Iterable<unknown>): Stream {
    const source = this.#source;
    return new Stream({
      *[Symbol.iterator]() {
        for (const element of source) yield* step(element);
      },
    });
  }

  filter(predicate: unknown): Stream {
    const test = toLambda(predicate);
    return this.#expand((element) => (toBoolean(test(element)) ? [element] : []));
  }

  map(mapper: unknown): Stream {
    const convert = toLambda(mapper);
    return this.#expand((element) => [convert(element)]);
  }

  flatMap(mapper: unknown): Stream {
    const convert = toLambda(mapper);
    return this.#expand((element) => {
      const elements = convert(element) ?? [];
      if (isIterable(elements)) return elements;
      throw runtimeError('TSP_EL_WRONG_TYPE', describe(elements), 'a stream from the lambda of flatMap');
    });
  }

  peek(consumer: unknown): Stream {
    const visit = toLambda(consumer);
    return this.#expand((element) => {
      visit(element);
      return [element];
    });
  }

  distinct(): Stream {
    const scalars = new Set<unknown>();
    const objects: object[] = [];
    const kept = this.toList().filter((element) => {
      const value = unwrap(element) ?? null;
      if (typeof value !== 'object' || value === null) return !scalars.has(value) && scalars.add(value);
      return !objects.some((other) => isSame(other, value)) && objects.push(value);
    });
    return new Stream(kept);
  }

  sorted(comparator?: unknown): Stream {
    return new Stream(this.toList().sort(toComparator(comparator)));
  }

  limit(count: unknown): Stream {
    return this.substream(0, count);
  }

  substream(start: unknown, end?: unknown): Stream {
    const source = this.#source;
    const first = toInteger(start);
    const stop = end === undefined ? Infinity : toInteger(end);
    return new Stream({
      *[Symbol.iterator]() {
        if (stop <= 0) return;
        let index = 0;
        for (const element of source) {
          if (index >= first) yield element;
          if (++index >= stop) return;
        }
      },
    });
  }

  forEach(consumer: unknown): void {
    const visit = toLambda(consumer);
    for (const element of this.#source) visit(element);
  }

  toList(): unknown[] {
    return [...this.#source];
  }

  toArray(): unknown[] {
    return this.toList();
  }

  /** With a seed the result is a value; without one, an Optional. */
  reduce(...args: unknown[]): unknown {
    const combine = toLambda(args.at(-1));
    const elements = args.length > 1 ? [args[0], ...this.#source] : this.toList();
    const result = elements.length === 0 ? null : elements.reduce((sum, element) => combine(sum, element));
    return args.length > 1 ? result : new Optional(result);
  }

  max(comparator?: unknown): unknown {
    const order = toComparator(comparator);
    return this.reduce((best: unknown, element: unknown) => (order(element, best) > 0 ? element : best));
  }

  min(comparator?: unknown): unknown {
    const order = toComparator(comparator);
    return this.reduce((best: unknown, element: unknown) => (order(element, best) < 0 ? element : best));
  }

  sum(): unknown {
    return this.reduce(0, add);
  }

  count(): number {
    return this.toList().length;
  }

  average(): Optional {
    const elements = this.toList();
    return new Optional(elements.length === 0 ? null : divide(new Stream(elements).sum(), elements.length));
  }

  findFirst(): Optional {
    const [first] = this.#source;
    return new Optional(first);
  }

  anyMatch(predicate: unknown): Optional {
    return this.#search(predicate, true, true);
  }

  allMatch(predicate: unknown): Optional {
    return this.#search(predicate, false, false);
  }

  noneMatch(predicate: unknown): Optional {
    return this.#search(predicate, true, false);
  }

  /** Gives `answer` as soon as the predicate returns `decisive`, and otherwise `!answer`. Empty for an empty stream. */
  #search(predicate: unknown, decisive: boolean, answer: boolean): Optional {
    const test = toLambda(predicate);
    let result: boolean | null = null;
    for (const element of this.#source) {
      if (toBoolean(test(element)) === decisive) return new Optional(answer);
      result = !answer;
    }
    return new Optional(result);
  }
}
