// The fmt: tags that give a value. An attribute that is not given is not in the object; one that is null is.
import { runtimeError } from '../../support/errors/index.ts';
import { Markup } from '../../support/markup.ts';
import { toBoolean, toInteger, toText } from '../el/coerce.ts';
import { describe } from '../el/values.ts';
import type { Frame } from '../frame.ts';
import { patternDateFormat, styledDateFormat, toDateStyle, type DateFormat } from './date-format.ts';
import type { DateStyle } from './date-names.ts';
import { formattingOf, toTimeZone, type BundleChoice } from './formatting.ts';
import { toAmount, toMoment } from './inputs.ts';
import { tagOf } from './locales.ts';
import { formatMessage } from './message-format.ts';
import { patternNumberFormat, styledNumberFormat, type NumberFormat } from './number-format.ts';
import type { TimeZone } from './time-zone.ts';

type Options<Name extends string> = Partial<Record<Name, unknown>>;
type DigitOption = `${'min' | 'max'}${'Integer' | 'Fraction'}Digits`;
type NumberOptions = Options<'type' | 'pattern' | 'currencyCode' | 'currencySymbol' | 'groupingUsed' | DigitOption>;
type DateOptions = Options<'type' | 'pattern' | 'dateStyle' | 'timeStyle' | 'timeZone'>;

const isBlank = (value: unknown) => value == null || value === '' || (Markup.is(value) && value.length === 0);

function outputLocale(frame: Frame): string {
  const formatting = formattingOf(frame);
  const locale = formatting.locale(frame);
  formatting.announce(locale);
  return tagOf(locale);
}

function inputLocale(frame: Frame, parseLocale: unknown): string {
  const formatting = formattingOf(frame);
  return tagOf(isBlank(parseLocale) ? formatting.locale(frame) : formatting.toLocale(parseLocale));
}

function typeOf<const Type extends string>(options: Options<'type'>, types: readonly [Type, Type, Type]): Type {
  if (!('type' in options)) return types[0];
  const type = toText(options.type).toLowerCase() as Type;
  if (types.includes(type)) return type;
  throw runtimeError('TSP_BAD_TAG_VALUE', 'type', `${types[0]}, ${types[1]} or ${types[2]}`, describe(options.type));
}

const NUMBER_TYPES = ['number', 'currency', 'percent'] as const;
const DATE_TYPES = ['date', 'time', 'both'] as const;

function numberFormat(options: NumberOptions, locale: string): NumberFormat {
  const pattern = toText(options.pattern);
  return pattern ? patternNumberFormat(pattern, locale) : styledNumberFormat(typeOf(options, NUMBER_TYPES), locale);
}

export function formatNumber(frame: Frame, value: unknown, options: NumberOptions = {}): string | null {
  if (isBlank(value)) return null;
  let format = numberFormat(options, outputLocale(frame));
  if (!isBlank(options.currencyCode)) format = format.withCurrencyCode(currencyCodeOf(options.currencyCode));
  else if ('currencySymbol' in options) format = format.withCurrencySymbol(toText(options.currencySymbol));
  return format
    .withDigits({
      grouping: 'groupingUsed' in options ? toBoolean(options.groupingUsed) : undefined,
      minInteger: 'minIntegerDigits' in options ? toInteger(options.minIntegerDigits) : undefined,
      maxInteger: 'maxIntegerDigits' in options ? toInteger(options.maxIntegerDigits) : undefined,
      minFraction: 'minFractionDigits' in options ? toInteger(options.minFractionDigits) : undefined,
      maxFraction: 'maxFractionDigits' in options ? toInteger(options.maxFractionDigits) : undefined,
    })
    .format(toAmount(value));
}

function currencyCodeOf(value: unknown): string {
  const code = toText(value).toUpperCase();
  if (/^[A-Z]{3}$/.test(code)) return code;
  throw runtimeError('TSP_BAD_TAG_VALUE', 'currencyCode', 'three letters such as "EUR"', describe(value));
}

export function parseNumber(
  frame: Frame,
  value: unknown,
  options: Options<'type' | 'pattern' | 'parseLocale' | 'integerOnly'> = {},
): number | bigint | null {
  if (isBlank(value)) return null;
  const format = numberFormat(options, inputLocale(frame, options.parseLocale));
  return format.parse(toText(value), toBoolean(options.integerOnly));
}

function styleOf(attribute: string, value: unknown): DateStyle {
  const style = toDateStyle(toText(value));
  if (style) return style;
  throw runtimeError('TSP_BAD_TAG_VALUE', attribute, 'default, short, medium, long or full', describe(value));
}

function dateFormat(options: DateOptions, locale: string): DateFormat {
  if ('pattern' in options) return patternDateFormat(toText(options.pattern), locale);
  const type = typeOf(options, DATE_TYPES);
  const dateStyle = type === 'time' ? '' : styleOf('dateStyle', options.dateStyle);
  return styledDateFormat(dateStyle, type === 'date' ? '' : styleOf('timeStyle', options.timeStyle), locale);
}

function zoneOf(frame: Frame, { timeZone }: DateOptions): TimeZone {
  return isBlank(timeZone) ? formattingOf(frame).timeZone(frame) : toTimeZone(timeZone);
}

export function formatDate(frame: Frame, value: unknown, options: DateOptions = {}): string | null {
  if (isBlank(value)) return null;
  return dateFormat(options, outputLocale(frame)).format(...toMoment(value, zoneOf(frame, options)));
}

export function parseDate(
  frame: Frame,
  value: unknown,
  options: DateOptions & Options<'parseLocale'> = {},
): Date | null {
  if (isBlank(value)) return null;
  return dateFormat(options, inputLocale(frame, options.parseLocale)).parse(toText(value), zoneOf(frame, options));
}

/** The bundle's message with its arguments filled in, or null if it has none of that key. */
export function lookUpMessage(
  frame: Frame,
  choice: BundleChoice,
  key: string,
  args: readonly unknown[],
): Markup | null {
  const formatting = formattingOf(frame);
  const pattern = formatting.bundle(choice)?.getString(key) ?? null;
  if (pattern === null) return null;
  if (choice.locale) formatting.announce(choice.locale);
  if (args.length === 0) return new Markup(pattern, pattern, pattern);
  return formatMessage(pattern, args, tagOf(choice.locale ?? formatting.locale(frame)), formatting.defaults.timeZone);
}

export function message(frame: Frame, key: unknown, args: readonly unknown[] = [], bundle?: unknown): Markup | string {
  if (isBlank(key)) return '??????';
  const formatting = formattingOf(frame);
  const choice = bundle == null ? formatting.currentBundle(frame) : formatting.toBundleChoice(frame, bundle);
  const fullKey = (choice.prefix ?? '') + toText(key);
  return lookUpMessage(frame, choice, fullKey, args) ?? `???${fullKey}???`;
}
