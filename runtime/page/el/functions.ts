// JSTL's fn: library. Every export is one function, and its `length` is the number of arguments that it takes.

import { runtimeError } from '../../support/errors/index.ts';
import { Markup } from '../../support/markup.ts';
import { escapeHtml } from '../escape/html.ts';
import { toInteger, toText } from './coerce.ts';
import { asText, changeCase, derive, joinText, replaceText, trimText, type Text } from './derived-markup.ts';
import { describe, isIterable, sizeOf } from './values.ts';

export function contains(text: unknown, part: unknown): boolean {
  return toText(text).includes(toText(part));
}

export function containsIgnoreCase(text: unknown, part: unknown): boolean {
  return toText(text).toUpperCase().includes(toText(part).toUpperCase());
}

export function startsWith(text: unknown, prefix: unknown): boolean {
  return toText(text).startsWith(toText(prefix));
}

export function endsWith(text: unknown, suffix: unknown): boolean {
  return toText(text).endsWith(toText(suffix));
}

export function indexOf(text: unknown, part: unknown): number {
  return toText(text).indexOf(toText(part));
}

export function escapeXml(text: unknown): Markup {
  const plain = Markup.is(text) ? Markup.plain(text) : toText(text);
  const escaped = escapeHtml(plain);
  return new Markup(escaped, escaped, plain);
}

export function join(elements: unknown, separator: unknown): Text {
  if (elements == null) return '';
  if (!isIterable(elements)) throw runtimeError('TSP_EL_WRONG_TYPE', describe(elements), 'an array for fn:join');
  return joinText(Array.from(elements, asText), asText(separator));
}

export function length(value: unknown): number {
  if (typeof value === 'string' || Array.isArray(value) || Markup.is(value)) return value.length;
  if (value == null) return 0;
  const size = sizeOf(value);
  if (size >= 0) return size;
  if (isIterable(value)) return [...value].length;
  throw runtimeError('TSP_EL_WRONG_TYPE', describe(value), 'a string, a collection or a map for fn:length');
}

export function replace(text: unknown, before: unknown, after: unknown): Text {
  const target = toText(before);
  return target === '' ? asText(text) : replaceText(asText(text), target, asText(after));
}

/** Splits at each of the characters in `delimiters`, and drops empty parts. */
export function split(text: unknown, delimiters: unknown): Text[] {
  const source = asText(text);
  if (source.length === 0) return [''];
  const stops = new Set(toText(delimiters));
  const tokens = [''];
  for (const character of source.toString()) {
    if (stops.has(character)) tokens.push('');
    else tokens[tokens.length - 1] += character;
  }
  return tokens.filter((token) => token !== '').map((token) => derive(source, token));
}

/** A negative `end` is the end of the text. */
export function substring(text: unknown, begin: unknown, end: unknown): Text {
  const source = asText(text);
  const stop = toInteger(end);
  return derive(source, source.toString().slice(Math.max(toInteger(begin), 0), stop < 0 ? undefined : stop));
}

export function substringAfter(text: unknown, part: unknown): Text {
  const source = asText(text);
  const target = toText(part);
  const index = source.toString().indexOf(target);
  return index < 0 ? '' : derive(source, source.toString().slice(index + target.length));
}

export function substringBefore(text: unknown, part: unknown): Text {
  const source = asText(text);
  const index = source.toString().indexOf(toText(part));
  return index < 0 ? '' : derive(source, source.toString().slice(0, index));
}

export function toLowerCase(text: unknown): Text {
  return typeof text === 'string' ? text.toLowerCase() : changeCase(asText(text), (form) => form.toLowerCase());
}

export function toUpperCase(text: unknown): Text {
  return typeof text === 'string' ? text.toUpperCase() : changeCase(asText(text), (form) => form.toUpperCase());
}

export function trim(text: unknown): Text {
  return trimText(asText(text));
}
