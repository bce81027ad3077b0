import { runtimeError } from '../../support/errors/index.ts';
import { toText } from './coerce.ts';
import { isSame } from './equality.ts';
import { toLambda } from './stream.ts';
import { describe, entriesOf, isMapLike, sizeOf, unwrap, type MapLike, type Methods } from './values.ts';

/** The key as the map holds it: EL has one kind of number, and markup is a string. */
function keyIn(map: Map<unknown, unknown>, wrapped: unknown): unknown {
  const key = unwrap(wrapped);
  if (typeof key === 'string' || map.has(key)) return key;
  if (typeof key === 'bigint' && Number.isSafeInteger(Number(key)) && map.has(Number(key))) return Number(key);
  if (Number.isInteger(key) && map.has(BigInt(key as number))) return BigInt(key as number);
  if (key instanceof Date) for (const other of map.keys()) if (isSame(key, other)) return other;
  return key;
}

function containsKey(map: MapLike, key: unknown): boolean {
  return map instanceof Map ? map.has(keyIn(map, key)) : key != null && Object.hasOwn(map, toText(key));
}

export function getEntry(map: MapLike, key: unknown): unknown {
  if (map instanceof Map) return map.get(keyIn(map, key)) ?? null;
  return containsKey(map, key) ? map[toText(key)] : null;
}

/** Returns the value that the key had. */
export function putEntry(map: MapLike, key: unknown, value: unknown): unknown {
  const previous = getEntry(map, key);
  if (map instanceof Map) {
    map.set(keyIn(map, key), value);
    return previous;
  }
  // Defining, where assigning would run the inherited setter of __proto__.
  const name = toText(key);
  const isWritten = Object.hasOwn(map, name)
    ? Reflect.set(map, name, value)
    : Reflect.defineProperty(map, name, { value, writable: true, enumerable: true, configurable: true });
  if (!isWritten) throw runtimeError('TSP_EL_NOT_WRITABLE', describe(name), 'a read-only object');
  return previous;
}

function remove(map: MapLike, key: unknown): unknown {
  const previous = getEntry(map, key);
  if (map instanceof Map) map.delete(keyIn(map, key));
  else delete map[toText(key)];
  return previous;
}

const valuesOf = (map: MapLike) => (map instanceof Map ? [...map.values()] : Object.values(map));

export const mapMethods: Methods<MapLike> = {
  size: sizeOf,
  isEmpty: (base) => sizeOf(base) === 0,
  get: getEntry,
  getOrDefault: (base, key, fallback) => (containsKey(base, key) ? getEntry(base, key) : fallback),
  containsKey,
  containsValue: (base, value) => valuesOf(base).some((other) => isSame(other, value)),
  keySet: (base) => new Set(base instanceof Map ? base.keys() : Object.keys(base)),
  values: valuesOf,
  entrySet: entriesOf,
  forEach(base, consumer) {
    for (const { key, value } of entriesOf(base)) toLambda(consumer)(key, value);
  },
  put: putEntry,
  putIfAbsent: (base, key, value) => getEntry(base, key) ?? putEntry(base, key, value),
  putAll(base, other) {
    if (!isMapLike(other)) throw runtimeError('TSP_EL_WRONG_TYPE', describe(other), 'a map');
    for (const { key, value } of entriesOf(other)) putEntry(base, key, value);
  },
  remove,
  clear(base) {
    for (const { key } of entriesOf(base)) remove(base, key);
  },
};
