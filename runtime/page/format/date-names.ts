import { memoize } from '../../support/bounded-cache.ts';
import { memoizeByLocale, withFallback } from './locales.ts';

export type DateStyle = 'short' | 'medium' | 'long' | 'full';
export type NameKind = `${'month' | 'loneMonth' | 'weekday'} ${'short' | 'long'}` | 'dayPeriod' | 'era';

function partsOf(locale: string, options: Intl.DateTimeFormatOptions): (time: number) => Intl.DateTimeFormatPart[] {
  const fixed = { timeZone: 'UTC', calendar: 'gregory', numberingSystem: 'latn' };
  const format = new Intl.DateTimeFormat(withFallback(locale), { ...options, ...fixed });
  // Newer locale data puts a narrow space before AM and PM, where Java 17 and most readers expect a plain one.
  return (time) => format.formatToParts(time).map((part) => ({ ...part, value: part.value.replaceAll('\u202f', ' ') }));
}

function namesOf(locale: string, options: Intl.DateTimeFormatOptions, type: string, times: number[]): string[] {
  const parts = partsOf(locale, options);
  return times.map((time) => parts(time).find((part) => part.type === type)?.value ?? '');
}

const MONTHS = Array.from({ length: 12 }, (_, month) => Date.UTC(2001, month, 15));
const WEEKDAYS = Array.from({ length: 7 }, (_, day) => Date.UTC(2001, 0, 7 + day));

function lookUpNames(kind: string, locale: string): string[] {
  const [field, width] = kind.split(' ') as [string, 'short' | 'long'];
  if (field === 'weekday') return namesOf(locale, { weekday: width, day: 'numeric', month: 'long' }, field, WEEKDAYS);
  if (field === 'era') return namesOf(locale, { era: 'short' }, field, [Date.UTC(-5, 0), 0]);
  if (field === 'dayPeriod') return namesOf(locale, { hour: 'numeric', hour12: true }, field, [0, 13 * 3_600_000]);
  // Many languages inflect a month that follows a day. Where it is then only a number, the lone name serves.
  const inflected = field === 'month' ? namesOf(locale, { month: width, day: 'numeric' }, field, MONTHS) : [];
  if (inflected.some((name) => /\p{L}/u.test(name))) return inflected;
  const parts = partsOf(locale, { month: width });
  return MONTHS.map((time) => parts(time).reduce((name, part) => name + part.value, ''));
}

/** Months from January, weekdays from Sunday, AM and PM, or BC and AD. */
export const dateNames: (kind: NameKind, locale: string) => readonly string[] = memoizeByLocale(lookUpNames);

interface WeekRule {
  /** 1 for Monday to 7 for Sunday. */
  firstDay: number;
  /** How many days of a year its first week must hold. */
  minimalDays: number;
}

/** Where week 1 holds at least four days of its year, by CLDR. From Node 24 on, `Intl` does not say. */
const FOUR_DAY_REGIONS =
  'AD AT AX BE BG CH CZ DE DK EE ES FI FJ FO FR GB GF GG GI GP GR HU IE IM IS IT JE LI LT LU MC MQ NL NO PL PT RE RU SE SJ SK SM VA';

export const weekRule = memoize(64, (tag): WeekRule => {
  // Java takes the rule from the region alone, where Intl would guess one from the language.
  const region = new Intl.Locale(tag).region ?? 'US';
  const locale = new Intl.Locale('en', { region }) as {
    weekInfo?: Partial<WeekRule>;
    getWeekInfo?(): Partial<WeekRule>;
  };
  const { firstDay = 7 } = locale.getWeekInfo?.() ?? locale.weekInfo ?? {};
  return { firstDay, minimalDays: FOUR_DAY_REGIONS.split(' ').includes(region) ? 4 : 1 };
});

/** One digit in each field shows which are padded, and a Tuesday in February has long names. */
const SAMPLE = Date.UTC(2009, 1, 3, 4, 5, 6);

const SHORTEST_FIRST: DateStyle[] = ['short', 'medium', 'long', 'full'];

/** The locale's own pattern, in Java's notation, for a date style, a time style or both. */
export function styleDatePattern(locale: string, dateStyle?: DateStyle, timeStyle?: DateStyle): string {
  const shorter = SHORTEST_FIRST.find((style) => style === dateStyle || style === timeStyle);
  if (!dateStyle || !timeStyle || shorter === dateStyle) return intlPattern(locale, dateStyle, timeStyle);
  // What joins the halves (", " or " at ") goes by the date's style in Intl, and by the shorter one in Java.
  const joined = intlPattern(locale, shorter, timeStyle);
  const date = intlPattern(locale, shorter);
  if (!joined.includes(date)) return intlPattern(locale, dateStyle, timeStyle);
  return joined.replace(date, () => intlPattern(locale, dateStyle));
}

function intlPattern(locale: string, dateStyle?: DateStyle, timeStyle?: DateStyle): string {
  const parts = partsOf(locale, { dateStyle, timeStyle })(SAMPLE);
  const hour = parts.some((part) => part.type === 'dayPeriod') ? 'h' : 'H';
  const letters: Record<string, string> = { day: 'd', month: 'M', hour, minute: 'm', second: 's' };
  const fieldOf = ({ type, value }: Intl.DateTimeFormatPart): string => {
    if (type === 'year') return value.length === 2 ? 'yy' : 'y';
    if (type === 'weekday') return 'EEEE';
    if (type === 'dayPeriod') return 'a';
    if (type === 'era') return 'G';
    if (type === 'timeZoneName') return timeStyle === 'full' ? 'zzzz' : 'z';
    if (type === 'month' && !/^\d+$/.test(value)) return dateStyle === 'long' || dateStyle === 'full' ? 'MMMM' : 'MMM';
    return letters[type]?.repeat(value.length) ?? value.replaceAll("'", "''").replace(/[a-z]+(?:''[a-z]+)*/gi, "'$&'");
  };
  return parts.map(fieldOf).join('');
}
