import { runtimeError } from '../../support/errors/index.ts';
import { describe } from '../el/values.ts';
import { FIELD_VALUES } from './date-fields.ts';
import { dateNames, styleDatePattern, type DateStyle } from './date-names.ts';
import { parseDateText } from './date-parser.ts';
import { isNumericField, parseDatePattern, type DateField, type DatePattern } from './date-pattern.ts';
import { padded } from './decimal.ts';
import { memoizeByLocale } from './locales.ts';
import { localizeDigits, numberSymbols } from './number-symbols.ts';
import { offsetText, type TimeZone } from './time-zone.ts';
import { WallClock } from './wall-clock.ts';

type Printer = (wall: WallClock, offset: number, zone: TimeZone) => string;

const EXAMPLE = Date.UTC(2024, 11, 31, 17, 45, 30);

/** Java's SimpleDateFormat. Instances never change, so they are shared. */
export class DateFormat {
  readonly #pattern: DatePattern;
  readonly #locale: string;
  readonly #printers: readonly (Printer | string)[];

  constructor(pattern: string, locale: string) {
    this.#pattern = parseDatePattern(pattern);
    this.#locale = locale;
    const isAlone = this.#pattern.filter((part) => typeof part !== 'string').length === 1;
    this.#printers = this.#pattern.map((part) => (typeof part === 'string' ? part : printer(part, locale, isAlone)));
  }

  format(time: number, zone: TimeZone): string {
    const offset = zone.offsetAt(time);
    const wall = new WallClock(time + offset);
    let text = '';
    for (const part of this.#printers) text += typeof part === 'string' ? part : part(wall, offset, zone);
    return text;
  }

  /** The instant that all of `text` names, or null. */
  parseWhole(text: string, zone: TimeZone): number | null {
    return parseDateText(`${text}\0`, [...this.#pattern, '\0'], this.#locale, zone);
  }

  /** Reads the date at the start of `text`. February 30 is refused; what follows the date is ignored, as in Java. */
  parse(text: string, zone: TimeZone): Date {
    const time = parseDateText(text, this.#pattern, this.#locale, zone);
    if (time === null) throw runtimeError('TSP_CANNOT_PARSE', describe(text), 'date', this.format(EXAMPLE, zone));
    return new Date(time);
  }
}

function printer(field: DateField, locale: string, isAlone: boolean): Printer {
  const { letter, count } = field;
  const width = count < 4 ? 'short' : 'long';
  if (letter === 'z') return (wall, offset, zone) => zone.nameAt(wall.time - offset, width, locale);
  if (letter === 'Z') return (_, offset) => offsetText(offset, '');
  if (letter === 'X') {
    return (_, offset) => (offset === 0 ? 'Z' : offsetText(offset, count === 3 ? ':' : '').slice(0, count * 2 + 1));
  }

  const valueOf = FIELD_VALUES[letter]!;
  if (isNumericField(field)) {
    const { digits } = numberSymbols(locale);
    const isShortYear = count === 2 && (letter === 'y' || letter === 'Y');
    return (wall) => {
      const value = valueOf(wall, locale);
      return localizeDigits(padded(isShortYear ? value % 100 : value, count), digits);
    };
  }
  if (letter === 'M' || letter === 'L') {
    const months = dateNames(`${letter === 'L' || isAlone ? 'loneMonth' : 'month'} ${width}`, locale);
    return (wall) => months[wall.month]!;
  }
  const names = dateNames(letter === 'E' ? `weekday ${width}` : letter === 'a' ? 'dayPeriod' : 'era', locale);
  return (wall) => names[valueOf(wall, locale)]!;
}

export const patternDateFormat = memoizeByLocale((pattern, locale) => new DateFormat(pattern, locale));

const byStyles = memoizeByLocale((styles, locale) => {
  const [dateStyle, timeStyle] = styles.split(' ').map((style) => (style || undefined) as DateStyle | undefined);
  return new DateFormat(styleDatePattern(locale, dateStyle, timeStyle), locale);
});

/** An empty style leaves that half out. */
export function styledDateFormat(dateStyle: DateStyle | '', timeStyle: DateStyle | '', locale: string): DateFormat {
  return byStyles(timeStyle === '' ? dateStyle : `${dateStyle} ${timeStyle}`, locale);
}

export function toDateStyle(name: string): DateStyle | null {
  const style = name.toLowerCase();
  if (style === 'default' || style === '') return 'medium';
  return style === 'short' || style === 'medium' || style === 'long' || style === 'full' ? style : null;
}
