import { Markup } from '../../support/markup.ts';
import { isThenable } from '../../support/maybe-promise.ts';

export type Properties = Record<string, unknown>;
export type Callable = (...args: unknown[]) => unknown;
/** A value that EL treats as a Java map. */
export type MapLike = Map<unknown, unknown> | Properties;

/** Java's methods for one kind of value. */
export type Methods<Base> = Record<string, (base: Base, ...args: unknown[]) => unknown>;

/** One key and value of a map, as `c:forEach` and `entrySet()` give them. */
export class MapEntry<Key = unknown, Value = unknown> {
  readonly key: Key;
  readonly value: Value;

  constructor(key: Key, value: Value) {
    this.key = key;
    this.value = value;
  }

  getKey(): Key {
    return this.key;
  }

  getValue(): Value {
    return this.value;
  }
}

export function entriesOf(map: object): MapEntry[] {
  const entries: MapEntry[] = [];
  if (map instanceof Map) for (const [key, value] of map) entries.push(new MapEntry(key, value));
  else for (const key of Object.keys(map)) entries.push(new MapEntry(key, (map as Properties)[key]));
  return entries;
}

export function isPlainObject(value: unknown): value is Properties {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

export function isMapLike(value: unknown): value is MapLike {
  return value instanceof Map || isPlainObject(value);
}

/** An array, or a typed one such as a `Buffer`. */
export function isList(value: unknown): value is unknown[] {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof DataView));
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.iterator in value;
}

/** The number of elements of a collection or map, or -1 for any other value. */
export function sizeOf(value: unknown): number {
  if (isList(value)) return value.length;
  if (value instanceof Map || value instanceof Set || value instanceof URLSearchParams) return value.size;
  return isPlainObject(value) ? Object.keys(value).length : -1;
}

/** Markup as the string that it stands for; any other value as it is. */
export function unwrap(value: unknown): unknown {
  return Markup.is(value) ? value.toString() : value;
}

/** The key of an Optional's value, which no page can name. */
export const HELD = Symbol('held');

/** What a condition, a sum or a comparison reads: `unwrap`, and of an Optional its value. */
export function operand(value: unknown): unknown {
  return unwrap(isOptional(value) ? value[HELD] : value);
}

export function isOptional(value: unknown): value is { [HELD]: unknown } {
  return typeof value === 'object' && value !== null && HELD in value;
}

export function hasMethod<Name extends string>(value: unknown, name: Name): value is Record<Name, Callable> {
  return typeof value === 'object' && value !== null && typeof (value as Properties)[name] === 'function';
}

/** Names a value in an error message: briefly, on one line, and without an object's contents. */
export function describe(wrapped: unknown): string {
  const value = unwrap(wrapped);
  if (value == null) return 'null';
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object') return `the ${typeof value} ${(value as number | boolean).toString()}`;
  if (Array.isArray(value)) return 'an array';
  if (isThenable(value)) return 'a promise (await it first)';
  const name = isPlainObject(value) ? '' : (value.constructor as Callable | undefined)?.name;
  return name ? `an instance of ${name}` : 'an object';
}
