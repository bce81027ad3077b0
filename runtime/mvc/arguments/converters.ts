import type { StandardSchemaV1 } from '@standard-schema/spec';
import { andThen, isThenable, type MaybePromise } from '../../support/maybe-promise.ts';

/** Turns text into a value: a function that throws on bad input, or a Standard Schema. */
export type Converter<T = unknown> = StandardSchemaV1<unknown, T> | ((text: string) => MaybePromise<T>);

/** What a converter gives. Some schemas are functions too, so they are tried first. */
export type Converted<C> = C extends StandardSchemaV1
  ? StandardSchemaV1.InferOutput<C>
  : C extends (text: string) => infer T
    ? Awaited<T>
    : never;

export function string(text: string): string {
  return text;
}

/** A safe integer in decimal. */
export function int(text: string): number {
  const value = Number(text);
  if (!/^\s*[+-]?\d+\s*$/.test(text) || !Number.isSafeInteger(value)) throw new RangeError('expected a whole number');
  // Adding zero turns -0 into 0.
  return value + 0;
}

/** A finite decimal number. */
export function float(text: string): number {
  const value = Number(text);
  if (!/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text.trim()) || !Number.isFinite(value)) {
    throw new RangeError('expected a number');
  }
  return value;
}

/** `true`, `on`, `yes`, `1` and their opposites, in either case. */
export function boolean(text: string): boolean {
  if (/^(true|on|yes|1)$/i.test(text.trim())) return true;
  if (/^(false|off|no|0)$/i.test(text.trim())) return false;
  throw new RangeError('expected true or false');
}

const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:T((?:[01]\d|2[0-3]):\d\d(?::\d\d(?:\.\d{1,9})?)?)(Z|[+-]\d\d(?::?\d\d)?)?)?$/;

/** An ISO date. A day alone is its midnight, and a time with no offset is UTC. */
export function date(text: string): Date {
  const [, day, time = '00:00', zone = 'Z'] = ISO_DATE.exec(text.trim()) ?? [];
  const value = new Date(`${day}T${time}${zone.length === 3 ? `${zone}:00` : zone}`);
  // Date rolls 30 February over into March.
  if (Number.isNaN(value.getTime()) || !new Date(day!).toISOString().startsWith(day!)) {
    throw new RangeError('expected a date such as 2024-12-31');
  }
  return value;
}

/** One of these values, spelled exactly. */
export function oneOf<const T extends readonly (string | number)[]>(...values: T): (text: string) => T[number] {
  return (text) => {
    const value = values.find((candidate) => String(candidate) === text.trim());
    if (value === undefined) throw new RangeError(`expected one of ${values.join(', ')}`);
    return value;
  };
}

const itemConverters = new WeakMap<object, Converter>();

/** All the values of a repeated name, or one value split at its commas. */
export function list<C extends Converter>(item: C): (text: string) => MaybePromise<Converted<C>[]> {
  const converter = (text: string) => convertEach(item, text === '' ? [] : text.split(',').map((part) => part.trim()));
  itemConverters.set(converter, item);
  return converter as (text: string) => MaybePromise<Converted<C>[]>;
}

/** Converts the values that a request has under one name; there is at least one. */
export function convertValues(converter: Converter, texts: readonly string[]): unknown {
  if (texts.length > 1) {
    const item = itemConverters.get(converter);
    if (item !== undefined) return convertEach(item, texts);
    // As in Spring.
    if (converter === string) return texts.join(',');
  }
  return convert(converter, texts[0]!);
}

function convertEach(converter: Converter, texts: readonly string[]): MaybePromise<unknown[]> {
  const values: unknown[] = [];
  for (const [i, text] of texts.entries()) {
    const value = convert(converter, text);
    if (isThenable(value)) return finishEach(converter, [...values], value, texts.slice(i + 1));
    values.push(value);
  }
  return values;
}

/** One at a time, so that a long list does not start thousands of lookups at once. */
async function finishEach(
  converter: Converter,
  values: unknown[],
  pending: unknown,
  rest: string[],
): Promise<unknown[]> {
  values.push(await pending);
  for (const text of rest) values.push(await convert(converter, text));
  return values;
}

function convert(converter: Converter, text: string): unknown {
  if (!('~standard' in converter)) return converter(text);
  return andThen(converter['~standard'].validate(text), (result) => {
    if (result.issues) throw new RangeError(result.issues.map((issue) => issue.message).join('; '));
    return result.value;
  });
}
