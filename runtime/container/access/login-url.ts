// Both halves of the round trip to the login page: putting `next` into its URL, and reading it back.
import { encodeLocation, encodePath, isWithin, parseTarget } from '../../http/uri.ts';
import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import type { Exchange } from '../exchange/exchange.ts';

const NEXT = 'next';

/** The login page, with what the client asked for in `next`. */
export function loginUrl(loginPage: string, exchange: Exchange): string {
  const parameter = new URLSearchParams({ [NEXT]: returnAddress(exchange) }).toString();
  return `${exchange.contextPath}${encodeLocation(loginPage)}${loginPage.includes('?') ? '&' : '?'}${parameter}`;
}

/** The way back is a GET of a whole page. So for a fragment or a form's target, it leads to the page that asked. */
function returnAddress({ req: { headers, method }, request, target: { path, query } }: Exchange): string {
  const isGet = method === 'GET' || method === 'HEAD';
  const htmxPage = isGet && headers['hx-boosted'] !== undefined ? null : urlOf(headers['hx-current-url']);
  if (htmxPage !== null) return addressOf(htmxPage);
  const form = isGet ? null : urlOf(headers.referer);
  if (form !== null && form.hostname === urlOf(request.getRequestURL())?.hostname) return addressOf(form);
  return encodePath(path) + (query === null ? '' : `?${query}`);
}

const urlOf = (text: unknown) => (typeof text === 'string' && URL.canParse(text) ? new URL(text) : null);
const addressOf = ({ pathname, search }: URL) => pathname.replace(/^\/*/, '/') + search;

/**
 * Where to go after a sign-in: the parameter `next` if it leads into this application, and otherwise `fallback`.
 * The result is a path within the application, which `redirect:` takes as it is.
 *
 * @example
 * return `redirect:${safeNext(request)}`;
 * response.sendRedirect(request.getContextPath() + safeNext(request));
 */
export function safeNext(request: HttpServletRequest, fallback = '/'): string {
  const next = request.getParameter(NEXT) ?? '';
  // Browsers read a backslash as a slash, and drop tabs and line ends.
  if (!/^\/(?!\/)/.test(next) || /^[^?]*\\|[\0-\x1f]/.test(next)) return fallback;
  try {
    const { path, query } = parseTarget(encodeLocation(next.split('#', 1)[0]!));
    const encoded = encodePath(path);
    const contextPath = request.getContextPath();
    if (!isWithin(encoded, contextPath)) return fallback;
    // Braces would be the variables of a `redirect:`.
    const search = query === null ? '' : `?${query.replace(/[{}]/g, encodeURIComponent)}`;
    return (encoded.slice(contextPath.length) || '/') + search;
  } catch {
    return fallback;
  }
}
