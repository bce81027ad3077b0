import { PROBLEM_TYPE, problemOf, wantsJson } from '../../http/problem.ts';
import { SIGNED_IN } from '../../servlet/principal.ts';
import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../../servlet/servlet-response.ts';
import { runtimeError } from '../../support/errors/index.ts';
import { exchangeOf } from '../exchange/exchange-key.ts';
import type { Requirement } from './constraints.ts';
import { loginUrl } from './login-url.ts';

/** The `Cache-Control` of what only some users may see: no shared cache keeps it, and no Back button after a sign-out. */
export const GUARDED_CACHING = 'private, no-store';

/** Whether the user meets all of `requirements`. If not, the response is a refusal or leads to the login page. */
export function admit(
  requirements: readonly Requirement[],
  request: HttpServletRequest,
  response: HttpServletResponse,
): boolean {
  if (requirements.length === 0) return true;
  const exchange = exchangeOf(request);
  // Directly, because an include cannot set a header, and its includer shows what it guards.
  if (!response.containsHeader('Cache-Control')) exchange.head.headers.set('Cache-Control', GUARDED_CACHING);
  const isSignedIn = request.getUserPrincipal() !== null || request.getRemoteUser() !== null;
  const has = (role: string) => (role === SIGNED_IN ? isSignedIn : request.isUserInRole(role) === true);
  const unmet = requirements.filter((roles) => !roles.some(has));
  if (unmet.length === 0) return true;

  const needs = unmet[0]!.length === 0 ? 'Nobody may ask for this' : `It takes the role ${unmet[0]!.join(' or ')}`;
  if (exchange.frame.isInInclude) throw runtimeError('TSP_INCLUDE_FORBIDDEN', exchange.frame.served.path);
  exchange.app.logger.debug(
    { ...exchange.logFields(), user: request.getRemoteUser() },
    `Access was refused. ${needs}.`,
  );
  response.setHeader('Cache-Control', GUARDED_CACHING);
  if (isSignedIn || unmet.some((roles) => roles.length === 0)) refuse(403, request, response);
  else askToSignIn(request, response);
  return false;
}

function askToSignIn(request: HttpServletRequest, response: HttpServletResponse): void {
  const exchange = exchangeOf(request);
  const { loginPage, challenge } = exchange.app.access?.options ?? {};
  if (loginPage !== undefined) {
    const location = response.encodeRedirectURL(loginUrl(loginPage, exchange));
    // htmx would swap the login page into a part of the current one.
    if (request.getHeader('hx-request') !== null) response.setHeader('HX-Redirect', location);
    else if (wantsPage(request)) {
      // After a 302, a PUT or a DELETE is repeated at the new address.
      return response.sendRedirect(location, /^(GET|HEAD|POST)$/.test(exchange.req.method!) ? 302 : 303);
    }
  }
  if (challenge !== undefined) response.setHeader('WWW-Authenticate', challenge);
  refuse(401, request, response);
}

/** A script, an image, an event stream or a WebSocket has no use for a login page. */
function wantsPage(request: HttpServletRequest): boolean {
  if (wantsJson(request) || /websocket/i.test(request.getHeader('upgrade') ?? '')) return false;
  if (request.getHeader('x-requested-with') === 'XMLHttpRequest') return false;
  const accept = request.getHeader('accept') ?? '';
  if (accept.includes('text/html')) return true;
  return accept !== 'text/event-stream' && (request.getHeader('sec-fetch-dest') ?? 'document') === 'document';
}

function refuse(status: 401 | 403, request: HttpServletRequest, response: HttpServletResponse): void {
  if (!wantsJson(request)) return response.sendError(status);
  response.resetBuffer();
  response.setStatus(status);
  response.setContentType(PROBLEM_TYPE);
  response.getWriter().write(problemOf(request, status));
}
