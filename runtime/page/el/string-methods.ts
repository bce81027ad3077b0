import { runtimeError } from '../../support/errors/index.ts';
import { toLanguageTag } from '../../support/locale.ts';
import { toInteger, toText } from './coerce.ts';
import { asText, changeCase, derive, joinText, replaceText, trimText, type Text } from './derived-markup.ts';
import { matchesPattern, replacePattern, splitByPattern } from './java-regex.ts';
import { concat } from './operators.ts';
import { formatString } from './string-format.ts';
import { unwrap, type Methods } from './values.ts';

/** An index from 0 to `last`, into something of the given length. */
export function checkedIndex(value: unknown, length: number, last = length - 1): number {
  const index = toInteger(value);
  if (index < 0 || index > last) throw runtimeError('TSP_EL_OUT_OF_RANGE', index, length);
  return index;
}

export function checkedRange(begin: unknown, end: unknown, length: number): [number, number] {
  const stop = end === undefined ? length : checkedIndex(end, length, length);
  return [checkedIndex(begin, length, stop), stop];
}

function compareStrings(left: string, right: string): number {
  for (let i = 0; i < left.length && i < right.length; i++) {
    if (left[i] !== right[i]) return left.charCodeAt(i) - right.charCodeAt(i);
  }
  return left.length - right.length;
}

/** Character by character, as Java does: "ß" is not "SS". */
function foldCase(text: string): string {
  return text.replace(/[^]/gu, (character) => {
    const upper = character.toUpperCase();
    return (upper.length === character.length ? upper : character).toLowerCase();
  });
}

const needle = (value: unknown) => (typeof value === 'number' ? String.fromCodePoint(value) : toText(value));

function substring(base: Text, begin: unknown, end?: unknown): Text {
  return derive(base, base.toString().slice(...checkedRange(begin, end, base.length)));
}

function replace(base: Text, target: unknown, replacement: unknown): Text {
  if (target instanceof RegExp) return derive(base, base.toString().replace(target, unwrap(replacement) as string));
  const text = toText(target);
  if (text !== '') return replaceText(base, text, asText(replacement));
  const characters = base.toString().split('');
  return joinText(['', ...characters.map((character) => derive(base, character)), ''], asText(replacement));
}

function replaceMatches(base: Text, pattern: unknown, replacement: unknown, limit: number): Text {
  if (pattern instanceof RegExp) return replace(base, pattern, replacement);
  return derive(base, replacePattern(base.toString(), toText(pattern), toText(replacement), limit));
}

function split(base: Text, pattern: unknown, limit?: unknown): Text[] {
  const text = base.toString();
  const parts =
    pattern instanceof RegExp
      ? text.split(pattern, limit as number | undefined)
      : splitByPattern(text, toText(pattern), toInteger(limit));
  return parts.map((part) => derive(base, part));
}

const localeTag = (locale: unknown) => toLanguageTag(toText(locale));

export const stringMethods: Methods<Text> = {
  length: (base) => base.length,
  isEmpty: (base) => base.length === 0,
  isBlank: (base) => /^(?:(?![\xa0\u2007\u202f\ufeff])[\s\x1c-\x1f])*$/.test(base.toString()),
  toString: (base: Text) => base,
  charAt: (base, index) => derive(base, base.toString().charAt(checkedIndex(index, base.length))),
  toCharArray: (base) => base.toString().split(''),
  getBytes: (base) => Buffer.from(base.toString()),
  contains: (base, part) => base.toString().includes(toText(part)),
  startsWith: (base, prefix, offset) => base.toString().startsWith(toText(prefix), toInteger(offset)),
  endsWith: (base, suffix) => base.toString().endsWith(toText(suffix)),
  indexOf: (base, part, from) => base.toString().indexOf(needle(part), toInteger(from)),
  lastIndexOf: (base, part, from) => base.toString().lastIndexOf(needle(part), toInteger(from ?? base.length)),
  contentEquals: (base, other) => base.toString() === toText(other),
  equalsIgnoreCase: (base, other) => other != null && foldCase(base.toString()) === foldCase(toText(other)),
  compareTo: (base, other) => compareStrings(base.toString(), toText(other)),
  compareToIgnoreCase: (base, other) => compareStrings(foldCase(base.toString()), foldCase(toText(other))),
  hashCode(base) {
    const text = base.toString();
    let hash = 0;
    for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
    return hash;
  },
  concat,
  substring,
  subSequence: substring,
  trim: (base) => trimText(base),
  strip: (base) => trimText(base, (form) => form.trim()),
  stripLeading: (base) => trimText(base, (form) => form.trimStart()),
  stripTrailing: (base) => trimText(base, (form) => form.trimEnd()),
  toUpperCase: (base, locale) =>
    changeCase(base, (form) => (locale == null ? form.toUpperCase() : form.toLocaleUpperCase(localeTag(locale)))),
  toLowerCase: (base, locale) =>
    changeCase(base, (form) => (locale == null ? form.toLowerCase() : form.toLocaleLowerCase(localeTag(locale)))),
  formatted: (base, ...args) => derive(base, formatString(base.toString(), args)),
  repeat: (base, count) => derive(base, base.toString().repeat(toInteger(count))),
  replace,
  replaceAll: (base, pattern, replacement) => replaceMatches(base, pattern, replacement, Infinity),
  replaceFirst: (base, pattern, replacement) => replaceMatches(base, pattern, replacement, 1),
  matches: (base, pattern) => matchesPattern(base.toString(), toText(pattern)),
  split,
};
