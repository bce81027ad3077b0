import { FIELD_VALUES, firstWeek, startOfDay } from './date-fields.ts';
import { dateNames, weekRule, type NameKind } from './date-names.ts';
import { isNumericField, type DateField, type DatePattern } from './date-pattern.ts';
import { asciiDigits, numberSymbols } from './number-symbols.ts';
import { DAY, instantOf, MINUTE, parseOffset, type TimeZone } from './time-zone.ts';
import { WallClock } from './wall-clock.ts';

/** What was read, by pattern letter. `X` holds the offset, however it was written. */
type Fields = Partial<Record<string, number>>;
type Reading = [value: number, length: number] | null;

const NAME_KINDS: Record<string, NameKind[]> = {
  M: ['month long', 'month short', 'loneMonth long', 'loneMonth short'],
  E: ['weekday long', 'weekday short'],
  a: ['dayPeriod'],
  G: ['era'],
};

/** Hours ahead of UTC, for the abbreviations that are read whatever the page's zone is. */
const ZONE_HOURS =
  'UTC+0 GMT+0 WET+0 WEST+1 BST+1 CET+1 CEST+2 EET+2 EEST+3 MSK+3 JST+9 KST+9 AEST+10 AEDT+11 ' +
  'EST-5 EDT-4 CST-6 CDT-5 MST-7 MDT-6 PST-8 PDT-7';
const ZONE_OFFSETS = ZONE_HOURS.split(' ').map((entry) => {
  const [name, hours] = entry.split(/(?=[+-])/);
  return [name!, Number(hours) * 60 * MINUTE] as const;
});

/** The instant that `text` starts with, or null if it does not fit the pattern or is no real date. */
export function parseDateText(text: string, pattern: DatePattern, locale: string, zone: TimeZone): number | null {
  const fields: Fields = {};
  let rest = asciiDigits(text, numberSymbols(locale).digits).replaceAll('\u202f', ' ');
  for (const [index, part] of pattern.entries()) {
    if (typeof part === 'string') {
      if (!rest.startsWith(part)) return null;
      rest = rest.slice(part.length);
      continue;
    }
    rest = rest.replace(/^[ \t]+/, '');
    const letter = part.letter === 'L' ? 'M' : /z/i.test(part.letter) ? 'X' : part.letter;
    let reading: Reading;
    if (isNumericField(part)) reading = readNumber(rest, part, pattern[index + 1]);
    else if (letter === 'X') reading = part.letter === 'X' ? readIsoOffset(rest, part) : readZone(rest, locale, zone);
    else reading = readName(rest, letter, locale);
    if (!reading) return null;
    fields[letter] = reading[0];
    rest = rest.slice(reading[1]);
  }

  const wall = wallTime(fields, locale);
  if (!agrees(fields, new Date(wall), locale)) return null;
  return fields.X === undefined ? instantOf(wall, zone) : wall - fields.X;
}

function readNumber(text: string, field: DateField, next: DateField | string | undefined): Reading {
  const touchesNext = typeof next === 'object' && isNumericField(next);
  const digits = /^\d+/.exec(touchesNext ? text.slice(0, field.count) : text)?.[0];
  if (digits === undefined) return null;
  if (!/y/i.test(field.letter) || field.count > 2 || digits.length !== 2) return [Number(digits), digits.length];
  // A two-digit year is the one from 80 years ago to 20 years ahead.
  const earliest = new Date().getUTCFullYear() - 80;
  return [earliest + ((Number(digits) - (earliest % 100) + 100) % 100), 2];
}

function readLongest(text: string, candidates: (readonly [name: string, value: number])[]): Reading {
  const [found] = candidates
    .filter(([name]) => text.slice(0, name.length).toLowerCase() === name.toLowerCase())
    .sort(([a], [b]) => b.length - a.length);
  return found ? [found[1], found[0].length] : null;
}

function readName(text: string, letter: string, locale: string): Reading {
  const first = letter === 'M' ? 1 : 0;
  const lists = NAME_KINDS[letter]!.map((kind) => dateNames(kind, locale));
  const candidates = lists.flatMap((names) => names.map((name, index) => [name, first + index] as const));
  return readLongest(text, candidates);
}

function readOffset(written: string | undefined): Reading {
  const offset = written === undefined ? null : parseOffset(written.replace('GMT', ''));
  return offset === null ? null : [offset, written!.length];
}

function readIsoOffset(text: string, { count }: DateField): Reading {
  if (text.startsWith('Z')) return [0, 1];
  return readOffset([/^[+-]\d\d/, /^[+-]\d{4}/, /^[+-]\d\d:\d\d/][count - 1]!.exec(text)?.[0]);
}

function readZone(text: string, locale: string, zone: TimeZone): Reading {
  if (/^(GMT)?[+-]/.test(text)) return readOffset(/^(?:GMT[+-]\d\d?:\d\d|[+-]\d{4})/.exec(text)?.[0]);
  const seasons = [Date.now(), Date.now() + 122 * DAY, Date.now() + 244 * DAY];
  const ownNames = seasons.flatMap((time) =>
    (['short', 'long'] as const).map((width) => [zone.nameAt(time, width, locale), zone.offsetAt(time)] as const),
  );
  return readLongest(text, [...ownNames, ...ZONE_OFFSETS]);
}

function wallTime(fields: Fields, locale: string): number {
  const { H, k, K, h, a = 0, m = 0, s = 0, S = 0 } = fields;
  const hour = H ?? (k === undefined ? (K ?? (h ?? 0) % 12) + 12 * a : k % 24);
  return dayOf(fields, locale) + (hour * 60 + m) * MINUTE + s * 1000 + S;
}

function dayOf(fields: Fields, locale: string): number {
  const { G, y, Y, M = 1, d, D, w, W, F, E, u } = fields;
  const yearOfEra = y ?? Y ?? 1970;
  const year = G === 0 ? 1 - yearOfEra : yearOfEra;
  if (d !== undefined) return startOfDay(year, M - 1, d);
  if (D !== undefined) return startOfDay(year, 0, D);

  const month = startOfDay(year, M - 1, 1);
  let start = month;
  if (w !== undefined) start = firstWeek(startOfDay(year, 0, 1), locale) + (w - 1) * 7 * DAY;
  else if (W !== undefined) start = firstWeek(month, locale) + (W - 1) * 7 * DAY;
  else if (F !== undefined) start = month + (F - 1) * 7 * DAY;
  else if ((E ?? u) === undefined) return month;
  const weekday = E ?? u ?? weekRule(locale).firstDay;
  return start + ((weekday - new Date(start).getUTCDay() + 7) % 7) * DAY;
}

/** A field that is out of range has spilled into its neighbour, and so reads back differently. */
function agrees(fields: Fields, wall: Date, locale: string): boolean {
  if (Number.isNaN(wall.getTime())) return false;
  return Object.entries(fields).every(([letter, value]) => {
    const isWeekYear = letter === 'Y' || (letter === 'y' && fields.w !== undefined);
    return letter === 'X' || isWeekYear || FIELD_VALUES[letter]!(new WallClock(wall.getTime()), locale) === value;
  });
}
