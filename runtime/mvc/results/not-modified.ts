import { checkConditions, isRead, toWholeSeconds } from '../../http/conditions.ts';
import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../../servlet/servlet-response.ts';
import { warnOfOptionsOf } from '../../support/options/options-of.ts';
import { anything, looseShape } from '../../support/options/rules.ts';

interface Validators {
  /** Quotes are added if it has none. */
  etag?: string | null;
  /** As in Spring, a negative time is an unknown one. */
  lastModified?: number | Date | null;
}

const rule = looseShape<Validators>({ etag: anything, lastModified: anything });

/**
 * Compares the request's conditional headers with the resource's state. When it gives `true` the status is set, 304
 * or 412, and the handler should return nothing. For GET and HEAD it also sets `ETag` and `Last-Modified`.
 */
export function checkNotModified(
  request: HttpServletRequest,
  response: HttpServletResponse,
  validators: Validators,
): boolean {
  warnOfOptionsOf('checkNotModified', validators, rule);
  const type = request.getDispatcherType();
  if (type === 'INCLUDE' || type === 'ERROR') return false;
  const etag = validators.etag ? quoted(validators.etag) : null;
  const time = Number(validators.lastModified ?? NaN);
  const modified = time < 0 ? NaN : toWholeSeconds(time);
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
