import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../../servlet/servlet-response.ts';
import type { MaybePromise } from '../../support/maybe-promise.ts';
import type { ModelAndView } from '../results/model-and-view.ts';

/** Calls one kind of handler. The default takes controllers' methods, and functions of the request and the response. */
export interface HandlerAdapter {
  /** Whether this adapter can call what a mapping found. */
  supports(handler: unknown): boolean;
  /** Gives what to render, or `null` once the response is written. */
  handle(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: unknown,
  ): MaybePromise<ModelAndView | null>;
}
