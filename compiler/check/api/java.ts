// The types of the methods that runtime/page/el/ adds to JavaScript's values. They coerce their arguments.
import type { MapEntry } from '../../../runtime/page/el/values.ts';
import type { Given, ItemOf, Unchecked } from './values.ts';

type Comparator<T> = (a: T, b: T) => unknown;

export interface JavaObject {
  equals(other: unknown): boolean;
  toString(): string;
}

interface JavaComparable extends JavaObject {
  compareTo(other: unknown): number;
}

export interface JavaString extends JavaComparable {
  length(): number;
  isEmpty(): boolean;
  isBlank(): boolean;
  charAt(index: unknown): string;
  contains(part: unknown): boolean;
  startsWith(prefix: unknown, offset?: unknown): boolean;
  endsWith(suffix: unknown): boolean;
  indexOf(part: unknown, from?: unknown): number;
  lastIndexOf(part: unknown, from?: unknown): number;
  equalsIgnoreCase(other: unknown): boolean;
  contentEquals(other: unknown): boolean;
  compareToIgnoreCase(other: unknown): number;
  hashCode(): number;
  concat(...others: unknown[]): string;
  substring(begin: unknown, end?: unknown): string;
  subSequence(begin: unknown, end: unknown): string;
  trim(): string;
  strip(): string;
  stripLeading(): string;
  stripTrailing(): string;
  toUpperCase(locale?: unknown): string;
  toLowerCase(locale?: unknown): string;
  repeat(count: unknown): string;
  replace(text: unknown, replacement: unknown): string;
  replaceAll(pattern: unknown, replacement: unknown): string;
  replaceFirst(pattern: unknown, replacement: unknown): string;
  matches(pattern: unknown): boolean;
  split(pattern: unknown, limit?: unknown): string[];
  formatted(...values: unknown[]): string;
  toCharArray(): string[];
  getBytes(charset?: unknown): number[];
  /** For a string in place of an enum. */
  name(): string;
}

interface JavaNumber extends JavaComparable {
  intValue(): number;
  longValue(): number;
  shortValue(): number;
  doubleValue(): number;
  floatValue(): number;
  isNaN(): boolean;
  isInfinite(): boolean;
  abs(): number;
  negate(): number;
  signum(): number;
}

interface JavaBoolean extends JavaComparable {
  booleanValue(): boolean;
}

interface JavaDate extends JavaComparable {
  before(other: unknown): boolean;
  after(other: unknown): boolean;
  isBefore(other: unknown): boolean;
  isAfter(other: unknown): boolean;
  toEpochMilli(): number;
}

interface JavaThrowable extends JavaObject {
  getLocalizedMessage(): string;
  getCause(): Unchecked;
  getStackTrace(): string[];
}

interface JavaLocale extends JavaObject {
  getCountry(): string;
  toLanguageTag(): string;
  getDisplayName(locale?: unknown): string;
  getDisplayLanguage(locale?: unknown): string;
  getDisplayCountry(locale?: unknown): string;
}

interface JavaIterable<T> extends JavaObject {
  stream(): Stream<T>;
  iterator(): Iterable<T>;
  toArray(): T[];
  contains(value: unknown): boolean;
  containsAll(values: unknown): boolean;
}

interface JavaSet<T> extends JavaIterable<T> {
  size(): number;
  isEmpty(): boolean;
  add(value: unknown): boolean;
  addAll(values: unknown): boolean;
  remove(value: unknown): Unchecked;
  clear(): void;
}

interface JavaList<T> extends JavaSet<T> {
  add(indexOrValue: unknown, value?: unknown): boolean;
  get(index: unknown): T;
  getFirst(): T;
  getLast(): T;
  indexOf(value: unknown): number;
  lastIndexOf(value: unknown): number;
  subList(begin: unknown, end: unknown): T[];
  reversed(): T[];
  join(separator?: unknown): string;
  set(index: unknown, value: unknown): T;
  sort(comparator?: Comparator<T>): T[];
}

interface JavaMap<Key, Value> extends JavaObject {
  size(): number;
  isEmpty(): boolean;
  get(key: unknown): Value;
  getOrDefault<Other>(key: unknown, fallback: Other): Value | Other;
  containsKey(key: unknown): boolean;
  containsValue(value: unknown): boolean;
  keySet(): Set<Key>;
  values(): Value[];
  entrySet(): MapEntry<Key, Value>[];
  forEach(consumer: (key: Key, value: Value) => unknown): void;
  put(key: unknown, value: unknown): Value;
  putIfAbsent(key: unknown, value: unknown): Value;
  putAll(other: unknown): void;
  remove(key: unknown): Value;
  clear(): void;
}

export interface Optional<T> {
  get(): T;
  isPresent(): boolean;
  ifPresent(consumer: (value: T) => unknown): void;
  orElse<Other>(other: Other): T | Other;
  orElseGet<Other>(supplier: () => Other): T | Other;
}

export interface Stream<T> extends Iterable<T> {
  filter(predicate: (item: T) => unknown): Stream<T>;
  map<Result>(mapper: (item: T) => Result): Stream<Given<Result>>;
  flatMap<Result>(mapper: (item: T) => Result): Stream<ItemOf<Result>>;
  peek(consumer: (item: T) => unknown): Stream<T>;
  distinct(): Stream<T>;
  sorted(comparator?: Comparator<T>): Stream<T>;
  limit(count: unknown): Stream<T>;
  substream(start: unknown, end?: unknown): Stream<T>;
  forEach(consumer: (item: T) => unknown): void;
  iterator(): Iterable<T>;
  toList(): T[];
  toArray(): T[];
  reduce(combine: (result: T, item: T) => unknown): Optional<T>;
  reduce<Result>(seed: unknown, combine: (result: Unchecked, item: T) => Result): Result;
  max(comparator?: Comparator<T>): Optional<T>;
  min(comparator?: Comparator<T>): Optional<T>;
  sum(): number;
  count(): number;
  average(): Optional<number>;
  findFirst(): Optional<T>;
  anyMatch(predicate: (item: T) => unknown): Optional<boolean>;
  allMatch(predicate: (item: T) => unknown): Optional<boolean>;
  noneMatch(predicate: (item: T) => unknown): Optional<boolean>;
}

/** For JavaScript's own values, on which Java's method wins over one of the same name. */
export type BuiltInMethods<T> = T extends string
  ? JavaString
  : T extends number | bigint
    ? JavaNumber
    : T extends boolean
      ? JavaBoolean
      : T extends readonly (infer Item)[]
        ? JavaList<Item>
        : T extends ReadonlyMap<infer Key, infer Value>
          ? JavaMap<Key, Value>
          : T extends ReadonlySet<infer Item>
            ? JavaSet<Item>
            : T extends Date
              ? JavaDate
              : string extends keyof T
                ? JavaMap<string, T[keyof T]>
                : JavaObject;

/** For the rest, whose own methods come first. A type does not tell a plain object from an instance. */
export type AddedMethods<T> = T extends string | number | bigint | boolean | Date | ReadonlyMap<unknown, unknown>
  ? JavaObject
  : T extends Intl.Locale
    ? JavaLocale
    : T extends Iterable<infer Item>
      ? JavaIterable<Item>
      : ('stack' extends keyof T ? JavaThrowable : unknown) & JavaMap<keyof T, T[keyof T]>;
