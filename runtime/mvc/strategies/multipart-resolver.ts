import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import type { MaybePromise } from '../../support/maybe-promise.ts';

/** Prepares an upload before its handler is looked for. */
export interface MultipartResolver {
  isMultipart(request: HttpServletRequest): boolean;
  /** Gives the request, or a wrapper of it, whose parameters and parts are those of the body. */
  resolveMultipart(request: HttpServletRequest): MaybePromise<HttpServletRequest>;
  /** Runs once the request has been answered. */
  cleanupMultipart?(request: HttpServletRequest): MaybePromise<void>;
}

export function isMultipart(request: HttpServletRequest): boolean {
  const type = request.getContentType();
  return type !== null && /^\s*multipart\/form-data\b/i.test(type);
}

/** Has the container read the parts, which makes the text fields parameters. The container removes the files. */
export const containerMultipartResolver: MultipartResolver = {
  isMultipart,
  resolveMultipart: (request) => request.getParts().then(() => request),
};
