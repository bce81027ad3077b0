import { toAsciiDigits } from '../../support/digits.ts';
import { runtimeError } from '../../support/errors/index.ts';
import { toLanguageTag } from '../../support/locale.ts';
import { Markup } from '../../support/markup.ts';
import { isThenable } from '../../support/maybe-promise.ts';
import { isIntegerText, toBoolean, toNumber, toText } from './coerce.ts';
import { joinMarkup } from './derived-markup.ts';
import { isNumeric, isSame } from './equality.ts';
import { describe, hasMethod, HELD, operand, sizeOf } from './values.ts';

type Numeric = number | bigint;

export function add(left: unknown, right: unknown): Numeric {
  if (typeof left === 'number' && typeof right === 'number') return left + right;
  return needsBigInt(left, right) ? toBigInt(left) + toBigInt(right) : toNumber(left) + toNumber(right);
}

export function subtract(left: unknown, right: unknown): Numeric {
  if (typeof left === 'number' && typeof right === 'number') return left - right;
  return needsBigInt(left, right) ? toBigInt(left) - toBigInt(right) : toNumber(left) - toNumber(right);
}

export function multiply(left: unknown, right: unknown): Numeric {
  if (typeof left === 'number' && typeof right === 'number') return left * right;
  return needsBigInt(left, right) ? toBigInt(left) * toBigInt(right) : toNumber(left) * toNumber(right);
}

export function divide(left: unknown, right: unknown): number {
  if (typeof left === 'number' && typeof right === 'number') return left / right;
  return left == null && right == null ? 0 : toNumber(left) / toNumber(right);
}

export function modulo(left: unknown, right: unknown): Numeric {
  if (typeof left === 'number' && typeof right === 'number' && right !== 0) return left % right;
  if (left == null && right == null) return 0;
  if (toNumber(right) === 0 && isWhole(left)) throw runtimeError('TSP_EL_REMAINDER_BY_ZERO');
  return needsBigInt(left, right) ? toBigInt(left) % toBigInt(right) : toNumber(left) % toNumber(right);
}

export function negate(value: unknown): Numeric {
  // Subtracting from zero never gives -0, which a number format would print with its sign.
  if (typeof value === 'number') return 0 - value;
  return typeof value === 'bigint' ? -value : 0 - toNumber(value);
}

function needsBigInt(left: unknown, right: unknown): boolean {
  return typeof left === 'bigint' ? isWhole(right) : typeof right === 'bigint' && isWhole(left);
}

function isWhole(wrapped: unknown): boolean {
  const value = operand(wrapped);
  if (typeof value === 'string') return value === '' || isIntegerText(value);
  return value == null || typeof value === 'bigint' || Number.isInteger(value);
}

function toBigInt(whole: unknown): bigint {
  const value = (operand(whole) ?? 0) as Numeric | string;
  return BigInt(typeof value === 'string' ? toAsciiDigits(value) : value);
}

/** `==`: as numbers if either side is one, else as booleans, else as text, else by contents. */
export function equals(left: unknown, right: unknown): boolean {
  if (left === right) return true;
  if (typeof left === 'string' && typeof right === 'string') return false;
  const a = operand(left);
  const b = operand(right);
  return a == null || b == null ? a == null && b == null : coercedEquals(a, b);
}

function coercedEquals(left: unknown, right: unknown): boolean {
  if (isNumeric(left) || isNumeric(right)) return compareNumbers(left, right) === 0;
  if (typeof left === 'boolean' || typeof right === 'boolean') return toBoolean(left) === toBoolean(right);
  if (typeof left === 'string' || typeof right === 'string') {
    const isLocale = left instanceof Intl.Locale || right instanceof Intl.Locale;
    // Java spells a locale `de_AT`, and pages compare with that.
    return isLocale ? toLanguageTag(toText(left)) === toLanguageTag(toText(right)) : toText(left) === toText(right);
  }
  return isSame(left, right);
}

/** `===`: no coercion, but EL has one null and markup is a string. */
export function strictEquals(left: unknown, right: unknown): boolean {
  return left === right || (operand(left) ?? null) === (operand(right) ?? null);
}

export function lessThan(left: unknown, right: unknown): boolean {
  if (typeof left === 'number' && typeof right === 'number') return left < right;
  return left != null && right != null && compare(left, right) < 0;
}

export function lessOrEqual(left: unknown, right: unknown): boolean {
  if (typeof left === 'number' && typeof right === 'number') return left <= right;
  return left == null || right == null ? left == null && right == null : compare(left, right) <= 0;
}

export function greaterThan(left: unknown, right: unknown): boolean {
  if (typeof left === 'number' && typeof right === 'number') return left > right;
  return left != null && right != null && compare(left, right) > 0;
}

export function greaterOrEqual(left: unknown, right: unknown): boolean {
  if (typeof left === 'number' && typeof right === 'number') return left >= right;
  return left == null || right == null ? left == null && right == null : compare(left, right) >= 0;
}

/** Negative, zero or positive, by EL's rules for `<`. */
export function compare(wrappedLeft: unknown, wrappedRight: unknown): number {
  const left = operand(wrappedLeft);
  const right = operand(wrappedRight);
  if (isNumeric(left) || isNumeric(right)) return compareNumbers(left, right);
  if (typeof left === 'string' || typeof right === 'string') return order(toText(left), toText(right));
  if (typeof left === 'boolean' && typeof right === 'boolean') return Number(left) - Number(right);
  if (left instanceof Date && right instanceof Date) return order(left.getTime(), right.getTime());
  if (hasMethod(left, 'compareTo')) return toNumber(left.compareTo(right));
  if (hasMethod(left, 'toNumber') && hasMethod(right, 'toNumber')) return compareNumbers(left, right);
  if (isSame(left, right)) return 0;
  throw runtimeError('TSP_EL_NOT_COMPARABLE', describe(left), describe(right));
}

function compareNumbers(left: unknown, right: unknown): number {
  return needsBigInt(left, right) ? order(toBigInt(left), toBigInt(right)) : order(toNumber(left), toNumber(right));
}

function order<T extends Numeric | string>(left: T, right: T): number {
  if (left < right) return -1;
  if (left > right) return 1;
  return left === right || Object.is(left, right) ? 0 : Number.NaN;
}

export function isEmpty(value: unknown): boolean {
  if (value == null || value === '') return true;
  return typeof value === 'object' && (Array.isArray(value) ? value.length === 0 : isEmptyObject(value));
}

function isEmptyObject(value: object): boolean {
  if (Markup.is(value)) return value.length === 0;
  if (HELD in value) return isEmpty(value[HELD]);
  if (isThenable(value)) throw runtimeError('TSP_EL_WRONG_TYPE', describe(value), 'a value to test with empty');
  return sizeOf(value) === 0;
}

/** `+=`, and attributes such as `"a ${b}"`. If a part is markup, so is the result. */
export function concat(...parts: unknown[]): string | Markup {
  let text = '';
  for (const part of parts) {
    if (typeof part === 'string') text += part;
    else if (Markup.is(part)) return joinMarkup(parts);
    else text += toText(part);
  }
  return text;
}
