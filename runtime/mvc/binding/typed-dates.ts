// Dates as a form's fields hold them. What `showDate` writes, `readDate` reads.
import { patternDateFormat, styledDateFormat } from '../../page/format/date-format.ts';
import { styleDatePattern } from '../../page/format/date-names.ts';
import { DAY, findTimeZone, instantOf, parseOffset, type TimeZone } from '../../page/format/time-zone.ts';
import { narrow } from './typed-numbers.ts';

/** How much of an ISO date each type of input takes. */
const PARTS: Record<string, [number, number]> = {
  date: [0, 10],
  month: [0, 7],
  time: [11, 16],
  'datetime-local': [0, 16],
};

export const DATE_INPUTS = [...Object.keys(PARTS), 'week'];

const CLOCK = String.raw`(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d{1,9})?)?`;
const ISO = new RegExp(String.raw`^(\d{4}-\d\d-\d\d)(?:[T ](${CLOCK})(Z|[+-]\d\d(?::?\d\d)?)?)?$`);
const TIME = new RegExp(`^${CLOCK}$`);
const STYLES = ['short', 'medium', 'long', 'full'] as const;

/** A time as an input of this type holds it. One at exactly UTC midnight is a day, and is the same day in any zone. */
export function showDate(time: number, inputType: string, zone: TimeZone): string {
  if (Number.isNaN(time)) return '';
  if (!DATE_INPUTS.includes(inputType)) return new Date(time).toISOString().replace('T00:00:00.000Z', '');
  const isDay = time % DAY === 0 && !inputType.includes('time');
  const wall = isDay ? time : time + zone.offsetAt(time);
  return inputType === 'week' ? weekOf(wall) : new Date(wall).toISOString().slice(...PARTS[inputType]!);
}

/** ISO 8601: a week belongs to the year of its Thursday. */
function weekOf(wall: number): string {
  const thursday = new Date(wall + (3 - ((new Date(wall).getUTCDay() + 6) % 7)) * DAY);
  const year = thursday.toISOString().slice(0, 4);
  return `${year}-W${String(Math.floor((thursday.getTime() - Date.parse(year)) / DAY / 7) + 1).padStart(2, '0')}`;
}

/**
 * Milliseconds, or `NaN`. A day alone is its UTC midnight, and a time with no offset is in `zone`.
 * `shown` is what the field held before: it stays if the text is unchanged, and gives a time alone its day.
 */
export function readDate(typed: string, zone: TimeZone, locale: (() => string) | null, shown = NaN): number {
  const text = narrow(typed);
  if (!Number.isNaN(shown) && DATE_INPUTS.some((type) => showDate(shown, type, zone) === text)) return shown;
  if (TIME.test(text)) return readIso(`${showDate(shown || 1, 'datetime-local', zone).slice(0, 10)}T${text}`, zone);
  if (/^\d{4}-\d\d$/.test(text)) return readIso(`${text}-01`, zone);
  if (/^\d{4}-W\d\d$/.test(text)) return readWeek(text);
  return ISO.test(text) || locale === null ? readIso(text, zone) : readLocal(text, zone, locale());
}

function readIso(text: string, zone: TimeZone): number {
  const [, day, clock, offset] = ISO.exec(text) ?? [];
  const wall = Date.parse(`${day}T${clock ?? '00:00'}Z`);
  // Date rolls 30 February over into March.
  if (Number.isNaN(wall) || !new Date(wall).toISOString().startsWith(day!)) return NaN;
  if (clock === undefined || offset === 'Z') return wall;
  return offset === undefined ? (instantOf(wall, zone) ?? NaN) : wall - (parseOffset(offset) ?? NaN);
}

function readWeek(text: string): number {
  const fourth = new Date(`${text.slice(0, 4)}-01-04`);
  const monday = fourth.getTime() + ((Number(text.slice(6)) - 1) * 7 - ((fourth.getUTCDay() + 6) % 7)) * DAY;
  return weekOf(monday) === text ? monday : NaN;
}

function readLocal(text: string, zone: TimeZone, locale: string): number {
  for (const style of text.length > 100 ? [] : STYLES) {
    const time =
      styledDateFormat(style, '', locale).parseWhole(text, findTimeZone('UTC')!) ??
      styledDateFormat(style, 'short', locale).parseWhole(text, zone) ??
      styledDateFormat(style, 'medium', locale).parseWhole(text, zone) ??
      patternDateFormat(`${styleDatePattern(locale, style, undefined)} H:mm`, locale).parseWhole(text, zone);
    // A year of one or three digits is a slip.
    if (time !== null) return new Date(time).getUTCFullYear() < 1000 ? NaN : time;
  }
  return NaN;
}

// A date input holds less than a `Date` does, and a page may show it in a zone of its own. Where that would change the
// value, `form:input` adds a hidden field with what it showed: `2024-03-03T23:00:00.000Z[Europe/Berlin]`.

export const SHOWN_PREFIX = '__shown.';

export function describeShown(time: number, zone: TimeZone): string {
  return `${Number.isNaN(time) ? '' : new Date(time).toISOString()}[${zone.id}]`;
}

export function readShown(text: string | undefined): { time: number; zone: TimeZone | null } {
  const [, iso = '', id] = /^([\d:.TZ-]{24})?\[([\w/+:-]{1,64})\]$/.exec(text ?? '') ?? [];
  return { time: Date.parse(iso), zone: id === undefined ? null : findTimeZone(id) };
}
