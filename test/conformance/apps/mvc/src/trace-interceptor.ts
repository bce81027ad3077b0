import type { HttpServletRequest, HttpServletResponse } from 'tspages';
import type { ModelAndView } from 'tspages/mvc';
import { ShopError } from './errors.ts';
import { trace } from './trace-log.ts';

/** The parameters `stop`, `fail` and `decorate` name the interceptor that refuses, throws, or adds to the model. */
export class TraceInterceptor {
  readonly #name: string;

  constructor(name: string) {
    this.#name = name;
  }

  async preHandle(request: HttpServletRequest, response: HttpServletResponse): Promise<boolean> {
    trace(request, `pre ${this.#name}`);
    if (request.getParameter('fail') === this.#name) throw new ShopError(`${this.#name} failed`);
    if (request.getParameter('stop') !== this.#name) return true;
    response.setStatus(403);
    response.getWriter().print(`stopped by ${this.#name}`);
    return false;
  }

  postHandle(
    request: HttpServletRequest,
    _response: HttpServletResponse,
    _handler: unknown,
    modelAndView: ModelAndView | null,
  ): void {
    trace(request, `post ${this.#name} view=${modelAndView === null ? null : modelAndView.getViewName()}`);
    if (request.getParameter('decorate') === this.#name) modelAndView?.addObject('message', `from ${this.#name}`);
  }

  afterCompletion(
    request: HttpServletRequest,
    _response: HttpServletResponse,
    _handler: unknown,
    error: unknown,
  ): void {
    trace(request, `after ${this.#name} error=${error instanceof Error ? error.message : error}`);
  }
}
