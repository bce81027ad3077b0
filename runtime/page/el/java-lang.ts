import { runtimeError } from '../../support/errors/index.ts';
import { isIntegerText, toBoolean, toInteger, toNumber, toText } from './coerce.ts';
import { add, compare } from './operators.ts';
import { formatString } from './string-format.ts';
import { describe, isIterable } from './values.ts';

const max = (left: unknown, right: unknown) => Math.max(toNumber(left), toNumber(right));
const min = (left: unknown, right: unknown) => Math.min(toNumber(left), toNumber(right));
const textOf = (value: unknown) => (value == null ? 'null' : toText(value));
const floorDiv = (left: unknown, right: unknown) => Math.floor(toInteger(left) / toInteger(right));

const SAME_IN_JAVASCRIPT =
  'abs acos asin atan atan2 cbrt ceil cos exp floor hypot log log10 pow random round sin sqrt tan trunc';

type WordOf<Text> = Text extends `${infer Word} ${infer Rest}` ? Word | WordOf<Rest> : Text;
type SameInJavaScript = Record<WordOf<typeof SAME_IN_JAVASCRIPT>, (...args: unknown[]) => number>;

function withNumbers(operation: (...numbers: number[]) => number): (...args: unknown[]) => number {
  return (...args) => operation(...args.map(toNumber));
}

const math = {
  ...(Object.fromEntries(
    SAME_IN_JAVASCRIPT.split(' ').map((name) => [name, withNumbers(Math[name as 'hypot'])]),
  ) as SameInJavaScript),
  PI: Math.PI,
  E: Math.E,
  max,
  min,
  signum: withNumbers(Math.sign),
  rint: withNumbers((x) => (Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x))),
  toDegrees: withNumbers((x) => (x * 180) / Math.PI),
  toRadians: withNumbers((x) => (x / 180) * Math.PI),
  toIntExact: toInteger,
  floorDiv,
  floorMod: (left: unknown, right: unknown) => toInteger(left) - floorDiv(left, right) * toInteger(right),
};

function parseInteger(value: unknown, radix: unknown = 10): number | bigint {
  const text = toText(value).toLowerCase();
  const base = toInteger(radix);
  const isValid =
    /^[+-]?[a-z\d]+$/.test(text) && text.match(/\w/g)!.every((digit) => Number.parseInt(digit, 36) < base);
  if (!isValid) throw runtimeError('TSP_EL_WRONG_TYPE', describe(value), 'a whole number');
  const number = Number.parseInt(text, base);
  return !Number.isSafeInteger(number) && base === 10 && isIntegerText(text) ? BigInt(text) : number;
}

function parseDecimal(value: unknown): number {
  const text = toText(value).trim();
  if (text === '') throw runtimeError('TSP_EL_WRONG_TYPE', describe(value), 'a number');
  return /^([+-]?Infinity|NaN)$/.test(text) ? Number(text) : toNumber(text);
}

function integerStatics(bits: number) {
  const unsigned = (radix: number) => (value: unknown) =>
    BigInt.asUintN(bits, BigInt(toInteger(value))).toString(radix);
  return {
    valueOf: (value: unknown, radix?: unknown) =>
      typeof value === 'number' ? toInteger(value) : parseInteger(value, radix),
    toString: (value: unknown, radix: unknown = 10) => toInteger(value).toString(toInteger(radix)),
    toHexString: unsigned(16),
    toOctalString: unsigned(8),
    toBinaryString: unsigned(2),
    signum: math.signum,
    sum: add,
    compare,
    max,
    min,
  };
}

const decimalStatics = {
  POSITIVE_INFINITY: Infinity,
  NEGATIVE_INFINITY: -Infinity,
  NaN: Number.NaN,
  valueOf: parseDecimal,
  toString: textOf,
  isNaN: (value: unknown) => Number.isNaN(toNumber(value)),
  isFinite: (value: unknown) => Number.isFinite(toNumber(value)),
  isInfinite: (value: unknown) => Math.abs(toNumber(value)) === Infinity,
  sum: add,
  compare,
  max,
  min,
};

const characterTest = (pattern: RegExp) => (value: unknown) => pattern.test(toText(value));

/** The static members of `java.lang` that pages use, such as `${Math.max(a, b)}` and `${Integer.MAX_VALUE}`. */
export const javaLang = Object.freeze({
  Math: Object.freeze(math),
  Integer: Object.freeze({
    ...integerStatics(32),
    MAX_VALUE: 2 ** 31 - 1,
    MIN_VALUE: -(2 ** 31),
    parseInt: parseInteger,
  }),
  Long: Object.freeze({
    ...integerStatics(64),
    MAX_VALUE: 2n ** 63n - 1n,
    MIN_VALUE: -(2n ** 63n),
    parseLong: parseInteger,
  }),
  Double: Object.freeze({
    ...decimalStatics,
    MAX_VALUE: Number.MAX_VALUE,
    MIN_VALUE: Number.MIN_VALUE,
    parseDouble: parseDecimal,
  }),
  Float: Object.freeze({ ...decimalStatics, parseFloat: parseDecimal }),
  Boolean: Object.freeze({
    TRUE: true,
    FALSE: false,
    valueOf: toBoolean,
    parseBoolean: toBoolean,
    toString: textOf,
    compare,
  }),
  Character: Object.freeze({
    isDigit: characterTest(/^\p{Nd}/u),
    isLetter: characterTest(/^\p{L}/u),
    isLetterOrDigit: characterTest(/^[\p{L}\p{Nd}]/u),
    isUpperCase: characterTest(/^\p{Uppercase}/u),
    isLowerCase: characterTest(/^\p{Lowercase}/u),
    isWhitespace: characterTest(/^\s/),
    toUpperCase: (value: unknown) => toText(value).toUpperCase(),
    toLowerCase: (value: unknown) => toText(value).toLowerCase(),
    toString: (value: unknown) => (typeof value === 'number' ? String.fromCodePoint(value) : toText(value)),
  }),
  String: Object.freeze({
    valueOf: textOf,
    format: (pattern: unknown, ...args: unknown[]) => formatString(toText(pattern), args),
    join: (separator: unknown, ...parts: unknown[]) =>
      Array.from(parts.length === 1 && isIterable(parts[0]) ? parts[0] : parts, textOf).join(toText(separator)),
  }),
  System: Object.freeze({ currentTimeMillis: () => Date.now(), lineSeparator: () => '\n' }),
});
