import { isUtf8 } from 'node:buffer';
import { detach } from '../support/detach.ts';
import { runtimeError } from '../support/errors/index.ts';
import { TOKEN } from './token.ts';

/** A cookie. Its value is neither encoded nor decoded for you. */
export interface Cookie {
  name: string;
  /** Neither encoded nor decoded: pass free text through `encodeURIComponent`. */
  value: string;
  /** Seconds to live. 0 deletes the cookie; absent or negative keeps it until the browser closes. */
  maxAge?: number;
  path?: string;
  domain?: string;
  secure?: boolean;
  httpOnly?: boolean;
  sameSite?: 'Strict' | 'Lax' | 'None' | 'strict' | 'lax' | 'none';
  /** Keeps a separate cookie for each site that embeds yours. */
  partitioned?: boolean;
}

const VALUE = /^("?)[\x21\x23-\x2b\x2d-\x3a\x3c-\x5b\x5d-\x7e]*\1$/;
const PATH = /^[\x20-\x3a\x3c-\x7e]*$/;
const DOMAIN = /^\.?[a-z\d-]+(\.[a-z\d-]+)*$/i;
const SAME_SITE = new Map(['Strict', 'Lax', 'None'].map((value) => [value.toLowerCase(), value]));

/** Keeps repeated names, drops quotes and skips what is not a cookie, as Jakarta does. */
export function parseCookies(header: string | undefined): Cookie[] {
  const cookies: Cookie[] = [];
  for (const pair of header?.split(';') ?? []) {
    const equals = pair.indexOf('=');
    const name = (equals < 0 ? pair : pair.slice(0, equals)).trim();
    const value = equals < 0 ? '' : trimBlanks(pair.slice(equals + 1));
    if (TOKEN.test(name)) cookies.push({ name: detach(name), value: decode(value.replace(/^"(.*)"$/, '$1')) });
  }
  return cookies;
}

/** Node reads a header as Latin-1, but browsers send what a script stored in a cookie as UTF-8. */
function decode(value: string): string {
  const bytes = /[\x80-\xff]/.test(value) && !/[^\0-\xff]/.test(value) ? Buffer.from(value, 'latin1') : null;
  return bytes !== null && isUtf8(bytes) ? bytes.toString() : detach(value);
}

/** Not `trim`, which takes the byte 0xA0, the last of `à` in UTF-8, for a space. */
function trimBlanks(text: string): string {
  let [start, end] = [0, text.length];
  while (text[start] === ' ' || text[start] === '\t') start++;
  while (end > start && (text[end - 1] === ' ' || text[end - 1] === '\t')) end--;
  return text.slice(start, end);
}

/** The value of a `Set-Cookie` header. */
export function formatCookie(cookie: Cookie): string {
  const { name, maxAge = -1 } = cookie;
  const checked = (part: string, text: string, pattern: RegExp) => {
    if (typeof text !== 'string' || !pattern.test(text)) throw runtimeError('TSP_BAD_COOKIE', name, part);
    return text;
  };
  let line = `${checked('name', name, TOKEN)}=${checked('value', cookie.value, VALUE)}`;
  if (!Number.isFinite(maxAge)) throw runtimeError('TSP_BAD_COOKIE', name, 'maxAge');
  if (maxAge >= 0) {
    const expires = new Date(maxAge === 0 ? 0 : Math.min(Date.now() + maxAge * 1000, Date.UTC(9999, 0)));
    line += `; Max-Age=${Math.ceil(maxAge)}; Expires=${expires.toUTCString()}`;
  }
  if (cookie.domain) line += `; Domain=${checked('domain', cookie.domain, DOMAIN)}`;
  if (cookie.path) line += `; Path=${checked('path', cookie.path, PATH)}`;
  if (cookie.secure) line += '; Secure';
  if (cookie.httpOnly) line += '; HttpOnly';
  if (cookie.sameSite) {
    const sameSite = SAME_SITE.get(cookie.sameSite.toLowerCase());
    if (sameSite === undefined) throw runtimeError('TSP_BAD_COOKIE', name, 'sameSite');
    line += `; SameSite=${sameSite}`;
  }
  if (cookie.partitioned) line += '; Partitioned';
  return line;
}
