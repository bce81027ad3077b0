import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../../servlet/servlet-response.ts';
import type { MaybePromise } from '../../support/maybe-promise.ts';

/** What a `HandlerMapping` found for a request. */
export interface HandlerMatch {
  /** Anything that a handler adapter supports, such as a function of the request and the response. */
  readonly handler: unknown;
  readonly pathVariables?: ReadonlyMap<string, string>;
  /** The media type that a body is written as. Default negotiated. */
  readonly produces?: string;
  /** `false` goes past the interceptors, as a CORS preflight does. Default `true`. */
  readonly intercepted?: boolean;
}

/** Finds the handler for a request. The default knows the controllers and `routes`. */
export interface HandlerMapping {
  /** `path` is decoded and starts at the dispatcher's mapping. `null` leaves the request to the next mapping. */
  getHandler(
    request: HttpServletRequest,
    response: HttpServletResponse,
    path: string,
  ): MaybePromise<HandlerMatch | null>;
}
