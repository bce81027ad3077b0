import { memoize } from '../../support/bounded-cache.ts';
import { runtimeError } from '../../support/errors/index.ts';
import { describe } from '../el/values.ts';
import { currencyOf } from './currencies.ts';
import { padded, round, toDecimal, type Decimal } from './decimal.ts';
import { memoizeByLocale } from './locales.ts';
import { parseNumberPattern, type Affixes, type NumberPattern } from './number-pattern.ts';
import { asciiDigits, currencySymbol, localizeDigits, moneySymbols, numberSymbols } from './number-symbols.ts';
import { stylePattern, type NumberStyle, type NumberSymbols } from './number-symbols.ts';

/** A string is a decimal to be taken exactly, such as `-12.50`. */
export type Amount = number | bigint | string;

interface DigitSettings {
  grouping?: boolean | undefined;
  minInteger?: number | undefined;
  maxInteger?: number | undefined;
  minFraction?: number | undefined;
  maxFraction?: number | undefined;
}

/** The most digits that a double can need, so that a setting cannot ask for a huge string. */
const MOST_DIGITS = 340;
const POWERS_OF_TEN = [1, 10, 100, 1000, 10_000, 100_000, 1_000_000];
/** Up to here, scaling by a power of ten errs by far less than the margin that `NEAR_TIE` leaves. */
const LARGEST_SCALED = 1e12;
const NEAR_TIE = 0.49;

/** As `#,##0.00` is. */
function isUsual({
  minInteger,
  maxInteger,
  maxFraction,
  groupSize,
  exponentDigits,
  alwaysShowsDecimal,
}: NumberPattern) {
  const hasPlainInteger = minInteger === 1 && maxInteger > 12 && (groupSize === 0 || groupSize === 3);
  return hasPlainInteger && maxFraction < POWERS_OF_TEN.length && exponentDigits === 0 && !alwaysShowsDecimal;
}

/** Java's DecimalFormat. A format never changes, so it is shared. */
export class NumberFormat {
  readonly #source: string;
  readonly #locale: string;
  readonly #pattern: NumberPattern;
  readonly #symbols: NumberSymbols;
  readonly #isUsual: boolean;
  #byCode?: (code: string) => NumberFormat;
  #bySymbol?: (symbol: string) => NumberFormat;

  constructor(source: string, locale: string, pattern = parseWithCurrency(source, locale, currencyOf(locale))) {
    this.#source = source;
    this.#locale = locale;
    this.#pattern = pattern;
    this.#symbols = pattern.isMoney ? moneySymbols(locale) : numberSymbols(locale);
    this.#isUsual = isUsual(pattern) && this.#symbols.digits === null;
  }

  /** As in Java, the number of fraction digits stays that of the locale's own currency. */
  withCurrencyCode(code: string): NumberFormat {
    return (this.#byCode ??= memoize(50, (key) => this.#withCurrency(key)))(code);
  }

  withCurrencySymbol(symbol: string): NumberFormat {
    return (this.#bySymbol ??= memoize(50, (key) => this.#withCurrency(currencyOf(this.#locale), key)))(symbol);
  }

  #withCurrency(code: string, symbol?: string): NumberFormat {
    return new NumberFormat(this.#source, this.#locale, parseWithCurrency(this.#source, this.#locale, code, symbol));
  }

  /** A minimum wins over a maximum that contradicts it. */
  withDigits(settings: DigitSettings): NumberFormat {
    const { grouping, minInteger, maxInteger, minFraction, maxFraction } = settings;
    if ((grouping ?? minInteger ?? maxInteger ?? minFraction ?? maxFraction) === undefined) return this;
    const pattern = { ...this.#pattern };
    if (grouping === false) pattern.groupSize = 0;
    pattern.minInteger = least(minInteger, maxInteger, pattern.minInteger);
    pattern.maxInteger = Math.max(maxInteger ?? pattern.maxInteger, pattern.minInteger);
    pattern.minFraction = least(minFraction, maxFraction, pattern.minFraction);
    pattern.maxFraction = Math.max(maxFraction ?? pattern.maxFraction, pattern.minFraction);
    return new NumberFormat(this.#source, this.#locale, pattern);
  }

  format(amount: Amount): string {
    const { multiplier, positive, negative } = this.#pattern;
    if (typeof amount === 'number') {
      if (Number.isNaN(amount)) return this.#symbols.notANumber;
      const magnitude = Math.abs(amount) * multiplier;
      const { prefix, suffix } = amount < 0 ? negative : positive;
      if (magnitude === Infinity) return `${prefix}∞${suffix}`;
      return prefix + (this.#byArithmetic(magnitude) ?? this.#layOut(toDecimal(String(magnitude)), magnitude)) + suffix;
    }
    const text = String(amount);
    const { digits, point } = toDecimal(text.replace(/^[+-]/, ''));
    const { prefix, suffix } = text.startsWith('-') && digits !== '' ? negative : positive;
    return prefix + this.#layOut({ digits, point: digits ? point + Math.log10(multiplier) : 0 }, null) + suffix;
  }

  /** What `#layOut` gives, for the usual pattern and an amount that a double rounds as its digits would; else null. */
  #byArithmetic(magnitude: number): string | null {
    if (!this.#isUsual) return null;
    const { minFraction, maxFraction, groupSize } = this.#pattern;
    const unit = POWERS_OF_TEN[maxFraction]!;
    const scaled = magnitude * unit;
    const rounded = Math.round(scaled);
    if (scaled > LARGEST_SCALED || Math.abs(rounded - scaled) > NEAR_TIE) return null;

    let integer = Math.floor(rounded / unit);
    let fraction = (rounded - integer * unit) | 0;
    let places = maxFraction;
    for (; places > minFraction && fraction % 10 === 0; places--) fraction = (fraction / 10) | 0;
    let text = places === 0 ? '' : this.#symbols.decimal + padded(fraction, places);
    for (; groupSize > 0 && integer >= 1000; integer = Math.floor(integer / 1000))
      text = this.#symbols.group + padded(integer % 1000, 3) + text;
    return padded(integer, 1) + text;
  }

  #layOut(value: Decimal, binary: number | null): string {
    const text = this.#pattern.exponentDigits > 0 ? this.#scientific(value, binary) : this.#fixed(value, binary);
    return localizeDigits(text, this.#symbols.digits);
  }

  #fixed(value: Decimal, binary: number | null): string {
    const { minInteger, maxInteger, minFraction, maxFraction, groupSize } = this.#pattern;
    const { digits, point } = round(value, value.point + maxFraction, binary);
    let integer = point > 0 ? digits.slice(0, point).padEnd(point, '0') : '';
    if (integer.length > maxInteger) integer = integer.slice(integer.length - maxInteger);
    integer = integer.padStart(minInteger, '0');
    const fraction = (point < 0 ? '0'.repeat(-point) + digits : digits.slice(point)).padEnd(minFraction, '0');

    let end = groupSize === 0 ? integer.length : integer.length % groupSize || groupSize;
    let grouped = integer.slice(0, end);
    for (; end < integer.length; end += groupSize) grouped += this.#symbols.group + integer.slice(end, end + groupSize);
    return this.#join(grouped === '' && fraction === '' ? '0' : grouped, fraction);
  }

  #scientific(value: Decimal, binary: number | null): string {
    const { minInteger, maxInteger, minFraction, maxFraction, exponentDigits } = this.#pattern;
    const { digits, point } = round(value, maxInteger + maxFraction, binary);
    // "##0.#E0" is engineering notation: the exponent is a multiple of three.
    const isEngineering = maxInteger > 1 && maxInteger > minInteger;
    const shifted = isEngineering ? Math.floor((point - 1) / maxInteger) * maxInteger : point - minInteger;
    const exponent = digits === '' ? 0 : shifted;
    const integerCount = digits === '' ? (isEngineering ? 1 : minInteger) : point - exponent;
    const shown = digits.padEnd(Math.max(minInteger + minFraction, integerCount), '0');
    const power = (exponent < 0 ? this.#symbols.minus : '') + String(Math.abs(exponent)).padStart(exponentDigits, '0');
    return `${this.#join(shown.slice(0, integerCount), shown.slice(integerCount))}E${power}`;
  }

  #join(integer: string, fraction: string): string {
    return fraction !== '' || this.#pattern.alwaysShowsDecimal ? integer + this.#symbols.decimal + fraction : integer;
  }

  /** Reads the number at the start of `text`; what follows it is ignored, as in Java. */
  parse(text: string, integerOnly = false): number | bigint {
    const { positive, negative, multiplier } = this.#pattern;
    const ascii = asciiDigits(text, this.#symbols.digits);
    const asPositive = this.#readBetween(positive, ascii, integerOnly);
    const asNegative = this.#readBetween(negative, ascii, integerOnly);
    const affixLength = ({ prefix, suffix }: Affixes) => prefix.length + suffix.length;
    const isNegative = asNegative !== null && (asPositive === null || affixLength(negative) > affixLength(positive));
    const number = isNegative ? `-${asNegative}` : asPositive;
    if (number === null) throw runtimeError('TSP_CANNOT_PARSE', describe(text), 'number', this.format(1234.5));
    const value = Number(number) / multiplier;
    return multiplier === 1 && /^-?\d+$/.test(number) && !Number.isSafeInteger(value) ? BigInt(number) : value;
  }

  /** The unsigned number between the affixes, in JavaScript's notation. */
  #readBetween({ prefix, suffix }: Affixes, text: string, integerOnly: boolean): string | null {
    if (!text.startsWith(prefix)) return null;
    const { decimal, group } = this.#symbols;
    let number = '';
    let end = prefix.length;
    for (let index = end; index < text.length; index++) {
      const character = text.charAt(index);
      if (character >= '0' && character <= '9') number += character;
      else if (character === decimal && !integerOnly && !number.includes('.')) number += '.';
      else if (character === group && this.#pattern.groupSize > 0 && !number.includes('.')) continue;
      else break;
      end = index + 1;
    }
    const exponent = /^E-?\d+/.exec(text.slice(end))?.[0] ?? '';
    return /\d/.test(number) && text.startsWith(suffix, end + exponent.length) ? number + exponent : null;
  }
}

function least(min: number | undefined, max: number | undefined, current: number): number {
  return Math.min(Math.max(min ?? Math.min(current, max ?? current), 0), MOST_DIGITS);
}

function parseWithCurrency(source: string, locale: string, code: string, symbol?: string): NumberPattern {
  const { minus, percent } = numberSymbols(locale);
  const sign = symbol ?? (source.includes('¤') ? currencySymbol(code, locale) : '');
  return parseNumberPattern(source, { '-': minus, '%': percent, '¤': sign, '¤¤': code });
}

export const patternNumberFormat = memoizeByLocale((pattern, locale) => new NumberFormat(pattern, locale));

export const styledNumberFormat: (style: NumberStyle, locale: string) => NumberFormat = memoizeByLocale(
  (style, locale) => new NumberFormat(stylePattern(style as NumberStyle, locale), locale),
);
