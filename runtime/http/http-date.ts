import { BoundedCache } from '../support/bounded-cache.ts';

/** Mostly the times of files, which are asked for again and again. */
const formatted = new BoundedCache<number, string>(500);

export function formatHttpDate(date: number | Date): string {
  const time = new Date(date).getTime();
  return formatted.get(time) ?? formatted.keep(time, new Date(time).toUTCString());
}

/** Milliseconds, or `NaN`. `Date.parse` alone finds a date in nearly any text, and reads it in the machine's zone. */
export function parseHttpDate(text: string | null): number {
  if (text === null || !/^[a-z]{3,9},? .*\d\d:\d\d:\d\d/i.test(text)) return NaN;
  return Date.parse(/(GMT|UTC|[+-]\d{4})$/.test(text) ? text : `${text} GMT`);
}
