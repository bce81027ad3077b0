import type { HttpServletRequest } from '../../http/servlet-request.ts';
import type { HttpServletResponse } from '../../http/servlet-response.ts';
import type { MaybePromise } from '../../maybe-promise.ts';
import type { ModelAndView } from '../results/model-and-view.ts';

/** Calls one kind of handler. The default takes controllers' methods, and functions of the request and the response. */
export interface HandlerAdapter {
  supports(handler: unknown): boolean;
  /** Gives what to render, or `null` once the response is written. */
  handle(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: unknown,
  ): MaybePromise<ModelAndView | null>;
}
