import { weekRule } from './date-names.ts';
import { DAY } from './time-zone.ts';
import type { WallClock } from './wall-clock.ts';

/** Midnight UTC of a day; unlike `Date.UTC`, years below 100 are what they say. */
export function startOfDay(year: number, month: number, day: number): number {
  return new Date(0).setUTCFullYear(year, month, day);
}

const daysSince = (start: number, wall: WallClock) => Math.floor((wall.time - start) / DAY);

/** When week 1 starts, for a year or month that starts at `start`. */
export function firstWeek(start: number, locale: string): number {
  const { firstDay, minimalDays } = weekRule(locale);
  const daysBefore = (new Date(start).getUTCDay() - firstDay + 7) % 7;
  return start + (7 - daysBefore >= minimalDays ? -daysBefore : 7 - daysBefore) * DAY;
}

function weekYear(wall: WallClock, locale: string): number {
  const { year } = wall;
  return [year + 1, year].find((next) => wall.time >= firstWeek(startOfDay(next, 0, 1), locale)) ?? year - 1;
}

const weekSince = (start: number, wall: WallClock, locale: string) =>
  Math.floor(daysSince(firstWeek(start, locale), wall) / 7) + 1;

const yearOfEra = (year: number) => (year > 0 ? year : 1 - year);

/** The value of each pattern letter. */
export const FIELD_VALUES: Record<string, (wall: WallClock, locale: string) => number> = {
  G: (wall) => (wall.year > 0 ? 1 : 0),
  y: (wall) => yearOfEra(wall.year),
  Y: (wall, locale) => yearOfEra(weekYear(wall, locale)),
  M: (wall) => wall.month + 1,
  L: (wall) => wall.month + 1,
  w: (wall, locale) => weekSince(startOfDay(weekYear(wall, locale), 0, 1), wall, locale),
  W: (wall, locale) => weekSince(startOfDay(wall.year, wall.month, 1), wall, locale),
  D: (wall) => daysSince(startOfDay(wall.year, 0, 1), wall) + 1,
  d: (wall) => wall.day,
  F: (wall) => Math.ceil(wall.day / 7),
  E: (wall) => wall.weekday,
  u: (wall) => wall.weekday || 7,
  a: (wall) => (wall.hour < 12 ? 0 : 1),
  H: (wall) => wall.hour,
  k: (wall) => wall.hour || 24,
  K: (wall) => wall.hour % 12,
  h: (wall) => wall.hour % 12 || 12,
  m: (wall) => ((wall.milliseconds / 60_000) | 0) % 60,
  s: (wall) => ((wall.milliseconds / 1000) | 0) % 60,
  S: (wall) => wall.milliseconds % 1000,
};
