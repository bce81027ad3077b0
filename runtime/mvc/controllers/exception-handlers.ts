import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../../servlet/servlet-response.ts';
import { andThen, attempt, type MaybePromise } from '../../support/maybe-promise.ts';
import { ModelAndView } from '../results/model-and-view.ts';
import { ResponseStatusError } from '../results/response-status-error.ts';
import { handleReturnValue } from '../results/return-values.ts';
import { statusExceptionResolver, type HandlerExceptionResolver } from '../strategies/exception-resolver.ts';
import { HandlerCall, type CallServices } from './handler-call.ts';
import { HandlerMethod, type ControllerScope } from './handler-method.ts';

const DEEPEST_CAUSE = 16;

/** Calls the `@ExceptionHandler` for an error: the controller's own before the advice's, and of those the nearest class. */
export class ExceptionHandlerResolver implements HandlerExceptionResolver {
  readonly #adviceScope: ControllerScope;
  readonly #services: CallServices;

  constructor(adviceScope: ControllerScope, services: CallServices) {
    this.#adviceScope = adviceScope;
    this.#services = services;
  }

  resolveException(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: unknown,
    error: unknown,
  ): MaybePromise<ModelAndView | null> {
    const found = find(handler instanceof HandlerMethod ? handler.scope : this.#adviceScope, error);
    if (found === null) return null;
    const { method, cause } = found;
    const call = new HandlerCall(request, response, this.#services);
    // The failed handler's `produces` does not apply to the exception handler.
    call.state.produces = null;
    return attempt(
      () => {
        const outcome = andThen(call.invoke(method, [cause]), (value) => handleReturnValue(value, method, call));
        return andThen(outcome, (modelAndView) => modelAndView ?? new ModelAndView());
      },
      (failure) => {
        if (failure === error || failure === cause) return null;
        if (failure instanceof ResponseStatusError) {
          return statusExceptionResolver.resolveException(request, response, handler, failure);
        }
        request.getServletContext().getLogger().error({ err: failure }, `The exception handler ${method.name} failed`);
        return null;
      },
    );
  }
}

/** As in Spring, an error that a class has no handler for is tried by its causes. */
function find(scope: ControllerScope, error: unknown): { method: HandlerMethod; cause: unknown } | null {
  for (const handlers of scope.exceptionHandlers) {
    let cause = error;
    for (let depth = 0; typeof cause === 'object' && cause !== null && depth < DEEPEST_CAUSE; depth++) {
      for (let type: unknown = cause; (type = Object.getPrototypeOf(type));) {
        const method = handlers.get(type);
        if (method !== undefined) return { method, cause };
      }
      cause = (cause as Error).cause;
    }
  }
  return null;
}
