import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import type Iconv from 'iconv-lite';
import { memoize } from '../support/bounded-cache.ts';
import { runtimeError } from '../support/errors/index.ts';

/** A character encoding. Characters that it lacks encode as `?`, and invalid bytes decode as U+FFFD. */
export interface Charset {
  /** As it goes in a header, such as `'windows-1252'`. */
  readonly name: string;
  /** Keeps a byte order mark, except in `UTF-16` and `UTF-32`, where it gives the order. */
  decode(bytes: Uint8Array): string;
  /** `continued` is for the later pieces of one text, which get no byte order mark. */
  encode(text: string, continued?: boolean): Buffer;
}

const bufferOf = (bytes: Uint8Array) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

export const UTF_8: Charset = {
  name: 'UTF-8',
  decode: (bytes) => bufferOf(bytes).toString(),
  encode: (text) => Buffer.from(text),
};

export const ISO_8859_1: Charset = {
  name: 'ISO-8859-1',
  decode: (bytes) => bufferOf(bytes).toString('latin1'),
  encode: (text) => Buffer.from(text.replace(/[^\0-\xff]/gu, '?'), 'latin1'),
};

/** Java's names and other aliases, without punctuation, and the name that browsers know. */
const STANDARD_NAMES: [RegExp, string][] = [
  [/^(utf8|unicode11utf8)$/, 'UTF-8'],
  [/^(latin1|l1|cp819|ibm819)$/, 'ISO-8859-1'],
  [/^(?:iso)?8859(\d{1,2})$/, 'ISO-8859-$1'],
  [/^latin[09]$/, 'ISO-8859-15'],
  [/^(ascii|usascii|iso646us|646)$/, 'US-ASCII'],
  [/^(?:cp|ms|x?windows)(125\d|874)$/, 'windows-$1'],
  [/^(sjis|shiftjis|xsjis|mskanji)$/, 'Shift_JIS'],
  [/^(ms932|cp932|windows932|windows31j)$/, 'windows-31j'],
  [/^x?eucjp$/, 'EUC-JP'],
  [/^(euckr|ksc5601|ksc56011987|(ms|cp|x?windows)949)$/, 'EUC-KR'],
  [/^(gbk|(ms|cp|windows|xmswin)936)$/, 'GBK'],
  [/^(gb2312|x?euccn)$/, 'GB2312'],
  [/^gb18030$/, 'GB18030'],
  [/^(big5|(ms|cp|x?windows)950)$/, 'Big5'],
  [/^(big5hkscs|ms950hkscs)$/, 'Big5-HKSCS'],
  [/^koi8r$/, 'KOI8-R'],
  [/^koi8u$/, 'KOI8-U'],
  [/^x?macroman$/, 'macintosh'],
  [/^(utf16|unicode|unicodebig)$/, 'UTF-16'],
  [/^(utf16be|unicodebigunmarked)$/, 'UTF-16BE'],
  [/^(utf16le|unicodelittle|unicodelittleunmarked)$/, 'UTF-16LE'],
  [/^utf32$/, 'UTF-32'],
];

/** iconv-lite knows these, but they are not charsets, or let markup hide from filters. */
const REFUSED = /^(base64|hex|binary|utf7.*|unicode11utf7|\d*|internal|sbcs|dbcs|constructor|proto)$/;

/** JIS and Windows give these characters different code points. Java writes JIS's, and iconv-lite knows only Windows's. */
const JIS_AS_WINDOWS: Record<string, string> = {
  '〜': '～',
  '−': '－',
  '‖': '∥',
  '—': '―',
  '¢': '￠',
  '£': '￡',
  '¬': '￢',
};

let iconv: typeof Iconv | undefined;

function createCharset(label: string): Charset | null {
  const key = label.toLowerCase().replace(/[^a-z\d]/g, '');
  const rule = STANDARD_NAMES.find(([pattern]) => pattern.test(key));
  const name = rule ? key.replace(...rule) : label;
  if (name === UTF_8.name) return UTF_8;
  if (name === ISO_8859_1.name) return ISO_8859_1;
  if (!rule && (REFUSED.test(key) || !/^[\w.:-]+$/.test(label))) return null;

  const codec = (iconv ??= createRequire(import.meta.url)('iconv-lite') as typeof Iconv);
  if (!codec.encodingExists(name)) return null;
  // Java reads and writes these big-endian unless a mark says otherwise.
  const marked = name === 'UTF-16' || name === 'UTF-32';
  const written = marked ? `${name}BE` : name;
  const read = (bytes: Uint8Array) => (marked && bytes[0] === 0xff && bytes[1] === 0xfe ? `${name}LE` : written);
  const toKnown = (text: string) =>
    /^(Shift_JIS|EUC-JP|windows-31j)$/.test(name) ? text.replace(/[〜−‖—¢£¬]/g, (jis) => JIS_AS_WINDOWS[jis]!) : text;
  return {
    name,
    decode: (bytes) => codec.decode(bufferOf(bytes), read(bytes), { stripBOM: marked }),
    encode: (text, continued) => codec.encode(toKnown(text), written, { addBOM: marked && !continued }),
  };
}

/** Finds a charset by its IANA or Java name. UTF-8 and ISO-8859-1 are always the two constants. */
export const findCharset = memoize(200, createCharset);

/** How to call a charset in a header: as it was written, unless browsers do not know that name. */
export function nameForHeader(label: string): string {
  const charset = findCharset(label);
  return charset === null || charset.name === label || isKnownToBrowsers(label) ? label : charset.name;
}

const isKnownToBrowsers = memoize(200, (label) => {
  try {
    return new TextDecoder(label).encoding !== '';
  } catch {
    return false;
  }
});

export function requireCharset(label: string): Charset {
  const charset = findCharset(label);
  if (charset === null) throw runtimeError('TSP_UNKNOWN_CHARSET', label);
  return charset;
}

/** Where in `charset.decode(bytes)` the first invalid bytes ended up, or -1 if all are valid. */
export function indexOfInvalid(bytes: Uint8Array, charset: Charset): number {
  if (charset === UTF_8 && isUtf8(bytes)) return -1;
  const text = charset.decode(bytes);
  const own = charset.encode('\ufffd', true);
  if (charset.decode(own) !== '\ufffd') return text.indexOf('\ufffd');

  // This charset can hold U+FFFD itself, so see whether each one was written as such.
  const marked = charset.encode('').length > 0;
  const swapped = Buffer.from(own).reverse();
  let offset = marked && bytes.subarray(0, own.length).includes(0xfe) ? own.length : 0;
  let from = 0;
  for (let index = text.indexOf('\ufffd'); index >= 0; index = text.indexOf('\ufffd', index + 1)) {
    offset += charset.encode(text.slice(from, index), true).length;
    from = index;
    const found = bytes.subarray(offset, offset + own.length);
    if (!own.equals(found) && !(marked && swapped.equals(found))) return index;
  }
  return -1;
}
