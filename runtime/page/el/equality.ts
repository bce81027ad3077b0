import { entriesOf, hasMethod, isList, isMapLike, MapEntry, sizeOf, unwrap } from './values.ts';
import type { MapLike } from './values.ts';

/** Java's `equals`: no coercion, and collections, maps and dates by their contents. */
export function isSame(left: unknown, right: unknown): boolean {
  return left === right || matches(unwrap(left), unwrap(right), []);
}

/** `open` holds the pairs being compared further up, so that cycles end. */
function matches(left: unknown, right: unknown, open: [object, object][]): boolean {
  if (left === right) return true;
  if (left == null || right == null) return left == null && right == null;
  if (typeof left !== 'object' || typeof right !== 'object') {
    if (!isNumeric(left) || !isNumeric(right)) return false;
    if (typeof left === typeof right) return Object.is(left, right);
    return Number.isInteger(Number(left)) && Number.isInteger(Number(right)) && BigInt(left) === BigInt(right);
  }
  if (open.some(([a, b]) => a === left && b === right)) return true;
  open.push([left, right]);
  const result = contentsMatch(left, right, (a, b) => matches(unwrap(a), unwrap(b), open));
  open.pop();
  return result;
}

function contentsMatch(left: object, right: object, same: (a: unknown, b: unknown) => boolean): boolean {
  if (isList(left)) {
    return isList(right) && left.length === right.length && left.every((element, i) => same(element, right[i]));
  }
  if (hasMethod(left, 'equals')) return left.equals(right) === true;
  if (left instanceof Date) return right instanceof Date && left.getTime() === right.getTime();
  if (left instanceof Intl.Locale) return right instanceof Intl.Locale && left.toString() === right.toString();
  if (left instanceof MapEntry) {
    return right instanceof MapEntry && same(left.key, right.key) && same(left.value, right.value);
  }
  if (left instanceof Set) {
    if (!(right instanceof Set) || left.size !== right.size) return false;
    return [...left].every((a) => right.has(a) || [...right].some((b) => same(a, b)));
  }
  if (!isMapLike(left) || !isMapLike(right) || sizeOf(left) !== sizeOf(right)) return false;
  return entriesOf(left).every(({ key, value }) => holds(right, key, (other) => same(value, other)));
}

function holds(map: MapLike, key: unknown, test: (value: unknown) => boolean): boolean {
  if (map instanceof Map) return map.has(key) && test(map.get(key));
  return typeof key === 'string' && Object.hasOwn(map, key) && test(map[key]);
}

export function isNumeric(value: unknown): value is number | bigint {
  return typeof value === 'number' || typeof value === 'bigint';
}
