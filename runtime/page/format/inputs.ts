import { runtimeError } from '../../support/errors/index.ts';
import { isIntegerText, toNumber, toText } from '../el/coerce.ts';
import { describe, hasMethod, unwrap } from '../el/values.ts';
import type { Amount } from './number-format.ts';

/** A value to format as a number. Long integers and decimal objects keep all their digits. */
export function toAmount(wrapped: unknown): Amount {
  if (typeof wrapped === 'number' || typeof wrapped === 'bigint') return wrapped;
  const value = unwrap(wrapped);
  if (typeof value === 'string') return isIntegerText(value) ? value : toNumber(value);
  const digits = hasMethod(value, 'toNumber') ? toText(value) : '';
  return /^-?\d+(\.\d+)?(e[+-]?\d+)?$/.test(digits) ? digits : toNumber(value);
}

/** A value to format as a date, in milliseconds. */
export function toTime(value: unknown): number {
  let time = value;
  if (value instanceof Date) time = value.getTime();
  else if (typeof value === 'bigint') time = Number(value);
  else if (typeof value === 'object' && value !== null && 'epochMilliseconds' in value) time = value.epochMilliseconds;
  if (typeof time === 'number' && Math.abs(time) <= 8.63e15) return Math.trunc(time);
  const expected = typeof time === 'number' ? 'a valid date' : 'a Date or milliseconds (fmt:parseDate reads text)';
  throw runtimeError('TSP_EL_WRONG_TYPE', value instanceof Date ? 'an invalid Date' : describe(value), expected);
}
