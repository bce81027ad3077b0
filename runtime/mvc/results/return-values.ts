import { Readable } from 'node:stream';
import { runtimeError } from '../../support/errors/index.ts';
import type { HttpServletResponse } from '../../servlet/servlet-response.ts';
import { Markup } from '../../support/markup.ts';
import { andThen, type MaybePromise } from '../../support/maybe-promise.ts';
import type { HandlerContext } from '../arguments/argument.ts';
import type { HandlerCall } from '../controllers/handler-call.ts';
import type { HandlerMethod } from '../controllers/handler-method.ts';
import { isView } from '../view/view-resolver.ts';
import { isRedirect } from '../view/redirect-view.ts';
import { headersToPassOn, isFetchResponse } from '../../http/fetch-headers.ts';
import { EventStream, sendEvents } from './event-stream.ts';
import { kindOf } from './message-converters.ts';
import { ModelAndView } from './model-and-view.ts';
import { checkNotModified } from './not-modified.ts';
import { ResponseEntity, type HeaderValues } from './response-entity.ts';
import { addVary } from './vary.ts';

/** Lets handlers return a kind of value of your own. */
export interface ReturnValueHandler {
  /** Whether this handler takes what a controller returned. */
  supportsReturnValue(value: unknown): boolean;
  /** Gives a result of a built-in kind, such as `view(…)` or a `ResponseEntity`, or nothing once it has answered. */
  handleReturnValue(value: unknown, context: HandlerContext): unknown;
}

type Outcome = MaybePromise<ModelAndView | null>;

/** Turns what a handler returned into a view to render, or writes it and gives `null`. */
export function handleReturnValue(value: unknown, handler: HandlerMethod, call: HandlerCall): Outcome {
  if (handler.status !== undefined) call.response.setStatus(handler.status);
  for (const custom of call.returnValueHandlers) {
    if (!custom.supportsReturnValue(value)) continue;
    return andThen(custom.handleReturnValue(value, call), (result) =>
      result == null ? null : handleBuiltIn(result, handler, call),
    );
  }
  return handleBuiltIn(value, handler, call);
}

function handleBuiltIn(value: unknown, handler: HandlerMethod, call: HandlerCall): Outcome {
  if (value instanceof ModelAndView) return value.wasCleared() ? null : withModel(value, call);
  if (value instanceof ResponseEntity) return writeEntity(value, handler, call);
  if (value instanceof EventStream) return sendEvents(value, call).then(() => null);
  if (isFetchResponse(value)) {
    return writeEntity(
      new ResponseEntity(value.body, { status: value.status, headers: headersToPassOn(value) }),
      handler,
      call,
    );
  }
  if (value == null) {
    if (call.state.produces !== null && call.response.getStatus() === 304) addVary(call.response, 'Accept');
    const hasAnswered = handler.args.takesResponse || handler.status !== undefined || call.response.isCommitted();
    return hasAnswered || handler.returns === 'body' ? null : withModel(new ModelAndView(), call);
  }
  // An object meant as a body may have a `render` method too, but only a view's takes a response.
  const isViewObject = isView(value) && (handler.returns === 'view' || value.render.length >= 3);
  if (isViewObject || (typeof value === 'string' && handler.returns !== 'body')) {
    return withModel(new ModelAndView(value), call);
  }
  if (handler.returns === 'view' && !Markup.is(value))
    throw runtimeError('TSP_UNKNOWN_RESULT', handler.name, kindOf(value));
  return writeBody(value, null, handler, call);
}

/** A copy, since a handler may return the same object every time. A redirect takes nothing from the call's model. */
function withModel(result: ModelAndView, call: HandlerCall): ModelAndView {
  const redirects = isRedirect(result);
  if (redirects) call.state.outputFlash = call.redirectAttributes?.getFlashAttributes() ?? null;
  const model = redirects ? call.redirectAttributes : call.modelIfUsed;
  const merged = new ModelAndView(result.getViewName() ?? result.getView(), model?.asMap());
  merged.setStatus(result.getStatus());
  return merged.addAllObjects(result.getModel());
}

function writeEntity({ body, status, headers }: ResponseEntity, handler: HandlerMethod, call: HandlerCall): Outcome {
  const { request, response } = call;
  if (status !== undefined) response.setStatus(status);
  const type = setHeaders(headers, response);
  if (response.getStatus() === 200 && ['GET', 'HEAD'].includes(request.getMethod())) {
    const etag = response.getHeader('ETag');
    const lastModified = Date.parse(response.getHeader('Last-Modified') ?? '');
    if ((etag !== null || lastModified >= 0) && checkNotModified(request, response, { etag, lastModified })) {
      const isNegotiated = call.state.produces !== null || (body != null && call.bodies.negotiates(body));
      if (type === null && isNegotiated) addVary(response, 'Accept');
      discard(body);
      return null;
    }
  }
  if (body == null) return null;
  // As JSON, a result would show only its own fields.
  const isResult =
    body instanceof EventStream ||
    body instanceof ModelAndView ||
    body instanceof ResponseEntity ||
    isFetchResponse(body);
  return isResult ? handleBuiltIn(body, handler, call) : writeBody(body, type, handler, call);
}

/** Frees a stream that will not be sent. A file may yet fail to open, and nobody else listens for that. */
function discard(body: unknown): void {
  // An ORM's record may have a `destroy` too, which deletes it.
  if (!(Symbol.asyncIterator in Object(body))) return;
  if (body instanceof Readable) body.on('error', () => {});
  const stream = body as { destroy?(): void; getReader?(): ReadableStreamDefaultReader };
  stream.destroy?.();
  stream
    .getReader?.()
    .cancel()
    .catch(() => {});
}

/** Gives the `Content-Type` among them. */
function setHeaders(headers: HeaderValues, response: HttpServletResponse): string | null {
  let type: string | null = null;
  for (const [name, value] of Object.entries(headers)) {
    if (value === undefined) continue;
    const lowerName = name.toLowerCase();
    const values = value instanceof Date ? [value.toUTCString()] : [value].flat().map(String);
    if (lowerName === 'content-type') type = values[0] ?? null;
    if (lowerName === 'vary') addVary(response, ...values);
    else {
      if (lowerName !== 'set-cookie') response.setHeader(name, null);
      for (const text of values) response.addHeader(name, text);
    }
  }
  return type;
}

function writeBody(value: unknown, entityType: string | null, handler: HandlerMethod, call: HandlerCall): Outcome {
  const { request, response, state } = call;
  const type = entityType ?? (handler.args.takesResponse ? response.getContentType() : null) ?? state.produces;
  if (type !== null && type === state.produces) addVary(response, 'Accept');
  return andThen(call.bodies.write(value, type, request, response), () => null);
}
