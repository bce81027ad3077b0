import type { StandardSchemaV1 } from '@standard-schema/spec';
import { findTimeZone } from '../../page/format/time-zone.ts';
import { andThen, isThenable, type MaybePromise } from '../../support/maybe-promise.ts';
import { readBoolean, readText, readTime, type Conventions } from '../binding/read-text.ts';
import { shapeOf, validateWith } from '../binding/schema.ts';
import { childOf, wantsList } from '../binding/shape/shape.ts';
import { narrow, readNumberText } from '../binding/typed-numbers.ts';

/** For text that no person typed: a path, a header or a cookie. It has no language, so only plain forms are read. */
export const NEUTRAL: Conventions = { locale: null, zone: () => findTimeZone('UTC')! };

/** Turns text into a value: a function that throws on bad input, or a Standard Schema. */
export type Converter<T = unknown> = StandardSchemaV1<unknown, T> | ((text: string) => MaybePromise<T>);

/** What a converter gives. Some schemas are functions too, so they are tried first. */
export type Converted<C> = C extends StandardSchemaV1
  ? StandardSchemaV1.InferOutput<C>
  : C extends (text: string) => infer T
    ? Awaited<T>
    : never;

/** The default converter: the text as it is. */
export function string(text: string): string {
  return text;
}

/** A safe integer in decimal. */
export function int(text: string): number {
  const digits = narrow(text);
  const value = Number(digits);
  if (!/^[+-]?\d+$/.test(digits) || !Number.isSafeInteger(value)) throw new RangeError('expected a whole number');
  // Adding zero turns -0 into 0.
  return value + 0;
}

/** A finite decimal number. */
export function float(text: string): number {
  const value = Number(readNumberText(text, null) ?? NaN);
  if (!Number.isFinite(value)) throw new RangeError('expected a number');
  return value;
}

/** `true`, `on`, `yes`, `1` and their opposites, in either case. */
export function boolean(text: string): boolean {
  const value = readBoolean(text);
  if (value === undefined) throw new RangeError('expected true or false');
  return value;
}

/** An ISO date. A day alone is its UTC midnight. A time with no offset is UTC, or for a parameter in the page's zone. */
export function date(text: string): Date {
  return toDate(text, NEUTRAL);
}

function toDate(text: string, conventions: Conventions): Date {
  // A month or a time alone is what another kind of field sends.
  const time = /^\s*(\d{4}-W?\d\d|\d\d:[\d:.]+)\s*$/.test(text)
    ? NaN
    : readTime(text, { ...conventions, locale: null });
  if (Number.isNaN(time)) throw new RangeError('expected a date such as 2024-12-31');
  return new Date(time);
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
  const converter = (text: string) =>
    convertEach(item, text === '' ? [] : text.split(',').map((part) => part.trim()), NEUTRAL);
  itemConverters.set(converter, item);
  return converter as (text: string) => MaybePromise<Converted<C>[]>;
}

/** Converts the values that a request has under one name; there is at least one. */
export function convertValues(converter: Converter, texts: readonly string[], conventions: Conventions): unknown {
  if ('~standard' in converter && wantsList(shapeOf(converter))) {
    const items = texts.map((text, index) => readText(text, childOf(shapeOf(converter), index), conventions).value);
    return check(
      converter,
      items.filter((item) => item !== undefined),
    );
  }
  if (texts.length > 1) {
    const item = itemConverters.get(converter);
    if (item !== undefined) return convertEach(item, texts, conventions);
    // As in Spring.
    if (converter === string) return texts.join(',');
  }
  return convert(converter, texts[0]!, conventions);
}

function convertEach(
  converter: Converter,
  texts: readonly string[],
  conventions: Conventions,
): MaybePromise<unknown[]> {
  const values: unknown[] = [];
  for (const [i, text] of texts.entries()) {
    const value = convert(converter, text, conventions);
    if (isThenable(value)) return finishEach(converter, [...values], value, texts.slice(i + 1), conventions);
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
  conventions: Conventions,
): Promise<unknown[]> {
  values.push(await pending);
  for (const text of rest) values.push(await convert(converter, text, conventions));
  return values;
}

function convert(converter: Converter, text: string, conventions: Conventions): unknown {
  if ('~standard' in converter) return check(converter, readText(text, shapeOf(converter), conventions).value);
  if (converter === date) return toDate(text, conventions);
  const isNumber = converter === int || converter === float;
  return converter((isNumber && readNumberText(text, conventions.locale)) || text);
}

function check(schema: StandardSchemaV1, value: unknown): unknown {
  return andThen(validateWith(schema, value), (result) => {
    if (result.issues) throw new RangeError(result.issues.map((issue) => issue.message).join('; '));
    return result.value;
  });
}
