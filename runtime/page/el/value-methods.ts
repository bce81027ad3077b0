import { toLanguageTag } from '../../support/locale.ts';
import { toText } from './coerce.ts';
import { isSame } from './equality.ts';
import { compare, negate } from './operators.ts';
import type { Methods } from './values.ts';

/** What every Java object has. */
export const objectMethods: Methods<unknown> = {
  equals: isSame,
  toString: toText,
};

const whole = (value: number | bigint) => (typeof value === 'bigint' ? value : Math.trunc(value) || 0);

export const numberMethods: Methods<number | bigint> = {
  intValue: whole,
  longValue: whole,
  shortValue: whole,
  doubleValue: (base) => Number(base),
  floatValue: (base) => Number(base),
  isNaN: (base) => Number.isNaN(base),
  isInfinite: (base) => base === Infinity || base === -Infinity,
  compareTo: compare,
  abs: (base) => (base < 0 ? negate(base) : base),
  negate,
  signum: (base) => Math.sign(Number(base)),
};

export const booleanMethods: Methods<boolean> = {
  booleanValue: (base) => base,
  compareTo: compare,
};

const isBefore = (base: Date, other: unknown) => compare(base, other) < 0;
const isAfter = (base: Date, other: unknown) => compare(base, other) > 0;

export const dateMethods: Methods<Date> = {
  before: isBefore,
  after: isAfter,
  isBefore,
  isAfter,
  compareTo: compare,
  toEpochMilli: (base) => base.getTime(),
  toString: toText,
};

export const errorMethods: Methods<Error> = {
  getLocalizedMessage: (base) => base.message,
  getCause: (base) => base.cause,
  getStackTrace: (base) => Array.from(base.stack?.matchAll(/^\s+at (.*)$/gm) ?? [], (frame) => frame[1]),
};

function displayName(type: 'language' | 'region', code: string | undefined, inLocale: unknown): string | undefined {
  const tag = toLanguageTag(toText(inLocale ?? 'en'));
  return code ? new Intl.DisplayNames(tag, { type, languageDisplay: 'standard' }).of(code) : '';
}

export const localeMethods: Methods<Intl.Locale> = {
  getCountry: (base) => base.region ?? '',
  toLanguageTag: (base) => base.toString(),
  getDisplayName: (base, inLocale) => displayName('language', base.baseName, inLocale),
  getDisplayLanguage: (base, inLocale) => displayName('language', base.language, inLocale),
  getDisplayCountry: (base, inLocale) => displayName('region', base.region, inLocale),
};
