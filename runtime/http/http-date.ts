export function formatHttpDate(date: number | Date): string {
  return new Date(date).toUTCString();
}

/** Milliseconds, or `NaN`. `Date.parse` alone finds a date in nearly any text, and reads it in the machine's zone. */
export function parseHttpDate(text: string | null): number {
  if (text === null || !/^[a-z]{3,9},? .*\d\d:\d\d:\d\d/i.test(text)) return NaN;
  return Date.parse(/(GMT|UTC|[+-]\d{4})$/.test(text) ? text : `${text} GMT`);
}
