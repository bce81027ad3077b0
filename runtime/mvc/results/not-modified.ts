import { checkConditions, isRead, toWholeSeconds } from '../../http/conditions.ts';
import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../../servlet/servlet-response.ts';

interface Validators {
  /** Quotes are added if it has none. */
  etag?: string | null;
  lastModified?: number | Date | null;
}

/**
 * Compares the request's conditional headers with the resource's state. When it gives `true` the status is set, 304
 * or 412, and the handler should return nothing. For GET and HEAD it also sets `ETag` and `Last-Modified`.
 */
export function checkNotModified(
  request: HttpServletRequest,
  response: HttpServletResponse,
  validators: Validators,
): boolean {
  const type = request.getDispatcherType();
  if (type === 'INCLUDE' || type === 'ERROR') return false;
  const etag = validators.etag ? quoted(validators.etag) : null;
  const modified = toWholeSeconds(Number(validators.lastModified ?? NaN));
  if (isRead(request)) {
    if (etag !== null) response.setHeader('ETag', etag);
    if (modified >= 0) response.setDateHeader('Last-Modified', modified);
  }

  const status = checkConditions(request, { etag, modified });
  if (status !== null) response.setStatus(status);
  return status !== null;
}

function quoted(etag: string): string {
  return /^(W\/)?".*"$/.test(etag) ? etag : `"${etag}"`;
}
