import type { Cookie } from '../../http/cookies.ts';
import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../../servlet/servlet-response.ts';
import type { HttpSession } from '../../servlet/http-session.ts';
import { anything, boolean, looseShape, text, wholeNumber } from '../../support/options/rules.ts';

/** Where a visitor's choice of locale or theme is kept. */
export interface Preference {
  read(request: HttpServletRequest): string | null;
  write(request: HttpServletRequest, response: HttpServletResponse, value: string | null): void;
}

/** Defaults: a year, the context's path, `HttpOnly`, `SameSite=Lax`, and `Secure` on a secure request. */
export type PreferenceCookie = Partial<Omit<Cookie, 'value'>>;

export const cookieRule = looseShape<PreferenceCookie>({
  name: text,
  maxAge: wholeNumber(-1),
  path: text,
  domain: text,
  secure: boolean,
  httpOnly: boolean,
  sameSite: anything,
  partitioned: boolean,
});

/** The options of the interceptors that change a preference. */
export const changeRule = looseShape<{ paramName?: string }>({ paramName: text });

const YEAR_SECONDS = 365 * 24 * 60 * 60;

export function cookiePreference(defaultName: string, options: PreferenceCookie = {}): Preference {
  const name = options.name ?? defaultName;
  // The request's own cookie is out of date once the choice has changed.
  const changedAttribute = `tspages.cookie.${name}`;
  return {
    read(request) {
      const changed = request.getAttribute(changedAttribute);
      const value = typeof changed === 'string' ? changed : request.getCookies().find((c) => c.name === name)?.value;
      return value || null;
    },
    write(request, response, value) {
      request.setAttribute(changedAttribute, value ?? '');
      response.addCookie({
        path: request.getContextPath() || '/',
        httpOnly: true,
        sameSite: 'Lax',
        secure: request.isSecure(),
        ...options,
        name,
        value: value ?? '',
        maxAge: value === null ? 0 : (options.maxAge ?? YEAR_SECONDS),
      });
    },
  };
}

export function sessionPreference(attribute: string): Preference {
  return {
    read: (request) => availableSession(request)?.getAttribute<string>(attribute) ?? null,
    write: (request, _response, value) => request.getSession(value !== null)?.setAttribute(attribute, value),
  };
}

/** The session, or `null` while its store is down, so that requests which need no session are still served. */
export function availableSession(request: HttpServletRequest): HttpSession | null {
  try {
    return request.getSession(false);
  } catch {
    return null;
  }
}
