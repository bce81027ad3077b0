import { memoize } from '../../support/bounded-cache.ts';
import { toAsciiDigits } from '../../support/digits.ts';
import { currencyOf, fractionDigitsOf } from './currencies.ts';
import { memoizeByLocale, withFallback } from './locales.ts';

export type NumberStyle = 'number' | 'integer' | 'currency' | 'percent';

export interface NumberSymbols {
  readonly decimal: string;
  readonly group: string;
  readonly minus: string;
  readonly percent: string;
  readonly notANumber: string;
  /** The locale's ten digits, or null where they are ASCII's. */
  readonly digits: readonly string[] | null;
}

function symbolsFrom(locale: string, options: Intl.NumberFormatOptions): NumberSymbols {
  const parts = (more: Intl.NumberFormatOptions, value: number) =>
    new Intl.NumberFormat(withFallback(locale), more).formatToParts(value);
  const sample = [...parts({ ...options, minimumFractionDigits: 1 }, -1234567.5), ...parts({ style: 'percent' }, 1)];
  const symbol = (type: string, fallback: string) => sample.find((part) => part.type === type)?.value ?? fallback;
  const plain = new Intl.NumberFormat(withFallback(locale));
  const digits = Array.from({ length: 10 }, (_, digit) => plain.format(digit));
  return {
    decimal: symbol('decimal', '.'),
    group: symbol('group', ','),
    minus: symbol('minusSign', '-'),
    percent: symbol('percentSign', '%'),
    notANumber: plain.format(Number.NaN),
    digits: digits[0] === '0' ? null : digits,
  };
}

// A dollar sign, because Intl adds a space beside a symbol made of letters and Java does not.
const MONEY = { style: 'currency', currency: 'MXN', currencyDisplay: 'narrowSymbol' } as const;

export const numberSymbols = memoize(64, (locale) => symbolsFrom(locale, {}));
export const moneySymbols = memoize(64, (locale) => symbolsFrom(locale, MONEY));

export const currencySymbol = memoizeByLocale((currency, locale) => {
  if (currency === 'XXX') return '¤';
  const parts = new Intl.NumberFormat(withFallback(locale), { style: 'currency', currency }).formatToParts(1);
  return parts.find((part) => part.type === 'currency')?.value ?? currency;
});

export function localizeDigits(text: string, digits: readonly string[] | null): string {
  return digits ? text.replace(/\d/g, (digit) => digits[Number(digit)]!) : text;
}

export function asciiDigits(text: string, digits: readonly string[] | null): string {
  return toAsciiDigits(digits?.reduce((result, digit, value) => result.replaceAll(digit, String(value)), text) ?? text);
}

const PATTERN_SIGNS: Record<string, string> = { currency: '¤', percentSign: '%', minusSign: '-' };

/** The locale's own pattern for a style, in Java's notation. */
export function stylePattern(style: NumberStyle, locale: string): string {
  if (style === 'number') return '#,##0.###';
  if (style === 'integer') return '#,##0';
  const fraction = style === 'currency' ? '0'.repeat(fractionDigitsOf(currencyOf(locale))) : '';
  const options = style === 'currency' ? MONEY : { style };
  const format = new Intl.NumberFormat(withFallback(locale), { ...options, maximumFractionDigits: 0 });
  const patternOf = (value: number) =>
    format
      .formatToParts(value)
      .map((part) => {
        if (part.type === 'integer') return fraction ? `#,##0.${fraction}` : '#,##0';
        return PATTERN_SIGNS[part.type] ?? part.value;
      })
      .join('');
  return `${patternOf(1)};${patternOf(-1)}`;
}
