import { TspagesError } from '../../support/errors/index.ts';
import { PROBLEM_TYPE, problemOf, wantsJson } from '../../http/problem.ts';
import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../../servlet/servlet-response.ts';
import type { MaybePromise } from '../../support/maybe-promise.ts';
import { BindError, FieldError } from '../binding/binding-result.ts';
import { HandlerMethod } from '../controllers/handler-method.ts';
import { ModelAndView } from '../results/model-and-view.ts';
import { ResponseStatusError } from '../results/response-status-error.ts';
import { withoutSessionId } from '../../http/uri.ts';

/** Answers when finding or calling a handler throws. The defaults: `@ExceptionHandler`s, then errors with a status. */
export interface HandlerExceptionResolver {
  /**
   * Gives what to render, an empty `ModelAndView` once it has answered, or `null` to leave the error to the next.
   * `handler` is `null` if none had been found.
   */
  resolveException(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: unknown,
    error: unknown,
  ): MaybePromise<ModelAndView | null>;
}

const LISTED_ERRORS = 100;

/** Answers a refused request with its status: as problem+json to a JSON client, otherwise through the error pages. */
export const statusExceptionResolver: HandlerExceptionResolver = {
  resolveException(request, response, handler, error) {
    if (!(error instanceof TspagesError) || (error.status >= 500 && !(error instanceof ResponseStatusError)))
      return null;
    // A committed or included response cannot set a status, so the error is left to the container or the includer.
    if (response.isCommitted() || request.getDispatcherType() === 'INCLUDE') return null;
    log(error, request);
    const answersWithBody = handler instanceof HandlerMethod && handler.returns === 'body';
    if (wantsJson(request, answersWithBody)) writeProblem(error, request, response);
    else response.sendError(error.status, error.message);
    return new ModelAndView();
  },
};

function log(error: TspagesError, request: HttpServletRequest): void {
  const logger = request.getServletContext().getLogger();
  const fields = {
    code: error.code,
    requestId: request.getRequestId(),
    path: withoutSessionId(request.getRequestURI()),
  };
  if (error.status >= 500) logger.error({ ...fields, err: error }, error.message);
  else if (error instanceof ResponseStatusError) logger.debug(fields, error.message);
  else logger.warn(fields, error.message);
}

function writeProblem(error: TspagesError, request: HttpServletRequest, response: HttpServletResponse): void {
  const invalid = error instanceof BindError ? error.bindingResult.getAllErrors().slice(0, LISTED_ERRORS) : undefined;
  const errors = invalid?.map((item) => ({
    field: item instanceof FieldError ? item.field : undefined,
    code: item.code,
    message: item.defaultMessage,
  }));
  response.setStatus(error.status);
  response.setContentType(PROBLEM_TYPE);
  response.getWriter().write(problemOf(request, error.status, error.message, { code: error.code, errors }));
}
