import { runtimeError } from '../../support/errors/index.ts';
import { findCharset, UTF_8, type Charset } from '../../http/charset.ts';
import { toText } from '../el/coerce.ts';
import { describe } from '../el/values.ts';
import type { Frame } from '../frame.ts';
import { AuthoredCode } from './authored-code.ts';
import { plainTextOf } from './values.ts';
import { refuseClimbing } from '../../http/uri.ts';

export type Parameters = [name: unknown, value: unknown][];

const ABSOLUTE = /^[a-z][a-z\d+.-]*:/i;

export function isAbsolute(url: string): boolean {
  return ABSOLUTE.test(url);
}

/** Encodes as a form does. */
function encode(value: unknown, charset: Charset): string {
  return plainTextOf(value).replace(/[^\w.*-]+/g, (run) => {
    const hex = charset.encode(run, true).toString('hex').toUpperCase();
    return hex.replace(/../g, (byte) => (byte === '20' ? '+' : `%${byte}`));
  });
}

function queryOf(parameters: Parameters, charset: Charset): string {
  const named = parameters.filter(([name]) => toText(name) !== '');
  return named.map(([name, value]) => `${encode(name, charset)}=${encode(value, charset)}`).join('&');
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
  return addQuery(plainTextOf(path), queryOf(parameters, UTF_8));
}

/** The target of `jsp:include` and `jsp:forward`, which put new parameters last. */
export function dispatchPath(page: unknown, parameters: Parameters = []): string {
  const path = plainTextOf(page);
  const query = queryOf(parameters, UTF_8);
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
  if (parameters.length > 0) {
    url = addQuery(url, queryOf(parameters, findCharset(response.getCharacterEncoding()) ?? UTF_8));
  }
  return isOwn ? response.encodeURL(url) : url;
}
