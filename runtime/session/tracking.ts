import { randomBytes } from 'node:crypto';
import { isToken } from '../http/token.ts';
import { checkOptions } from '../support/options/check-options.ts';
import { boolean, expect, matching, oneOf, shape } from '../support/options/rules.ts';
import { badSessionSetting, type SessionSettings } from './settings.ts';
import type { SessionCookieOptions } from '../servlet/http-session.ts';

/** What sessions need to know about a request. */
export interface SessionClient {
  readonly cookieHeader: string | undefined;
  /** The `;jsessionid=` path parameter. */
  readonly urlSessionId: string | null;
  isSecure(): boolean;
  isCommitted(): boolean;
}

export const newSessionId = () => randomBytes(16).toString('hex').toUpperCase();
export const isSessionId = (text: string) => /^[0-9A-F]{32}$/.test(text);

/** Each id can cost a trip to the store. */
const MAX_IDS = 4;
const NO_IDS: readonly string[] = [];

const cookieRule = shape<SessionCookieOptions>({
  name: expect('a cookie name: ASCII with no spaces or separators', isToken),
  path: matching('a path that starts with /', /^\/[!-:<-~]*$/),
  domain: matching('a domain name', /^[a-z\d.-]+$/i),
  maxAge: expect('a whole number of seconds above 0', (value) => Number.isSafeInteger(value) && (value as number) > 0),
  secure: boolean,
  httpOnly: boolean,
  sameSite: oneOf('Strict', 'Lax', 'None'),
  partitioned: boolean,
});

/** How a session's id travels: in a cookie, in URLs, or both. */
export class Tracking {
  readonly byCookie: boolean;
  readonly byUrl: boolean;
  readonly #prefix: string;
  readonly #attributes: string;
  readonly #secure: boolean | undefined;
  readonly #root: string;

  constructor({ cookie, trackingModes }: SessionSettings, contextPath: string) {
    const refuse = (name: string, problem: string) => badSessionSetting(`session.cookie.${name}`, problem);
    checkOptions(cookie, cookieRule, refuse);
    const { name = 'JSESSIONID', domain, maxAge, httpOnly = true, sameSite = 'Lax', partitioned } = cookie;

    // Browsers drop, without a word, a cookie that breaks one of these rules.
    const hostOnly = /^__Host-/i.test(name);
    const needsSecure = hostOnly || /^__Secure-/i.test(name) || sameSite === 'None' || partitioned;
    if (needsSecure && cookie.secure === false)
      throw refuse('secure', 'cannot be false: browsers would drop this cookie');
    if (hostOnly && (domain || (cookie.path ?? '/') !== '/')) {
      throw refuse('name', 'starts with __Host-, so the cookie can have no domain and no path but /');
    }

    this.byCookie = trackingModes.includes('COOKIE');
    this.byUrl = trackingModes.includes('URL');
    this.#root = encodeURI(contextPath).replaceAll(';', '%3B');
    this.#prefix = `${name}=`;
    this.#secure = needsSecure || cookie.secure;
    this.#attributes = [
      `; Path=${cookie.path ?? ((!hostOnly && this.#root) || '/')}`,
      domain ? `; Domain=${domain}` : '',
      maxAge ? `; Max-Age=${maxAge}` : '',
      httpOnly ? '; HttpOnly' : '',
      `; SameSite=${sameSite}`,
      partitioned ? '; Partitioned' : '',
    ].join('');
  }

  /** A browser sends one cookie for each application whose path covers the URL, all under the same name. */
  idsInCookies({ cookieHeader: header }: SessionClient): readonly string[] {
    if (header === undefined || !this.byCookie) return NO_IDS;
    const prefix = this.#prefix;
    let ids = NO_IDS;
    for (let at = header.indexOf(prefix); at !== -1 && ids.length < MAX_IDS; at = header.indexOf(prefix, at + 1)) {
      let before = at - 1;
      while (header[before] === ' ') before--;
      if (before >= 0 && header[before] !== ';') continue;
      const end = header.indexOf(';', at);
      const id = header.slice(at + prefix.length, end === -1 ? undefined : end).trim();
      if (id !== '') ids = [...ids, id];
    }
    return ids;
  }

  idsInUrl(client: SessionClient): readonly string[] {
    return this.byUrl && client.urlSessionId ? [client.urlSessionId] : NO_IDS;
  }

  setCookie(id: string, client: SessionClient): string | null {
    if (!this.byCookie) return null;
    return this.#prefix + id + this.#attributes + ((this.#secure ?? client.isSecure()) ? '; Secure' : '');
  }

  /** Adds the id only to a URL that leads back to this application. */
  encodeUrl(url: string, id: string, requestUrl: string): string {
    if (!URL.canParse(url, requestUrl)) return url;
    const target = new URL(url, requestUrl);
    if (target.origin !== new URL(requestUrl).origin) return url;
    const { pathname } = target;
    if (!`${pathname}/`.startsWith(`${this.#root}/`) || pathname.includes(';jsessionid=')) return url;

    const end = url.search(/[?#]|$/);
    const path = url.slice(0, end);
    if (path === '') return url;
    // A parameter cannot follow a host or a dot segment.
    const slash = /^(?:[a-z]+:)?\/\/[^/]*$|(?:^|\/)\.\.?$/i.test(path) ? '/' : '';
    return `${path}${slash};jsessionid=${id}${url.slice(end)}`;
  }
}
