import { memoize } from '../../support/bounded-cache.ts';
import { runtimeError } from '../../support/errors/index.ts';
import { isThenable } from '../../support/maybe-promise.ts';
import { isNumberText, toInteger, toNumber, toText } from './coerce.ts';
import { familyOf, plainObjects } from './families.ts';
import { getEntry, putEntry } from './map-methods.ts';
import { checkedIndex } from './string-methods.ts';
import { describe, HELD, isList, isOptional, isPlainObject, unwrap, type Callable, type Properties } from './values.ts';

const OBJECT_NAMES = new Set(Object.getOwnPropertyNames(Object.prototype));
const FUNCTION_NAMES = new Set(['prototype', 'caller', 'arguments', 'call', 'apply', 'bind']);
const MAP_NAMES = new Set(Object.getOwnPropertyNames(Map.prototype));

/** Whether generated code must call `member`, because `base?.[name]` could find something that EL does not have. */
export function needsFullLookup(name: string): boolean {
  return OBJECT_NAMES.has(name) || FUNCTION_NAMES.has(name) || MAP_NAMES.has(name);
}

/** Reads a property, unless it is one such as `constructor`, which leads to prototypes and to `Function`. */
export function readProperty(base: unknown, name: string): unknown {
  if (typeof base === 'function' && FUNCTION_NAMES.has(name)) return undefined;
  if (!OBJECT_NAMES.has(name)) return (base as Properties)[name];
  return Object.prototype.propertyIsEnumerable.call(base, name) ? (base as Properties)[name] : undefined;
}

/** `base.name`: a Map's key, a property, or `getName()` or `isName()`. Null if there is none. */
export function member(wrapped: unknown, name: string): unknown {
  if (wrapped == null) return null;
  const base = unwrap(wrapped);
  if (base instanceof Map) {
    if (base.has(name)) return base.get(name) ?? null;
    if (MAP_NAMES.has(name)) return name === 'size' ? base.size : null;
  }
  return readProperty(base, name) ?? readGetter(base, name);
}

/** The rest of `member`, for a caller that read `base?.[name]` itself and found nothing. */
export function missingMember(base: unknown, name: string): unknown {
  if (base == null) return null;
  if (base instanceof Map && base.has(name)) return base.get(name) ?? null;
  return readGetter(unwrap(base), name);
}

const accessorsOf = memoize(2000, (name) => {
  const suffix = name.charAt(0).toUpperCase() + name.slice(1);
  return { get: `get${suffix}`, is: `is${suffix}`, set: `set${suffix}` };
});

function readGetter(base: unknown, name: string): unknown {
  if (name === '') return null;
  const { get, is } = accessorsOf(name);
  const getter = (base as Properties)[get] ?? (base as Properties)[is];
  if (typeof getter === 'function') return OBJECT_NAMES.has(is) ? null : ((getter as Callable).call(base) ?? null);
  if (isOptional(base)) return member(base[HELD], name);

  const family = familyOf(base);
  // In a map, `empty` is a key like any other.
  if (family === plainObjects || base instanceof Map) return null;
  if (isThenable(base)) throw runtimeError('TSP_EL_WRONG_TYPE', describe(base), `an object with ${describe(name)}`);
  return (family.java.get(get) ?? family.java.get(is))?.(base) ?? null;
}

/** `base[key]`. */
export function item(base: unknown, key: unknown): unknown {
  if (typeof key === 'number' && Array.isArray(base)) return (base as unknown[])[Math.trunc(key)] ?? null;
  if (base == null || key == null) return null;
  if (isOptional(key)) return item(base, key[HELD]);
  if (isList(base)) return listItem(base, unwrap(key));
  if (!(base instanceof Map)) return member(base, toText(key));
  // A word that a visitor looks up may happen to be "size".
  const name = unwrap(key);
  return typeof name === 'string' && name !== 'size' ? member(base, name) : getEntry(base, key);
}

function listItem(list: unknown[], key: unknown): unknown {
  if (typeof key === 'boolean') return list[Number(key)] ?? null;
  if (typeof key !== 'string' || isNumberText(key)) return list[toInteger(toNumber(key))] ?? null;
  const value = key === 'empty' ? list.length === 0 : readProperty(list, key);
  if (value == null) throw runtimeError('TSP_EL_BAD_INDEX', describe(key));
  return value;
}

/** `base[key] = value`: an element, a Map's key, `setKey(value)` or a property. */
export function setItem<Value>(base: unknown, key: unknown, value: Value): Value {
  if (key == null || !write(unwrap(base), key, value)) {
    throw runtimeError('TSP_EL_NOT_WRITABLE', describe(key), describe(base));
  }
  return value;
}

function write(base: unknown, key: unknown, value: unknown): boolean {
  if (typeof base !== 'object' || base === null) return false;
  if (isList(base)) return Reflect.set(base, checkedIndex(key, base.length), value);
  if (base instanceof Map) {
    putEntry(base, key, value);
    return true;
  }
  const name = toText(key);
  const setter = name === '' ? undefined : (base as Properties)[accessorsOf(name).set];
  if (typeof setter === 'function') (setter as Callable).call(base, unwrap(value));
  else if (isPlainObject(base)) putEntry(base, name, value);
  else return !OBJECT_NAMES.has(name) && !isMethod(base, name) && Reflect.set(base, name, value);
  return true;
}

function isMethod(base: object, name: string): boolean {
  return !Object.hasOwn(base, name) && typeof (base as Properties)[name] === 'function';
}
