import type { MaybePromise } from '../../support/maybe-promise.ts';
import { exchangeOf } from './exchange-key.ts';
import type { OutputBuffer } from '../../http/output-buffer.ts';
import type { ResponseHead } from '../../http/response-head.ts';
import { HttpServletResponseWrapper } from '../../servlet/response-wrapper.ts';
import { Response } from './response.ts';
import type { HttpServletResponse } from '../../servlet/servlet-response.ts';

/** Whether a wrapper between `response` and the container has its own `method`. */
export function overrides(response: HttpServletResponse, method: 'getWriter' | 'getOutputStream'): boolean {
  while (response instanceof HttpServletResponseWrapper) {
    if (response[method] !== HttpServletResponseWrapper.prototype[method]) return true;
    response = response.getResponse();
  }
  return response[method] !== Response.prototype[method];
}

/** Whether what is written to `response` goes somewhere other than the container's buffer. */
export function isCaptured(response: HttpServletResponse): boolean {
  if (response.getWriter === Response.prototype.getWriter) {
    return response.getOutputStream !== Response.prototype.getOutputStream;
  }
  return overrides(response, 'getWriter') || overrides(response, 'getOutputStream');
}

/** The buffer behind `getWriter()`, for encoding into directly; `null` if a wrapper wants to see the text. */
export function outputOf(response: HttpServletResponse): OutputBuffer | null {
  if (isCaptured(response)) return null;
  const { body } = exchangeOf(response);
  body.useForPage();
  return body.buffer;
}

export function headOf(response: HttpServletResponse): ResponseHead {
  return exchangeOf(response).head;
}

/** The container's own buffer, whatever wrappers stand before it. */
export function bufferOf(response: HttpServletResponse): OutputBuffer {
  return exchangeOf(response).body.buffer;
}

/** A page has finished, so the charset of its text is settled. */
export function settleCharset(response: HttpServletResponse): void {
  const { body } = exchangeOf(response);
  if (!body.isEnded && body.usedAs !== 'getOutputStream') body.useWriter();
}

/** A promise while the client is behind; a rejected one once it has left. */
export function drained(response: HttpServletResponse): MaybePromise<void> {
  return exchangeOf(response).sender.drained();
}

/** After a redirect, an error, a forward or `close`, further output is dropped. */
export function isEnded(response: HttpServletResponse): boolean {
  return exchangeOf(response).body.isEnded;
}
