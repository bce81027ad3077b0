import { detach } from '../support/detach.ts';
import { runtimeError } from '../support/errors/index.ts';
import { UTF_8, type Charset } from './charset.ts';

/** A `Map`, so that no name reaches a prototype. */
export type ParameterMap = Map<string, string[]>;

export function addParameter(parameters: ParameterMap, name: string, value: string): void {
  const values = parameters.get(name);
  if (values === undefined) parameters.set(name, [value]);
  else values.push(value);
}

/** Throws a 400 if the queries and forms hold more than `limit` parameters between them. */
export function checkParameterCount(texts: (string | null)[], limit: number): void {
  let count = 0;
  for (const text of texts) {
    for (let start = 0; text !== null && start < text.length;) {
      const end = endOfPair(text, start);
      if (end > start && ++count > limit) throw runtimeError('TSP_TOO_MANY_PARAMETERS', limit);
      start = end + 1;
    }
  }
}

/**
 * Adds the pairs of a query or a form, in which each character is a byte.
 * As on Tomcat, a pair with no name or with a broken escape is left out.
 */
export function addUrlEncoded(parameters: ParameterMap, bytes: string, charset: Charset = UTF_8): void {
  for (let start = 0; start < bytes.length;) {
    const end = endOfPair(bytes, start);
    const pair = bytes.slice(start, end);
    start = end + 1;
    const equals = pair.indexOf('=');
    const name = decode(equals < 0 ? pair : pair.slice(0, equals), charset);
    if (!name) continue;
    const value = equals < 0 ? '' : decode(pair.slice(equals + 1), charset);
    if (value !== null) addParameter(parameters, name, value);
  }
}

function endOfPair(text: string, start: number): number {
  const end = text.indexOf('&', start);
  return end < 0 ? text.length : end;
}

const NEEDS_DECODING = /[%+\x80-\xff]/;
const hexValue = (code: number) => {
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  const letter = (code | 0x20) - 0x61;
  return letter >= 0 && letter < 6 ? letter + 10 : NaN;
};

function decode(text: string, charset: Charset): string | null {
  if (!NEEDS_DECODING.test(text)) return detach(text);
  const bytes = Buffer.allocUnsafe(text.length);
  let length = 0;
  for (let index = 0; index < text.length; index++) {
    let byte = text.charCodeAt(index);
    if (byte === 0x2b) byte = 0x20;
    else if (byte === 0x25) byte = hexValue(text.charCodeAt(++index)) * 16 + hexValue(text.charCodeAt(++index));
    if (Number.isNaN(byte)) return null;
    bytes[length++] = byte;
  }
  return charset.decode(bytes.subarray(0, length));
}
