import type { Filter, FilterChain } from '../servlet/servlet.ts';
import type { HttpServletRequest } from '../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../servlet/servlet-response.ts';
import { HttpServletRequestWrapper } from '../servlet/request-wrapper.ts';
import { andThen, type MaybePromise } from '../support/maybe-promise.ts';
import { isMultipart } from './strategies/multipart-resolver.ts';
import { warnOfExtraArguments } from '../support/options/options-of.ts';

const METHODS = new Set(['PUT', 'PATCH', 'DELETE']);

/** Lets a form, which can only POST, ask for PUT, PATCH or DELETE in its field `_method`. */
export class HiddenHttpMethodFilter implements Filter {
  constructor(...none: []) {
    warnOfExtraArguments('HiddenHttpMethodFilter', none);
  }

  doFilter(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): MaybePromise<void> {
    if (request.getMethod() !== 'POST') return chain.doFilter(request, response);
    return andThen<unknown, void>(isMultipart(request) ? request.getParts() : null, () => {
      const method = request.getParameter('_method')?.toUpperCase() ?? '';
      return chain.doFilter(METHODS.has(method) ? new MethodOverride(request, method) : request, response);
    });
  }
}

class MethodOverride extends HttpServletRequestWrapper {
  readonly #method: string;

  constructor(request: HttpServletRequest, method: string) {
    super(request);
    this.#method = method;
  }

  override getMethod(): string {
    return this.#method;
  }
}
