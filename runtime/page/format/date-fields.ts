import { weekRule } from './date-names.ts';
import { DAY } from './time-zone.ts';

/** Midnight UTC of a day; unlike `Date.UTC`, years below 100 are what they say. */
export function startOfDay(year: number, month: number, day: number): number {
  return new Date(0).setUTCFullYear(year, month, day);
}

const daysSince = (start: number, wall: Date) => Math.floor((wall.getTime() - start) / DAY);

/** When week 1 starts, for a year or month that starts at `start`. */
export function firstWeek(start: number, locale: string): number {
  const { firstDay, minimalDays } = weekRule(locale);
  const daysBefore = (new Date(start).getUTCDay() - firstDay + 7) % 7;
  return start + (7 - daysBefore >= minimalDays ? -daysBefore : 7 - daysBefore) * DAY;
}

function weekYear(wall: Date, locale: string): number {
  const year = wall.getUTCFullYear();
  return [year + 1, year].find((next) => wall.getTime() >= firstWeek(startOfDay(next, 0, 1), locale)) ?? year - 1;
}

const weekSince = (start: number, wall: Date, locale: string) =>
  Math.floor(daysSince(firstWeek(start, locale), wall) / 7) + 1;

const yearOfEra = (year: number) => (year > 0 ? year : 1 - year);

/** The value of each pattern letter. `wall` is a date whose UTC fields show the wall clock. */
export const FIELD_VALUES: Record<string, (wall: Date, locale: string) => number> = {
  G: (wall) => (wall.getUTCFullYear() > 0 ? 1 : 0),
  y: (wall) => yearOfEra(wall.getUTCFullYear()),
  Y: (wall, locale) => yearOfEra(weekYear(wall, locale)),
  M: (wall) => wall.getUTCMonth() + 1,
  L: (wall) => wall.getUTCMonth() + 1,
  w: (wall, locale) => weekSince(startOfDay(weekYear(wall, locale), 0, 1), wall, locale),
  W: (wall, locale) => weekSince(startOfDay(wall.getUTCFullYear(), wall.getUTCMonth(), 1), wall, locale),
  D: (wall) => daysSince(startOfDay(wall.getUTCFullYear(), 0, 1), wall) + 1,
  d: (wall) => wall.getUTCDate(),
  F: (wall) => Math.ceil(wall.getUTCDate() / 7),
  E: (wall) => wall.getUTCDay(),
  u: (wall) => wall.getUTCDay() || 7,
  a: (wall) => (wall.getUTCHours() < 12 ? 0 : 1),
  H: (wall) => wall.getUTCHours(),
  k: (wall) => wall.getUTCHours() || 24,
  K: (wall) => wall.getUTCHours() % 12,
  h: (wall) => wall.getUTCHours() % 12 || 12,
  m: (wall) => wall.getUTCMinutes(),
  s: (wall) => wall.getUTCSeconds(),
  S: (wall) => wall.getUTCMilliseconds(),
};
