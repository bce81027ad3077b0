import { toAsciiDigits } from '../../support/digits.ts';
import { runtimeError } from '../../support/errors/index.ts';
import { isIntegerText, toNumber, toText } from '../el/coerce.ts';
import { describe, hasMethod, unwrap } from '../el/values.ts';
import { startOfDay } from './date-fields.ts';
import type { Amount } from './number-format.ts';
import { findTimeZone, type TimeZone } from './time-zone.ts';

/** A value to format as a number. Long integers and decimal objects keep all their digits. */
export function toAmount(wrapped: unknown): Amount {
  if (typeof wrapped === 'number' || typeof wrapped === 'bigint') return wrapped;
  const value = unwrap(wrapped);
  if (typeof value === 'string') return isIntegerText(value) ? toAsciiDigits(value) : toNumber(value);
  const digits = hasMethod(value, 'toNumber') ? toText(value) : '';
  return /^-?\d+(\.\d+)?(e[+-]?\d+)?$/.test(digits) ? digits : toNumber(value);
}

/** Such as `PlainDate`, for one of Temporal's objects; the tag is the same in a polyfill. */
export function temporalTypeOf(value: unknown): string | undefined {
  const tag = (value as { [Symbol.toStringTag]?: unknown } | null | undefined)?.[Symbol.toStringTag];
  return typeof tag === 'string' && tag.startsWith('Temporal.') ? tag.slice('Temporal.'.length) : undefined;
}

/** A value to format as a date. Temporal's plain types belong to no zone, and show as they are in any. */
export function toMoment(value: unknown, zone: TimeZone): [time: number, zone: TimeZone] {
  const type = temporalTypeOf(value);
  if (!type?.startsWith('Plain')) return [toTime(value), zone];
  const plain = value as Partial<Record<string, number>> & { withCalendar?(id: string): object };
  const fields = (plain.withCalendar?.('iso8601') ?? plain) as Partial<Record<string, number>>;
  const { year = 1972, day = 1, hour = 0, minute = 0, second = 0, millisecond = 0 } = fields;
  const month = fields.month ?? (Number(String(fields.monthCode).slice(1, 3)) || 1);
  const sinceMidnight = ((hour * 60 + minute) * 60 + second) * 1000 + millisecond;
  return [startOfDay(year, month - 1, day) + sinceMidnight, findTimeZone('UTC')!];
}

/** An instant in milliseconds. */
export function toTime(value: unknown): number {
  let time = value;
  if (value instanceof Date) time = value.getTime();
  else if (typeof value === 'bigint') time = Number(value);
  else if (typeof value === 'object' && value !== null && 'epochMilliseconds' in value) time = value.epochMilliseconds;
  if (typeof time === 'number' && Math.abs(time) <= 8.63e15) return Math.trunc(time);
  const expected = typeof time === 'number' ? 'a valid date' : 'a Date or milliseconds (fmt:parseDate reads text)';
  throw runtimeError('TSP_EL_WRONG_TYPE', value instanceof Date ? 'an invalid Date' : describe(value), expected);
}
