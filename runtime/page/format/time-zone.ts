import { BoundedCache, memoize } from '../../support/bounded-cache.ts';
import { withFallback } from './locales.ts';

export const MINUTE = 60_000;
export const DAY = 1440 * MINUTE;

/** No zone has changed its offset and changed it back within this time. */
const SPAN = 4 * DAY;
const LATEST = 8.64e15;

export interface TimeZone {
  readonly id: string;
  /** Milliseconds ahead of UTC at an instant. */
  offsetAt(time: number): number;
  nameAt(time: number, width: 'short' | 'long', locale: string): string;
}

export function offsetText(offset: number, separator: string): string {
  const minutes = Math.trunc(Math.abs(offset) / MINUTE);
  const two = (value: number) => String(value).padStart(2, '0');
  return (offset < 0 ? '-' : '+') + two(Math.trunc(minutes / 60)) + separator + two(minutes % 60);
}

/** Reads `+8`, `-0330` or `+05:30`; null if it is out of range. */
export function parseOffset(text: string): number | null {
  const [, sign, hours, minutes = 0, seconds = 0] = /^([+-])(\d\d??)(?::?(\d\d)(?::(\d\d))?)?$/.exec(text) ?? [];
  if (!sign || Number(hours) > 23 || Number(minutes) > 59) return null;
  return (sign === '-' ? -1 : 1) * ((Number(hours) * 60 + Number(minutes)) * MINUTE + Number(seconds) * 1000);
}

function intlName(id: string, time: number, width: 'short' | 'long', locale: string): string {
  const format = new Intl.DateTimeFormat(withFallback(locale), { timeZone: id, timeZoneName: width });
  return format.formatToParts(time).find((part) => part.type === 'timeZoneName')?.value ?? id;
}

/** Each locale has abbreviations for its own part of the world only, while Java has them everywhere. */
const ABBREVIATING_LOCALES = ['en-US', 'en-GB', 'en-AU', 'en-IN', 'en-CA', 'en-ZA', 'en-SG', 'en-HK', 'ja', 'pt-BR'];
const ABBREVIATIONS: Record<string, string> = {
  'China Standard Time': 'CST',
  'Korean Standard Time': 'KST',
  'Moscow Standard Time': 'MSK',
};

function abbreviation(id: string, time: number, locale: string): string {
  for (const candidate of [locale, ...ABBREVIATING_LOCALES]) {
    const name = intlName(id, time, 'short', candidate);
    if (!/[+−-]/.test(name)) return name;
  }
  return ABBREVIATIONS[intlName(id, time, 'long', 'en-US')] ?? intlName(id, time, 'short', 'en-US');
}

interface Span {
  readonly before: number;
  readonly after: number;
  readonly changesAt: number;
}

class Zone implements TimeZone {
  readonly id: string;
  /** Null in a zone with a fixed offset. */
  readonly #probe: Intl.DateTimeFormat | null;
  readonly #fixedOffset: number;
  readonly #spans = new BoundedCache<number, Span>(10_000);
  readonly #names = new BoundedCache<string, string>(200);

  constructor(id: string, fixedOffset?: number) {
    this.id = id;
    this.#fixedOffset = fixedOffset ?? 0;
    const options = { timeZone: id, hour: 'numeric', timeZoneName: 'longOffset' } as const;
    this.#probe = fixedOffset === undefined ? new Intl.DateTimeFormat('en-US', options) : null;
  }

  /** Asking Intl takes microseconds, so its answers are remembered for spans of some days. */
  offsetAt(time: number): number {
    if (!this.#probe) return this.#fixedOffset;
    const index = Math.floor(time / SPAN);
    const span = this.#spans.get(index) ?? this.#spans.keep(index, this.#spanFrom(index * SPAN));
    return time < span.changesAt ? span.before : span.after;
  }

  #spanFrom(start: number): Span {
    let [early, late] = [start, start + SPAN];
    const [before, after] = [this.#ask(early), this.#ask(late)];
    while (before !== after && late - early > 1) {
      const middle = early + Math.floor((late - early) / 2);
      if (this.#ask(middle) === before) early = middle;
      else late = middle;
    }
    return { before, after, changesAt: late };
  }

  #ask(time: number): number {
    const text = this.#probe!.format(Math.max(-LATEST, Math.min(time, LATEST)));
    return parseOffset(text.slice(text.indexOf('GMT') + 3).replace('−', '-')) ?? 0;
  }

  nameAt(time: number, width: 'short' | 'long', locale: string): string {
    if (!this.#probe && (width === 'short' || this.id !== 'UTC')) {
      return width === 'long' && this.id === 'GMT' ? 'Greenwich Mean Time' : this.id;
    }
    const key = `${width} ${locale} ${this.offsetAt(time)}`;
    const known = this.#names.get(key);
    if (known !== undefined) return known;
    const name = width === 'long' ? intlName(this.id, time, width, locale) : abbreviation(this.id, time, locale);
    return this.#names.keep(key, name);
  }

  getID(): string {
    return this.id;
  }

  toString(): string {
    return this.id;
  }
}

export function isTimeZone(value: unknown): value is TimeZone {
  return value instanceof Zone;
}

/** The zone for an IANA name or for `GMT+8`, or null if there is none. */
export const findTimeZone = memoize(100, (id): TimeZone | null => {
  if (id === 'UTC' || id === 'GMT') return new Zone(id, 0);
  const offset = parseOffset(id.replace(/^GMT/, ''));
  if (offset !== null) return new Zone(`GMT${offsetText(offset, ':')}`, offset);
  try {
    return new Zone(id);
  } catch {
    return null;
  }
});

/** The instant of a wall-clock time: the later one where clocks went back, and null where they skipped it. */
export function instantOf(wallTime: number, zone: TimeZone): number | null {
  for (const offset of [zone.offsetAt(wallTime + DAY), zone.offsetAt(wallTime - DAY)]) {
    if (zone.offsetAt(wallTime - offset) === offset) return wallTime - offset;
  }
  return null;
}
