import { runtimeError } from '../../support/errors/index.ts';
import { FRAGMENT_ATTRIBUTE } from '../../servlet/attribute-names.ts';
import { pathWithinContext } from '../../container/exchange/request-access.ts';
import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../../servlet/servlet-response.ts';
import { ensuring, type MaybePromise } from '../../support/maybe-promise.ts';
import { dispatchStateOf } from '../dispatch-state.ts';
import type { View } from './view-resolver.ts';
import { warnOfExtraArguments } from '../../support/options/options-of.ts';
import { refuseClimbing } from '../../http/uri.ts';

export const FORWARD_PREFIX = 'forward:';

/** Forwards to a page or any other resource of the application, with the model as the request's attributes. */
export class InternalResourceView implements View {
  readonly #url: string;
  readonly #fragment: string | null;

  /** `url` is what `getRequestDispatcher` takes; `#name` after it picks a fragment of the page. */
  constructor(url: string, ...none: []) {
    warnOfExtraArguments('InternalResourceView', none);
    const hash = url.indexOf('#');
    this.#url = hash < 0 ? url : url.slice(0, hash);
    this.#fragment = hash < 0 ? null : url.slice(hash + 1);
  }

  render(
    model: ReadonlyMap<string, unknown>,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): MaybePromise<void> {
    refuseClimbing(this.#url);
    if (this.#url === pathWithinContext(request)) throw runtimeError('TSP_CIRCULAR_VIEW', this.#url);
    const state = dispatchStateOf(request);
    if (state !== null) {
      state.hasForwarded = true;
      for (const [name, value] of state.pathVariables) request.setAttribute(name, value);
    }
    for (const [name, value] of model) request.setAttribute(name, value);

    const outerFragment = request.getAttribute(FRAGMENT_ATTRIBUTE);
    if (outerFragment === this.#fragment) return this.#dispatch(request, response);
    // Put back afterwards, or an error page would be asked for the same fragment.
    request.setAttribute(FRAGMENT_ATTRIBUTE, this.#fragment);
    return ensuring(
      () => this.#dispatch(request, response),
      () => request.setAttribute(FRAGMENT_ATTRIBUTE, outerFragment),
    );
  }

  #dispatch(request: HttpServletRequest, response: HttpServletResponse): MaybePromise<void> {
    const dispatcher = request.getRequestDispatcher(this.#url);
    if (dispatcher === null) throw runtimeError('TSP_VIEW_NOT_FOUND', this.#url, 'It leaves the application.');
    const mustInclude = request.getDispatcherType() === 'INCLUDE' || response.isCommitted();
    return mustInclude ? dispatcher.include(request, response) : dispatcher.forward(request, response);
  }
}
