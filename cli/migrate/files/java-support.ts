/** The module that translated scriptlets import as `java`. */
export const JAVA_SUPPORT = String.raw`// Java's meaning, for the scriptlets that were translated. Remove what your pages no longer use.

class NotPorted extends Error {}
export class NumberFormatException extends Error {}

/** The marker: it stands beside Java that is still to be ported. */
export function notPorted(what: string): any {
  throw new NotPorted('Not ported yet: ' + what + '. See MIGRATION.md.');
}

/** The first line of a catch block. No block swallows a marker. */
export function caught(error: unknown, type: Function = Object): void {
  if (error instanceof NotPorted || !(error instanceof type)) throw error;
}

export function notNull<T>(value: T): NonNullable<T> {
  if (value == null) throw new TypeError('A value is null where Java allows none.');
  return value;
}

const caster = (name: string, fits: (value: any) => boolean) => (value: unknown): any => {
  if (value != null && !fits(value)) throw new TypeError('A ' + typeof value + ' cannot be cast to ' + name + '.');
  return value ?? null;
};
/** A tag's captured body is an object that stands for its text. */
export const asString = (value: unknown): any => caster('String', (each) => typeof each === 'string' || (typeof each === 'object' && !Array.isArray(each)))(value)?.toString() ?? null;
export const asBoolean = caster('Boolean', (value) => typeof value === 'boolean');
export const asInteger = caster('Integer', Number.isInteger);
export const asLong = caster('Long', Number.isInteger);
export const asDouble = caster('Double', (value) => typeof value === 'number');

export function text(value: unknown): string {
  if (value instanceof Map) return '{' + Array.from(value, ([key, item]) => text(key) + '=' + text(item)).join(', ') + '}';
  if (Array.isArray(value) || value instanceof Set) return '[' + Array.from(value, text).join(', ') + ']';
  return String(value ?? null);
}

export function decimal(value: number | null): string {
  if (value == null || !Number.isFinite(value)) return String(value ?? null);
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const isPlain = Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7;
  const [digits, exponent] = (isPlain ? String(value) : value.toExponential()).split('e');
  return digits + (digits!.includes('.') ? '' : '.0') + (isPlain ? '' : 'E' + Number(exponent));
}

export function equals(a: any, b: any): boolean {
  if (notNull(a) === b) return true;
  if (a instanceof Date) return b instanceof Date && a.getTime() === b.getTime();
  const same = (x: any, y: any) => (x == null ? y == null : equals(x, y));
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length && a.every((item, at) => same(item, b[at]));
  if (a instanceof Set) return b instanceof Set && a.size === b.size && [...a].every((item) => b.has(item));
  return a instanceof Map && b instanceof Map && a.size === b.size && [...a].every(([key, item]) => b.has(key) && same(item, b.get(key)));
}

export const int = (value: number) => value | 0;
export const toInt = (value: number) => Math.min(2147483647, Math.max(-2147483648, value)) | 0;

export function long(value: number): number {
  if (!Number.isSafeInteger(value)) throw new RangeError('This long is too large for a number. Use a bigint.');
  return value + 0;
}

export function divide(a: number, b: number): number {
  return (a - remainder(a, b)) / b + 0;
}

export function remainder(a: number, b: number): number {
  if (b === 0) throw new RangeError('/ by zero');
  return (a % b) + 0;
}

function parse(value: string | null, fits: boolean): number {
  if (!fits) throw new NumberFormatException(value == null ? 'Cannot parse null string' : 'For input string: "' + value + '"');
  return Number(value);
}
export const parseLong = (value: string | null) => long(parse(value, /^[-+]?\d+$/.test(value ?? '')));
export const parseInt = (value: string | null) => parse(value, /^[-+]?\d+$/.test(value ?? '') && int(Number(value)) === Number(value)) + 0;
export const parseDouble = (value: string | null) => parse(value, /^[-+]?((\d+\.?\d*|\.\d+)(e[-+]?\d+)?|Infinity|NaN)$/i.test(trim(value)));

export const trim = (value: string | null) => notNull(value).replace(/^[\0- ]+|[\0- ]+$/g, '');
export const matches = (value: string | null, pattern: string) => new RegExp('^(?:' + pattern + ')$').test(notNull(value));
export const urlEncode = (value: string | null) => String(new URLSearchParams({ '': notNull(value) })).slice(1);

export function substring(value: string | null, start: number, end = notNull(value).length): string {
  if (start < 0 || start > end || end > notNull(value).length) throw new RangeError('begin ' + start + ', end ' + end + ', length ' + value!.length);
  return value!.slice(start, end);
}

export function split(value: string | null, pattern: string): string[] {
  const parts: string[] = [];
  let start = 0;
  for (const match of notNull(value).matchAll(new RegExp(pattern, 'g'))) {
    if (match.index + match[0].length === 0) continue;
    parts.push(value!.slice(start, match.index));
    start = match.index + match[0].length;
  }
  if (parts.push(value!.slice(start)) > 1) while (parts.at(-1) === '') parts.pop();
  return parts;
}

export function compare(a: any, b: any): number {
  if (typeof a !== 'string') return notNull(a) - notNull(b);
  for (let at = 0; at < Math.min(a.length, b.length); at++) if (a[at] !== b[at]) return a.charCodeAt(at) - b.charCodeAt(at);
  return a.length - b.length;
}

export function hashCode(value: unknown): number {
  return typeof value === 'string' ? value.split('').reduce((hash, unit) => (Math.imul(hash, 31) + unit.charCodeAt(0)) | 0, 0) : Number(value) | 0;
}

export class StringBuilder {
  #text: string;
  constructor(start = '') {
    this.#text = start;
  }
  append(more: string): this {
    this.#text += more;
    return this;
  }
  toString(): string {
    return this.#text;
  }
}

export function index(list: ArrayLike<unknown> | null, at: number): number {
  if (at < 0 || at >= notNull(list).length) throw new RangeError('Index ' + at + ' out of bounds for length ' + list!.length);
  return at;
}
export const at = (list: ArrayLike<any> | null, position: number) => list![index(list, position)];
export const setAt = (list: any[], position: number, value: unknown) => list.splice(index(list, position), 1, value)[0];
export const removeAt = (list: any[], position: number) => list.splice(index(list, position), 1)[0];
export const add = (set: Set<unknown>, value: unknown) => set.size < set.add(value).size;
export const getOrDefault = (map: Map<unknown, any>, key: unknown, fallback: unknown) => (map.has(key) ? map.get(key) : fallback);
export const unlessEmpty = (list: readonly unknown[] | null): any => (list?.length ? list : null);

export function put(map: Map<unknown, any>, key: unknown, value: unknown): any {
  const before = map.get(key) ?? null;
  map.set(key, value);
  return before;
}

export function iterator(items: Iterable<any>) {
  const list = [...items];
  let next = 0;
  return { hasNext: () => next < list.length, next: () => at(list, next++) };
}

type Order = (keys: any[]) => any[];
const sorted: Order = (keys) => keys.sort(compare);

/** The order in which Java's hash tables list text and whole numbers. */
const hashed: Order = (keys) => {
  let buckets = 16;
  while (keys.length > buckets * 0.75) buckets *= 2;
  const bucketOf = (key: unknown) => (hashCode(key) ^ (hashCode(key) >>> 16)) & (buckets - 1);
  return keys.sort((a, b) => bucketOf(a) - bucketOf(b));
};

const mapIn = (order: Order): new () => Map<any, any> =>
  class extends Map<any, any> {
    #ordered = () => new Map(order([...super.keys()]).map((key) => [key, this.get(key)]));
    override keys = () => this.#ordered().keys();
    override values = () => this.#ordered().values();
    override entries = () => this.#ordered().entries();
    override [Symbol.iterator] = () => this.entries();
  };

const setIn = (order: Order): new () => Set<any> =>
  class extends Set<any> {
    override values = () => new Set(order([...super.values()])).values();
    override [Symbol.iterator] = () => this.values();
  };

export const HashMap = mapIn(hashed);
export const TreeMap = mapIn(sorted);
export const HashSet = setIn(hashed);
export const TreeSet = setIn(sorted);
`;
