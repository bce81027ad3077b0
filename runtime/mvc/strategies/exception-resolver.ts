import { STATUS_CODES } from 'node:http';
import { TspagesError } from '../../errors/index.ts';
import type { HttpServletRequest } from '../../http/servlet-request.ts';
import type { HttpServletResponse } from '../../http/servlet-response.ts';
import type { MaybePromise } from '../../maybe-promise.ts';
import { BindError, FieldError } from '../binding/binding-result.ts';
import { HandlerMethod } from '../controllers/handler-method.ts';
import { Accept, parseMediaType } from '../mapping/media-type.ts';
import { ModelAndView } from '../results/model-and-view.ts';
import { ResponseStatusError } from '../results/response-status-error.ts';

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
const HTML = parseMediaType('text/html')!;
const JSON_TYPES = [parseMediaType('application/json')!, parseMediaType('application/problem+json')!];

/** Answers a refused request with its status: as problem+json to a JSON client, otherwise through the error pages. */
export const statusExceptionResolver: HandlerExceptionResolver = {
  resolveException(request, response, handler, error) {
    if (!(error instanceof TspagesError) || (error.status >= 500 && !(error instanceof ResponseStatusError)))
      return null;
    // Neither can show a status any more, so the error must go on to whoever can tell.
    if (response.isCommitted() || request.getDispatcherType() === 'INCLUDE') return null;
    log(error, request);
    if (wantsJson(request, handler)) writeProblem(error, request, response);
    else response.sendError(error.status, error.message);
    return new ModelAndView();
  },
};

function log(error: TspagesError, request: HttpServletRequest): void {
  const logger = request.getServletContext().getLogger();
  const fields = { code: error.code, requestId: request.getRequestId(), path: request.getRequestURI() };
  if (error.status >= 500) logger.error({ ...fields, err: error }, error.message);
  else if (error instanceof ResponseStatusError) logger.debug(fields, error.message);
  else logger.warn(fields, error.message);
}

function wantsJson(request: HttpServletRequest, handler: unknown): boolean {
  const accept = Accept.of(request);
  const html = accept.rank(HTML);
  const json = Math.min(...JSON_TYPES.map((type) => accept.rank(type)));
  if (json !== html) return json < html;
  if (json === Infinity) return false;
  // `fetch` accepts anything, so go by what the two sides are exchanging.
  return (
    (handler instanceof HandlerMethod && handler.returns === 'body') || /json/i.test(request.getContentType() ?? '')
  );
}

/** RFC 9457. */
function writeProblem(error: TspagesError, request: HttpServletRequest, response: HttpServletResponse): void {
  const invalid = error instanceof BindError ? error.bindingResult.getAllErrors().slice(0, LISTED_ERRORS) : undefined;
  const problem = {
    type: 'about:blank',
    title: STATUS_CODES[error.status],
    status: error.status,
    detail: error.message,
    instance: request.getRequestURI(),
    code: error.code,
    errors: invalid?.map((item) => ({
      field: item instanceof FieldError ? item.field : undefined,
      code: item.code,
      message: item.defaultMessage,
    })),
  };
  response.setStatus(error.status);
  response.setContentType('application/problem+json');
  response.getWriter().write(JSON.stringify(problem));
}
