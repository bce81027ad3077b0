// Turns one field's text into what its schema wants.
import { styledDateFormat } from '../../page/format/date-format.ts';
import { timeZoneOf } from '../../page/format/formatting.ts';
import { temporalTypeOf } from '../../page/format/inputs.ts';
import { styledNumberFormat } from '../../page/format/number-format.ts';
import { findTimeZone, type TimeZone } from '../../page/format/time-zone.ts';
import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import { tagOf } from '../../support/locale.ts';
import { localeOf } from '../dispatch-state.ts';
import { has, type Option, type Shape } from './shape/shape.ts';
import { readDate, readShown } from './typed-dates.ts';
import { narrow, readNumber, readNumberText } from './typed-numbers.ts';

/** How the visitor writes numbers and dates. Most text needs neither, so they are looked up on demand. */
export interface Conventions {
  readonly locale: (() => string) | null;
  readonly zone: () => TimeZone;
}

export function conventionsOf(request: HttpServletRequest): Conventions {
  let locale: string | undefined;
  return { locale: () => (locale ??= tagOf(localeOf(request))), zone: () => timeZoneOf(request) };
}

/** What the field held when its form was shown. */
export interface Before {
  readonly value?: unknown;
  /** The hidden field of `form:input`. */
  readonly shown?: string | undefined;
}

/** `value` is `undefined` for an absent field. `problem` says what is wrong, for a schema that has no words of its own. */
export interface Reading {
  readonly value: unknown;
  readonly problem?: string;
}

const EXAMPLE_DAY = Date.UTC(2024, 11, 31);

export function readText(text: string, shape: Shape, conventions: Conventions, before: Before = {}): Reading {
  const isListed = shape.some((option) => option.kind === 'choice' && option.values.includes(text));
  if (isListed || shape.length === 0 || has(shape, 'unknown')) return { value: text };
  if (text === '' && before.value === null && has(shape, 'null')) return { value: null };
  if (has(shape, 'text')) return { value: keepLineEnds(text, before.value) };
  if (text.trim() === '') return readBlank(text, shape);

  for (const option of has(shape, 'format', 'parsed') ? [] : shape) {
    const value = readAs(option, text, conventions, before);
    if (value !== undefined) return { value };
  }
  return unreadable(text, shape, conventions.locale ?? (() => 'en-US'));
}

/** A browser sends every line end of a text area as CRLF. */
function keepLineEnds(text: string, before: unknown): string {
  return typeof before === 'string' && text.includes('\r') && before.replace(/\r\n?|\n/g, '\r\n') === text
    ? before
    : text;
}

function readBlank(text: string, shape: Shape): Reading {
  if (has(shape, 'absent')) return { value: undefined };
  if (has(shape, 'null')) return { value: null };
  // The schema refuses these itself, in better words than it has for a missing value.
  if (has(shape, 'format', 'choice') && !has(shape, 'parsed', 'number', 'bigint', 'date')) return { value: text };
  return { value: undefined, problem: has(shape, 'file') ? 'Choose a file' : 'Enter a value' };
}

export function readBoolean(text: string): boolean | undefined {
  if (/^(true|on|yes|1)$/i.test(text.trim())) return true;
  return /^(false|off|no|0)$/i.test(text.trim()) ? false : undefined;
}

function readAs(option: Option, text: string, conventions: Conventions, before: Before): unknown {
  switch (option.kind) {
    case 'number': {
      const value = readNumber(text, conventions.locale, option.isWhole);
      return Number.isNaN(value) ? undefined : value;
    }
    case 'bigint': {
      const digits = readNumberText(text, conventions.locale, true) ?? '';
      return /^[+-]?\d{1,1000}$/.test(digits) ? BigInt(digits) : undefined;
    }
    case 'boolean':
      return readBoolean(text);
    case 'choice':
      return option.values.find((value) =>
        typeof value === 'boolean'
          ? value === readBoolean(text)
          : typeof value !== 'string' && String(value) === narrow(text),
      );
    case 'date': {
      const time = readTime(text, conventions, before);
      return Number.isNaN(time) ? undefined : new Date(time);
    }
    case 'temporal':
      return readTemporal(option.class as unknown as TemporalClass, text, conventions, before);
    default:
      return undefined;
  }
}

export function readTime(text: string, { locale, zone }: Conventions, { value, shown }: Before = {}): number {
  const was = readShown(shown);
  const held =
    value instanceof Date ? value.getTime() : (value as { epochMilliseconds?: number } | null)?.epochMilliseconds;
  return readDate(text, was.zone ?? zone(), locale, Number.isNaN(was.time) ? held : was.time);
}

interface TemporalClass {
  readonly prototype: object;
  from(text: string): unknown;
}

function readTemporal(type: TemporalClass, text: string, conventions: Conventions, before: Before): unknown {
  const name = temporalTypeOf(type.prototype);
  const isExact = name === 'Instant' || name === 'ZonedDateTime';
  try {
    if (/^P|\]$/.test(text)) return type.from(text);
    const time = isExact
      ? readTime(text, conventions, before)
      : readDate(text, findTimeZone('UTC')!, conventions.locale);
    const iso = new Date(time).toISOString();
    const zone = (readShown(before.shown).zone ?? conventions.zone()).id.replace(/^GMT(?=[+-])/, '');
    return type.from(name === 'ZonedDateTime' ? `${iso}[${zone}]` : isExact ? iso : iso.slice(0, -1));
  } catch {
    return undefined;
  }
}

/** The schema refuses it: as text, or where it would coerce text, as a value that is no number or date. */
function unreadable(text: string, shape: Shape, locale: () => string): Reading {
  const coerces = shape.some((option) => 'coerces' in option && option.coerces);
  if (has(shape, 'format', 'parsed')) return { value: text };
  if (has(shape, 'number', 'bigint')) {
    const takesFraction = shape.some((option) => option.kind === 'number' && !option.isWhole);
    const example = styledNumberFormat('number', locale()).format(takesFraction ? 1234.5 : 1234);
    return { value: coerces ? NaN : text, problem: `Enter a number such as ${example}` };
  }
  if (has(shape, 'date', 'temporal')) {
    const example = styledDateFormat('short', '', locale()).format(EXAMPLE_DAY, findTimeZone('UTC')!);
    // The hour that summer time skips does not exist.
    const what = /\d:\d\d/.test(text) ? 'a date and time that exist' : `a date that exists, such as ${example}`;
    return { value: coerces ? new Date(NaN) : text, problem: `Enter ${what}` };
  }
  return has(shape, 'file')
    ? { value: text, problem: 'The form must be sent as multipart/form-data' }
    : { value: text };
}
