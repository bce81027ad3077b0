// A message is read at run time, so the compiler cannot choose the escapers for an argument inside one of its tags.
import { Markup } from '../../support/markup.ts';
import type { Text } from '../el/derived-markup.ts';
import { attributeKind } from '../escape/attribute-kind.ts';
import { escapeHtml } from '../escape/html.ts';
import { escapeUnquoted } from '../escape/markup-guards.ts';
import { isHarmlessAttribute } from '../escape/names.ts';
import { guardPrompt, scriptPrefixOf } from '../escape/prompt.ts';
import { BLOCKED_URL, encodeComponent, encodeSrcset, encodeUrl, isSafeUrl } from '../escape/url.ts';

const TAG = /<!--[^]*?(?:-->|$)|<(\/?[a-z][^\s/>]*|\/?$)((?:=\s*"[^"]*"?|=\s*'[^']*'?|[^>])*)(>?)/gi;
const ATTRIBUTE = /([^\s=/]+)\s*=\s*(?:"([^"]*)("?)|'([^']*)('?)|(\S*))/g;
const HARMLESS_ELEMENT = /^(?:b|i|u|em|strong|small|span|div|p|h[1-6]|[1-6])$/i;

/** Escapes an argument for the place where the message's HTML so far, `before`, ends. */
export function argumentAsHtml(value: Text, before: string): string {
  const text = typeof value === 'string' ? value : Markup.plain(value);
  if (typeof value !== 'string' && Markup.isTrusted(value)) return Markup.html(value);
  let code = '';
  for (const [whole, name, attributes = '', end] of before === '' ? [] : before.matchAll(TAG)) {
    const tag = name?.toLowerCase();
    if (code !== '') code = tag === `/${code}` ? '' : code;
    else if (tag === undefined && !whole.endsWith('-->')) return escapeHtml(text).replaceAll('-', '&#045;');
    else if (end === '') return inTag(text, tag!, attributes);
    else if (tag === 'script' || tag === 'style') code = tag;
  }
  if (code !== '') return code === 'script' ? inScript(text) : inStyle(text);
  return typeof value === 'string' ? escapeHtml(value) : Markup.html(value);
}

function inTag(text: string, tag: string, attributes: string): string {
  if (attributes === '') return HARMLESS_ELEMENT.test(text) || /^\d/.test(text) ? escapeUnquoted(text) : 'span';
  const last = [...attributes.matchAll(ATTRIBUTE)].at(-1);
  const [whole = '', name = '', double, doubleEnd, single, singleEnd, bare] = last ?? [];
  if (!last || last.index + whole.length < attributes.length || doubleEnd || singleEnd) {
    const isWholeName = /\s$/.test(attributes) && isHarmlessAttribute(tag, text);
    return isWholeName ? text : '';
  }
  const content = inAttribute(text, tag, name, double ?? single ?? bare!);
  // Left empty, an unquoted value would swallow the next attribute.
  return bare === undefined ? escapeHtml(content) : escapeUnquoted(bare === '' ? content || ' ' : content);
}

function inAttribute(text: string, tag: string, name: string, before: string): string {
  const kind = attributeKind(tag, name);
  if (kind === 'text') return text;
  if (kind === 'prompt' && scriptPrefixOf(before) === undefined) return guardPrompt(text, before);
  if (kind === 'css') return inStyle(text);
  if (kind === 'srcset') return encodeSrcset(text);
  if ((kind !== 'url' && kind !== 'image') || /^\s*(?:javascript|js):/i.test(before)) return inScript(text);
  if (/[?#]/.test(before)) return encodeComponent(text);
  return /[/:]/.test(before) || isSafeUrl(before + text, false, kind === 'image') ? encodeUrl(text) : BLOCKED_URL;
}

const hex = (character: string, width: number) => character.codePointAt(0)!.toString(16).padStart(width, '0');

/** The same text inside any kind of string; outside one, no more than a number or a name. */
function inScript(text: string): string {
  return /^-?[\d.]+$/.test(text) ? text : text.replace(/[^\w ]/g, (character) => `\\u${hex(character, 4)}`);
}

function inStyle(text: string): string {
  return text.replace(/[^\w #%.,-]/gu, (character) => `\\${hex(character, 6)}`);
}
