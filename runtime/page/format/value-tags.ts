// The fmt: tags that give a value. An attribute that is not given is not in the object; one that is null is.
import { runtimeError } from '../../support/errors/index.ts';
import { tagOf } from '../../support/locale.ts';
import { Markup } from '../../support/markup.ts';
import { toBoolean, toInteger, toText } from '../el/coerce.ts';
import { describe } from '../el/values.ts';
import type { Frame } from '../frame.ts';
import { patternDateFormat, styledDateFormat, toDateStyle, type DateFormat } from './date-format.ts';
import type { DateStyle } from './date-names.ts';
import { formattingOf, toTimeZone } from './formatting.ts';
import { toAmount, toMoment, toTime } from './inputs.ts';
import { patternNumberFormat, styledNumberFormat, type NumberFormat } from './number-format.ts';
import type { TimeZone } from './time-zone.ts';

type Options<Name extends string> = Partial<Record<Name, unknown>>;
type DigitOption = `${'min' | 'max'}${'Integer' | 'Fraction'}Digits`;
type NumberOptions = Options<'type' | 'pattern' | 'currencyCode' | 'currencySymbol' | 'groupingUsed' | DigitOption>;
type DateOptions = Options<'type' | 'pattern' | 'dateStyle' | 'timeStyle' | 'timeZone'>;

const isBlank = (value: unknown) => value == null || value === '' || (Markup.is(value) && value.length === 0);

function inputLocale(frame: Frame, parseLocale: unknown): string {
  const formatting = formattingOf(frame);
  return tagOf(isBlank(parseLocale) ? formatting.locale : formatting.formats.toLocale(parseLocale));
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

/** A `fmt:formatNumber`. Where its attributes are plain text, a page makes it once, and its format lasts. */
export class NumberTag {
  readonly #options: NumberOptions;
  #last: { locale: string; format: NumberFormat } | null = null;

  constructor(options: NumberOptions) {
    this.#options = options;
  }

  format(frame: Frame, value: unknown): string | null {
    if (isBlank(value)) return null;
    const locale = formattingOf(frame).announcedTag();
    if (this.#last?.locale !== locale) this.#last = { locale, format: outputFormat(this.#options, locale) };
    return this.#last.format.format(toAmount(value));
  }
}

function outputFormat(options: NumberOptions, locale: string): NumberFormat {
  let format = numberFormat(options, locale);
  if (!isBlank(options.currencyCode)) format = format.withCurrencyCode(currencyCodeOf(options.currencyCode));
  else if ('currencySymbol' in options) format = format.withCurrencySymbol(toText(options.currencySymbol));
  return format.withDigits({
    grouping: 'groupingUsed' in options ? toBoolean(options.groupingUsed) : undefined,
    minInteger: 'minIntegerDigits' in options ? toInteger(options.minIntegerDigits) : undefined,
    maxInteger: 'maxIntegerDigits' in options ? toInteger(options.maxIntegerDigits) : undefined,
    minFraction: 'minFractionDigits' in options ? toInteger(options.minFractionDigits) : undefined,
    maxFraction: 'maxFractionDigits' in options ? toInteger(options.maxFractionDigits) : undefined,
  });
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
  return isBlank(timeZone) ? formattingOf(frame).timeZone : toTimeZone(timeZone);
}

/** A `fmt:formatDate`, which lasts as a `NumberTag` does. */
export class DateTag {
  readonly #options: DateOptions;
  #last: { locale: string; format: DateFormat; zone: TimeZone | null } | null = null;

  constructor(options: DateOptions) {
    this.#options = options;
  }

  format(frame: Frame, value: unknown): string | null {
    if (isBlank(value)) return null;
    const formatting = formattingOf(frame);
    const locale = formatting.announcedTag();
    if (this.#last?.locale !== locale) {
      const { timeZone } = this.#options;
      this.#last = {
        locale,
        format: dateFormat(this.#options, locale),
        zone: isBlank(timeZone) ? null : toTimeZone(timeZone),
      };
    }
    const { format } = this.#last;
    const zone = this.#last.zone ?? formatting.timeZone;
    return value instanceof Date ? format.format(toTime(value), zone) : format.format(...toMoment(value, zone));
  }
}

export function parseDate(
  frame: Frame,
  value: unknown,
  options: DateOptions & Options<'parseLocale'> = {},
): Date | null {
  if (isBlank(value)) return null;
  return dateFormat(options, inputLocale(frame, options.parseLocale)).parse(toText(value), zoneOf(frame, options));
}

const NO_ARGUMENTS: readonly unknown[] = [];

export function message(frame: Frame, key: unknown, args = NO_ARGUMENTS, bundle?: unknown): Markup | string {
  if (isBlank(key)) return '??????';
  const formatting = formattingOf(frame);
  const choice = bundle == null ? formatting.currentBundle : formatting.toBundleChoice(bundle);
  const fullKey = (choice.prefix ?? '') + toText(key);
  return formatting.message(choice, fullKey, args) ?? `???${fullKey}???`;
}
