import { toAsciiDigits } from '../../support/digits.ts';
import { runtimeError } from '../../support/errors/index.ts';
import { Markup } from '../../support/markup.ts';
import { isThenable } from '../../support/maybe-promise.ts';
import { describe, entriesOf, hasMethod, isPlainObject, MapEntry, operand } from './values.ts';

export function toText(value: unknown): string {
  if (typeof value === 'string') return value;
  return value == null ? '' : print(value, null);
}

/** `parents` are the collections being printed around this value. */
function print(value: unknown, parents: object[] | null): string {
  if (typeof value === 'function') throw runtimeError('TSP_FUNCTION_AS_TEXT', value.name || 'lambda');
  if (value == null) return 'null';
  if (typeof value !== 'object') return (value as number | boolean | bigint | symbol).toString();
  if (Markup.is(value)) return value.toString();
  if (isThenable(value)) throw runtimeError('TSP_PROMISE_AS_TEXT');
  if (value instanceof Date) return printDate(value);
  if (value instanceof MapEntry) return `${print(value.key, parents)}=${print(value.value, parents)}`;
  if (hasOwnText(value)) return String(value as unknown);

  const isCollection = Array.isArray(value) || value instanceof Set;
  if (!isCollection && !(value instanceof Map) && !isPlainObject(value)) {
    // An instance's fields may hold secrets, so only its class is printed.
    return `[object ${(value.constructor as { name?: string } | undefined)?.name || 'Object'}]`;
  }
  if (parents?.includes(value)) return isCollection ? '(this Collection)' : '(this Map)';
  const path = [...(parents ?? []), value];
  const elements: unknown[] = isCollection ? [...(value as Iterable<unknown>)] : entriesOf(value);
  const text = elements.map((element) => print(element, path)).join(', ');
  return isCollection ? `[${text}]` : `{${text}}`;
}

function hasOwnText(value: object): boolean {
  if (Symbol.toPrimitive in value) return true;
  const method = (value as { toString?: unknown }).toString;
  return typeof method === 'function' && method !== Object.prototype.toString && method !== Array.prototype.toString;
}

function printDate(date: Date): string {
  if (Number.isNaN(date.getTime())) return 'Invalid Date';
  const [weekday, day, month, , time] = date.toUTCString().split(/,? /);
  return `${weekday} ${month} ${day} ${time} UTC ${date.getUTCFullYear()}`;
}

const INTEGER = /^[+-]?\p{Nd}+$/u;
// As in Java, white space and a type suffix pass around a decimal, and not around an integer.
const DECIMAL = /^[\0- ]*[+-]?(?:(?:\d+\.\d*|\.\d+)(?:e[+-]?\d+)?|\d+e[+-]?\d+)[df]?[\0- ]*$/i;

export function isIntegerText(text: string): boolean {
  return INTEGER.test(text);
}

export function isNumberText(text: string): boolean {
  return INTEGER.test(text) || DECIMAL.test(toAsciiDigits(text));
}

export function toNumber(value: unknown): number {
  return typeof value === 'number' ? value : convertToNumber(operand(value));
}

function convertToNumber(value: unknown): number {
  if (value == null || value === '') return 0;
  if (typeof value === 'string' && isNumberText(value)) return Number.parseFloat(toAsciiDigits(value));
  if (typeof value === 'number' || typeof value === 'bigint') return Number(value);
  // The decimal types of database drivers and arithmetic libraries.
  if (hasMethod(value, 'toNumber')) return Number(value.toNumber());
  throw runtimeError('TSP_EL_NOT_A_NUMBER', describe(value));
}

/** A number loses its fraction, but text must be a whole number. */
export function toInteger(value: unknown): number {
  if (typeof value === 'number') return Math.trunc(value) || 0;
  const plain = operand(value);
  if (typeof plain === 'boolean' || (typeof plain === 'string' && plain !== '' && !INTEGER.test(plain))) {
    throw runtimeError('TSP_EL_WRONG_TYPE', describe(plain), 'a whole number');
  }
  return Math.trunc(convertToNumber(plain)) || 0;
}

export function toBoolean(value: unknown): boolean {
  return typeof value === 'boolean' ? value : convertToBoolean(operand(value));
}

function convertToBoolean(value: unknown): boolean {
  if (typeof value === 'string') return value.length === 4 && value.toLowerCase() === 'true';
  // A forgotten await would make every test pass, `${user.isAdmin()}` too.
  if (isThenable(value)) throw runtimeError('TSP_EL_WRONG_TYPE', describe(value), 'a condition');
  return Boolean(value);
}
