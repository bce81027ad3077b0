import { runtimeError } from '../../support/errors/index.ts';
import { findCharset, UTF_8 } from '../../http/charset.ts';
import { toText } from '../el/coerce.ts';
import { describe } from '../el/values.ts';
import { consistsOf, isDigits, keptBy } from '../encode.ts';
import { encodeComponent } from '../escape/url.ts';
import type { Frame } from '../frame.ts';
import { AuthoredCode } from './authored-code.ts';
import { plainTextOf } from './values.ts';
import { refuseClimbing } from '../../http/uri.ts';

export type Parameters = [name: unknown, value: unknown][];

const ABSOLUTE = /^[a-z][a-z\d+.-]*:/i;
const KEPT = keptBy((char) => char.replace(/[^\w.*-]/, ''));
/** Where a form's encoding differs from `encodeURIComponent`. */
const IN_FORMS: Record<string, string> = { '%20': '+', '!': '%21', "'": '%27', '(': '%28', ')': '%29', '~': '%7E' };

export function isAbsolute(url: string): boolean {
  return url[0] !== '/' && ABSOLUTE.test(url);
}

/** Encodes as a form does. */
function encode(value: unknown, charsetName: string): string {
  if (isDigits(value)) return String(value);
  const text = plainTextOf(value);
  if (consistsOf(text, KEPT)) return text;
  const charset = findCharset(charsetName) ?? UTF_8;
  if (charset === UTF_8) return encodeComponent(text).replace(/%20|[!'()~]/g, (found) => IN_FORMS[found]!);
  return text.replace(/[^\w.*-]+/g, (run) => {
    const hex = charset.encode(run, true).toString('hex').toUpperCase();
    return hex.replace(/../g, (byte) => (byte === '20' ? '+' : `%${byte}`));
  });
}

function queryOf(parameters: Parameters, charsetName = 'UTF-8'): string {
  let query = '';
  for (const parameter of parameters) {
    const name = encode(parameter[0], charsetName);
    if (name !== '') query += `${query === '' ? '' : '&'}${name}=${encode(parameter[1], charsetName)}`;
  }
  return query;
}

/** As in JSTL, new parameters come before those that the URL has, and `/#/list` keeps them in its fragment. */
function addQuery(url: string, query: string): string {
  if (query === '') return url;
  const at = url.indexOf('?');
  return at < 0 ? `${url}?${query}` : `${url.slice(0, at)}?${query}&${url.slice(at + 1)}`;
}

/** A computed path to include or forward to. Its values may not climb out of the folder that the author named. */
export function confinedPath(value: unknown, written: number, startsWithText: boolean): string {
  const path = plainTextOf(value);
  refuseClimbing(path, written, startsWithText);
  return path;
}

/** The target of `c:import`. */
export function importPath(path: unknown, parameters: Parameters = []): string {
  return addQuery(plainTextOf(path), queryOf(parameters));
}

/** The target of `jsp:include` and `jsp:forward`, which put new parameters last. */
export function dispatchPath(page: unknown, parameters: Parameters = []): string {
  const path = plainTextOf(page);
  const query = queryOf(parameters);
  return query === '' ? path : `${path}${path.includes('?') ? '&' : '?'}${query}`;
}

/** The URL of `c:url` and `c:redirect`. */
export function buildUrl(frame: Frame, value: unknown, parameters: Parameters = [], context?: unknown): string {
  const { request, response } = frame.run;
  let url = plainTextOf(AuthoredCode.unlock(frame, value, 'link'));
  const isOwn = !isAbsolute(url);
  if (isOwn && context != null) {
    const base = toText(context);
    if (!base.startsWith('/') || !url.startsWith('/')) {
      throw runtimeError('TSP_BAD_TAG_VALUE', 'context', 'a path and a URL that both start with /', describe(base));
    }
    url = base.replace(/\/$/, '') + url;
  } else if (url.startsWith('/')) url = request.getContextPath() + url;
  if (parameters.length > 0) url = addQuery(url, queryOf(parameters, response.getCharacterEncoding()));
  return isOwn ? response.encodeURL(url) : url;
}
