// The loops that turn text and values into bytes. Most of a page's time is spent here.
//
// They read characters through `String.prototype`. V8 has a dozen kinds of string, and once `text.charCodeAt` has met
// five of them it is no longer inlined, which makes every page of the process three times slower.
import type { OutputBuffer } from '../http/output-buffer.ts';
import { escapeHtml } from './escape/html.ts';
import { wordsOf, type TemplateText } from './template-text.ts';

const ASCII = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));
const ENTITIES = ASCII.map((char) => (escapeHtml(char) === char ? '' : escapeHtml(char)));
const ENTITY_LENGTHS = Uint8Array.from(ENTITIES, (entity) => entity.length);
const ENTITY_WORDS = Float64Array.from(ENTITIES, (entity) => wordsOf(Buffer.from(entity))[0] ?? 0);
const LONGEST_ENTITY = 6;
/** Past this, a native call has made up for what it costs to make. */
const LONGEST_MARKUP_IN_LOOP = 48;
/** Longer text is searched and encoded natively, and does not reserve room for the worst case. */
const LONGEST_IN_LOOP = 256;

export function putText(buffer: OutputBuffer, text: TemplateText): void {
  const at = buffer.length;
  const end = at + text.length;
  if (end > buffer.end) return buffer.writeBytes(text.bytes);
  const { words } = text;
  const { view } = buffer;
  if (words.length === 0) buffer.bytes.set(text.bytes, at);
  for (let index = 0; index < words.length; index++) view.setFloat64(at + index * 8, words[index]!, true);
  buffer.length = end;
}

/** Escapes for HTML and encodes as UTF-8 in one pass. */
export function putEscaped(buffer: OutputBuffer, text: string): void {
  const { length } = text;
  if (length > LONGEST_IN_LOOP) return buffer.write(escapeHtml(text));
  if (buffer.length + length * LONGEST_ENTITY > buffer.end) buffer.reserve(length * LONGEST_ENTITY);
  const { bytes } = buffer;
  let at = buffer.length;
  for (let index = 0; index < length; index++) {
    const code = String.prototype.charCodeAt.call(text, index);
    if (code < 0x80) {
      if (code > 0x3e || ENTITY_LENGTHS[code] === 0) bytes[at++] = code;
      else {
        buffer.view.setFloat64(at, ENTITY_WORDS[code]!, true);
        at += ENTITY_LENGTHS[code]!;
      }
    } else if (code < 0x800) {
      bytes[at++] = 0xc0 | (code >> 6);
      bytes[at++] = 0x80 | (code & 0x3f);
    } else {
      const point = code < 0xd800 ? code : text.codePointAt(index)!;
      at = putWide(bytes, at, point);
      if (point > 0xffff) index++;
    }
  }
  buffer.length = at;
}

/** Encodes what needs no escaping. */
export function putMarkup(buffer: OutputBuffer, html: string): void {
  const { length } = html;
  if (length > LONGEST_MARKUP_IN_LOOP) return buffer.write(html);
  if (buffer.length + length > buffer.end) buffer.reserve(length);
  const { bytes, length: at } = buffer;
  for (let index = 0; index < length; index++) {
    const code = String.prototype.charCodeAt.call(html, index);
    if (code >= 0x80) return buffer.write(html);
    bytes[at + index] = code;
  }
  buffer.length = at + length;
}

function putWide(bytes: Uint8Array, start: number, codePoint: number): number {
  const point = codePoint >= 0xd800 && codePoint < 0xe000 ? 0xfffd : codePoint;
  let at = start;
  if (point > 0xffff) {
    bytes[at++] = 0xf0 | (point >> 18);
    bytes[at++] = 0x80 | ((point >> 12) & 0x3f);
  } else bytes[at++] = 0xe0 | (point >> 12);
  bytes[at++] = 0x80 | ((point >> 6) & 0x3f);
  bytes[at++] = 0x80 | (point & 0x3f);
  return at;
}

/** Which ASCII characters an escaper leaves alone. */
export function keptBy(escape: (text: string) => string): Uint8Array {
  return Uint8Array.from(ASCII, (char) => Number(escape(char) === char));
}

export function consistsOf(text: string, kept: Uint8Array): boolean {
  for (let index = 0; index < text.length; index++) {
    const code = String.prototype.charCodeAt.call(text, index);
    if (code >= 0x80 || kept[code] === 0) return false;
  }
  return true;
}

/** Writes `text` into an attribute only if it consists of `kept` characters, and says whether it did. */
export function putIfKept(buffer: OutputBuffer, text: string, kept: Uint8Array): boolean {
  const { length } = text;
  if (length > LONGEST_IN_LOOP) return false;
  if (buffer.length + length * LONGEST_ENTITY > buffer.end) buffer.reserve(length * LONGEST_ENTITY);
  const { bytes } = buffer;
  let at = buffer.length;
  for (let index = 0; index < length; index++) {
    const code = String.prototype.charCodeAt.call(text, index);
    if (code >= 0x80 || kept[code] === 0) return false;
    if (ENTITY_LENGTHS[code] === 0) bytes[at++] = code;
    else {
      buffer.view.setFloat64(at, ENTITY_WORDS[code]!, true);
      at += ENTITY_LENGTHS[code]!;
    }
  }
  buffer.length = at;
  return true;
}

export function isDigits(value: unknown): value is number {
  return typeof value === 'number' && (value | 0) === value && value >= 0;
}

export function putDigits(buffer: OutputBuffer, value: number): void {
  if (buffer.length + 10 > buffer.end) buffer.reserve(10);
  const { bytes } = buffer;
  let rest = value | 0;
  let at = buffer.length + 1;
  for (let bound = 10; bound <= rest; bound *= 10) at++;
  buffer.length = at;
  do {
    const next = (rest / 10) | 0;
    bytes[--at] = 0x30 + rest - next * 10;
    rest = next;
  } while (rest > 0);
}
