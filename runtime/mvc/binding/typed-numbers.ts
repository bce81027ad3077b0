import { numberSymbols } from '../../page/format/number-symbols.ts';
import { toAsciiDigits } from '../../support/digits.ts';

const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

const ONE_GROUP = /^[+-]?[1-9]\d{0,2}\.\d{3}$/;

/** Text with the wide and other digits and signs of any keyboard as ASCII, less the space around it. */
export function narrow(text: string): string {
  if (/^[!-~]*$/.test(text)) return text;
  const ascii = toAsciiDigits(text).replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'));
  return ascii
    .replace(/[\u061c\u200e\u200f]/g, '')
    .replace('\u2212', '-')
    .trim();
}

/**
 * A number in JavaScript's notation; `null` if the text is none. That notation comes first, because a number field
 * sends it in every language. Otherwise the text must be in the locale's, with any groups of the right size.
 * Where the number must be whole, a German `2.000` can only mean two thousand.
 */
export function readNumberText(typed: string, locale: (() => string) | null, isWhole = false): string | null {
  const text = narrow(typed);
  const hasGroup = isWhole && ONE_GROUP.test(text) && locale !== null && numberSymbols(locale()).group === '.';
  if (PLAIN.test(text) && !hasGroup) return text;
  if (locale === null) return null;
  const { decimal, group } = numberSymbols(locale());
  const [whole = '', fraction, ...more] = text.split(decimal);
  // People type the space or apostrophe that their keyboard has.
  const groups = whole.split(/\s/.test(group) ? /\s/ : /['’]/.test(group) ? /['’]/ : group).join(' ');
  const isGrouped =
    /^[+-]?(\d*|[1-9]\d{0,2}( \d{3})+|[1-9]\d?( \d\d)+ \d{3})$/.test(groups) && (/\s/.test(group) || !/ /.test(whole));
  const number = groups.replaceAll(' ', '') + (fraction === undefined ? '' : `.${fraction}`);
  return isGrouped && more.length === 0 && PLAIN.test(number) ? number : null;
}

/** `NaN` also for a whole number whose last digits would be lost. */
export function readNumber(typed: string, locale: (() => string) | null, isWhole = false): number {
  const text = readNumberText(typed, locale, isWhole) ?? 'x';
  const value = Number(text);
  if (!Number.isFinite(value)) return NaN;
  const isRounded = /^[+-]?\d+$/.test(text) && !Number.isSafeInteger(value) && String(value) !== text;
  return isRounded && BigInt(text) !== BigInt(value) ? NaN : value + 0;
}
