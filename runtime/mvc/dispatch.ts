// Takes one request through a dispatcher: finds the handler, runs the interceptors, invokes, and renders the view.
// The steps are generators. `yield` stands where `await` would, but waits only if it is given a promise.
//
// What must hold:
// - A request whose steps are all synchronous makes no promise.
// - An error before the view goes to the exception resolvers, unless the response is committed. An error of the view
//   goes to the container.
// - `afterCompletion` runs, in reverse order, for each interceptor whose `preHandle` passed, even after an error.
import { isSourcePath } from '../container/static/private-files.ts';
import { runtimeError } from '../support/errors/index.ts';
import { exchangeOf } from '../container/exchange/exchange-key.ts';
import { pathWithinContext } from '../container/exchange/request-access.ts';
import { isEnded } from '../container/exchange/response-access.ts';
import { isStaleAfterError } from '../http/stale-headers.ts';
import type { HttpServletRequest } from '../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../servlet/servlet-response.ts';
import { andThen, isThenable, runSteps, type MaybePromise, type Steps } from '../support/maybe-promise.ts';
import { NO_VARIABLES, type DispatchState } from './dispatch-state.ts';
import { admitsToHandler, admitsToImpliedView } from './handler-access.ts';
import type { HandlerInterceptor } from './mapping/interceptors.ts';
import { kindOf } from './results/message-converters.ts';
import { copyAttributes } from './results/model.ts';
import type { ModelAndView } from './results/model-and-view.ts';
import { ResponseStatusError } from './results/response-status-error.ts';
import type { HandlerMatch } from './strategies/handler-mapping.ts';
import type { Strategies } from './strategies/strategies.ts';
import { isRedirect } from './view/redirect-view.ts';
import { render } from './view/render.ts';

const NONE: readonly HandlerInterceptor[] = [];

/** The dispatch of one request. */
export class Dispatch {
  readonly #strategies: Strategies;
  readonly #state: DispatchState;
  readonly #response: HttpServletResponse;
  #request: HttpServletRequest;
  #handler: unknown = null;
  #interceptors = NONE;
  /** How many of the interceptors have let the request pass. */
  #passed = 0;
  #hasParts = false;

  constructor(
    strategies: Strategies,
    state: DispatchState,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ) {
    this.#strategies = strategies;
    this.#state = state;
    this.#request = request;
    this.#response = response;
  }

  run(): MaybePromise<void> {
    return runSteps(this.#dispatch()) as MaybePromise<void>;
  }

  *#dispatch(): Steps<unknown> {
    let result: ModelAndView | null = null;
    let unhandled: unknown = null;
    try {
      try {
        if (this.#strategies.multipartResolver?.isMultipart(this.#request)) yield this.#readParts();
        const match = (yield this.#findHandler(0)) as HandlerMatch | null;
        if (match === null) return yield this.#serveFile();
        if (!admitsToHandler(match.handler, this.#request, this.#response)) return;
        yield this.#prepare(match);

        if (this.#interceptors.length > 0 && !(yield* this.#preHandle())) return;
        result = this.#withViewName((yield this.#invoke()) as ModelAndView | null);
        if (this.#interceptors.length > 0) yield* this.#postHandle(result);
      } catch (error) {
        result = this.#withViewName(yield* this.#resolveError(error));
      }
      if (result?.hasView()) yield render(result, this.#strategies, this.#request, this.#response);
    } catch (error) {
      unhandled = error;
      throw error;
    } finally {
      if (this.#passed > 0 || this.#hasParts) yield* this.#complete(unhandled);
    }
  }

  #readParts(): MaybePromise<void> {
    // A forward or an include gets the request that an outer dispatch has prepared, and will clean up.
    if (this.#state.outer !== null || this.#request.getDispatcherType() === 'ERROR') return;
    return andThen(this.#strategies.multipartResolver!.resolveMultipart(this.#request), (request) => {
      this.#request = request;
      this.#hasParts = true;
    });
  }

  #findHandler(start: number): MaybePromise<HandlerMatch | null> {
    const mappings = this.#strategies.handlerMappings;
    for (let i = start; i < mappings.length; i++) {
      const match = mappings[i]!.getHandler(this.#request, this.#response, this.#state.path);
      if (isThenable(match)) return Promise.resolve(match).then((found) => found ?? this.#findHandler(i + 1));
      if (match) return match;
    }
    return null;
  }

  #serveFile(): MaybePromise<void> {
    const request = this.#request;
    const context = request.getServletContext();
    // Under `/*` the dispatcher gets the forwards to its own pages, which are not files to send.
    if (this.#state.outer?.hasForwarded && isSourcePath(pathWithinContext(request))) {
      throw runtimeError('TSP_CIRCULAR_VIEW', pathWithinContext(request));
    }
    if (request.getDispatcherType() === 'REQUEST') exchangeOf(request).foundNoHandler();
    const files = context.getNamedDispatcher('default')!;
    const isInclude = request.getDispatcherType() === 'INCLUDE';
    return isInclude ? files.include(request, this.#response) : files.forward(request, this.#response);
  }

  #prepare(match: HandlerMatch): MaybePromise<void> {
    const state = this.#state;
    this.#handler = match.handler;
    state.pathVariables = match.pathVariables ?? NO_VARIABLES;
    state.produces = match.produces ?? null;
    if (match.intercepted === false) return;
    this.#interceptors = this.#strategies.interceptors.at(state.path);
    if (state.outer !== null) return;
    const flash = this.#strategies.flashMapManager.retrieveAndUpdate(this.#request, this.#response);
    return flash ? andThen(flash, (found) => void (state.inputFlash = found?.attributes ?? null)) : undefined;
  }

  *#preHandle(): Steps<boolean> {
    for (const interceptor of this.#interceptors) {
      const proceed = yield interceptor.preHandle?.(this.#request, this.#response, this.#handler);
      // An interceptor that redirects to the sign-in page and forgets to return false must not let the handler run.
      if (proceed === undefined ? isEnded(this.#response) : !proceed) return false;
      this.#passed++;
    }
    return true;
  }

  #invoke(): MaybePromise<ModelAndView | null> {
    for (const adapter of this.#strategies.handlerAdapters) {
      if (adapter.supports(this.#handler)) return adapter.handle(this.#request, this.#response, this.#handler);
    }
    throw runtimeError('TSP_NO_HANDLER_ADAPTER', kindOf(this.#handler));
  }

  #withViewName(result: ModelAndView | null | undefined): ModelAndView | null {
    if (!result || result.hasView() || result.wasCleared()) return result ?? null;
    const name = this.#strategies.viewNameTranslator.getViewName(this.#request, this.#state.path);
    if (name === null) throw new ResponseStatusError(404);
    if (!admitsToImpliedView(name, this.#state.path, this.#request, this.#response)) return null;
    result.setViewName(name);
    return result;
  }

  *#postHandle(result: ModelAndView | null): Steps<void> {
    const forRedirect = result && isRedirect(result) ? new Map(result.getModel()) : null;
    for (let i = this.#interceptors.length - 1; i >= 0; i--) {
      yield this.#interceptors[i]!.postHandle?.(this.#request, this.#response, this.#handler, result);
    }
    // What was meant for a page, such as the user's name or a token, must not end up in a URL.
    if (result && isRedirect(result)) {
      result.getModel().clear();
      if (forRedirect) copyAttributes(forRedirect, result.getModel());
    }
  }

  *#resolveError(error: unknown): Steps<ModelAndView | null> {
    // Part of the response has been sent, so all that is left is for the container to cut the connection.
    if (this.#response.isCommitted()) throw error;
    if (this.#request.getDispatcherType() !== 'INCLUDE') this.#dropBody();
    for (const resolver of this.#strategies.exceptionResolvers) {
      const outcome = resolver.resolveException(this.#request, this.#response, this.#handler, error);
      const result = (yield outcome) as ModelAndView | null;
      if (result) return result.isEmpty() ? null : result;
    }
    throw error;
  }

  /** Only `reset` frees the choice between writer and stream, so the headers that should stay are put back. */
  #dropBody(): void {
    const response = this.#response;
    const status = response.getStatus();
    const names = response.getHeaderNames().filter((name) => !isStaleAfterError(name, response.getHeader(name)));
    const headers = new Map(names.map((name) => [name, response.getHeaders(name)]));
    response.reset();
    if (status >= 400) response.setStatus(status);
    for (const [name, values] of headers) for (const value of values) response.addHeader(name, value);
  }

  *#complete(error: unknown): Steps<void> {
    const request = this.#request;
    const passed = this.#interceptors.slice(0, this.#passed).reverse();
    const tasks = passed.map((each) => () => each.afterCompletion?.(request, this.#response, this.#handler, error));
    if (this.#hasParts) tasks.push(() => this.#strategies.multipartResolver?.cleanupMultipart?.(request));
    for (const task of tasks) {
      try {
        yield task();
      } catch (failure) {
        request.getServletContext().getLogger().error({ err: failure }, 'Cleaning up after a request failed');
      }
    }
  }
}
