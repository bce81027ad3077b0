import { exchangeOf } from './exchange-key.ts';
import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import { normalizePath } from '../../http/uri.ts';

/** The decoded path of what is being served now: in an include, that of the included resource. */
export function pathWithinContext(request: HttpServletRequest): string {
  const exchange = exchangeOf(request);
  const { frame } = exchange;
  if (request === exchange.request || frame.served !== frame.address.mapping) return frame.served.path;
  // A wrapper may have rewritten the path.
  return normalizePath(request.getServletPath() + (request.getPathInfo() ?? '')) ?? frame.served.path;
}
