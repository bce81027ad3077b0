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
  // The headers have whole seconds.
  const modified = Math.floor(Number(validators.lastModified ?? NaN) / 1000) * 1000;
  const isRead = request.getMethod() === 'GET' || request.getMethod() === 'HEAD';
  if (isRead && etag !== null) response.setHeader('ETag', etag);
  if (isRead && modified >= 0) response.setDateHeader('Last-Modified', modified);

  const status = conditionalStatus(request, isRead, etag, modified);
  if (status !== null) response.setStatus(status);
  return status !== null;
}

/** In the order of RFC 9110, section 13.2.2. */
function conditionalStatus(request: HttpServletRequest, isRead: boolean, etag: string | null, modified: number) {
  const tagsIn = (name: string): string[] | undefined =>
    request.getHeader(name)?.match(/(W\/)?"[^"]*"|\*/g) ?? undefined;
  const dateIn = (name: string) => Date.parse(request.getHeader(name) ?? '');
  const weak = (tag: string | null) => tag?.replace(/^W\//, '');

  const required = tagsIn('if-match');
  const hasChanged = required
    ? !required.some((tag) => tag === '*' || (tag === etag && tag === weak(tag)))
    : modified > dateIn('if-unmodified-since');
  if (hasChanged) return 412;

  const known = tagsIn('if-none-match');
  const isCurrent = known
    ? known.some((tag) => tag === '*' || weak(tag) === weak(etag))
    : isRead && modified <= dateIn('if-modified-since');
  return isCurrent ? (isRead ? 304 : 412) : null;
}

function quoted(etag: string): string {
  return /^(W\/)?".*"$/.test(etag) ? etag : `"${etag}"`;
}
