import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../../servlet/servlet-response.ts';
import { isThenable, runSteps, type MaybePromise, type Steps } from '../../support/maybe-promise.ts';
import { ModelAndView } from '../results/model-and-view.ts';
import { handleReturnValue } from '../results/return-values.ts';
import type { HandlerAdapter } from '../strategies/handler-adapter.ts';
import { HandlerCall, type CallServices } from './handler-call.ts';
import { HandlerMethod, type ControllerScope } from './handler-method.ts';
import { functionHandler } from './route.ts';

/** The default handler adapter: prepares the model, resolves the arguments, calls, and handles the result. */
export class MethodAdapter implements HandlerAdapter {
  readonly #services: CallServices;
  readonly #bareScope: ControllerScope = { sessionAttributes: [], modelMethods: [], exceptionHandlers: [] };

  constructor(services: CallServices) {
    this.#services = services;
  }

  supports(handler: unknown): boolean {
    return handler instanceof HandlerMethod || typeof handler === 'function';
  }

  handle(
    request: HttpServletRequest,
    response: HttpServletResponse,
    found: unknown,
  ): MaybePromise<ModelAndView | null> {
    const handler = found instanceof HandlerMethod ? found : functionHandler(found as () => unknown, this.#bareScope);
    const call = new HandlerCall(request, response, this.#services);
    const { sessionAttributes, modelMethods } = handler.scope;
    if (call.state.inputFlash !== null) call.model.addAllAttributes(call.state.inputFlash);
    if (sessionAttributes.length > 0 || modelMethods.length > 0) return runSteps(callWithModel(handler, call));

    const value = call.invoke(handler);
    if (!isThenable(value)) return finish(value, handler, call);
    return Promise.resolve(value).then((settled) => finish(settled, handler, call));
  }
}

function finish(value: unknown, handler: HandlerMethod, call: HandlerCall): MaybePromise<ModelAndView | null> {
  call.showRefusedForms();
  return handleReturnValue(value, handler, call);
}

function* callWithModel(handler: HandlerMethod, call: HandlerCall): Steps<ModelAndView | null> {
  const { sessionAttributes, modelMethods } = handler.scope;
  const { model } = call;
  restoreSessionAttributes(sessionAttributes, call);
  for (const { name, method } of modelMethods) {
    if (!model.containsAttribute(name)) model.addAttribute(name, yield call.invoke(method));
  }
  const value = yield call.invoke(handler);
  // Before the result is written, while a new session can still send its cookie.
  keepSessionAttributes(sessionAttributes, value, call);
  return (yield finish(value, handler, call)) as ModelAndView | null;
}

function restoreSessionAttributes(names: readonly string[], { request, model }: HandlerCall): void {
  for (const name of names) {
    const value = request.getSession(false)?.getAttribute(name);
    if (value != null && !model.containsAttribute(name)) model.addAttribute(name, value);
  }
}

function keepSessionAttributes(names: readonly string[], result: unknown, call: HandlerCall): void {
  for (const name of names) {
    const given = result instanceof ModelAndView ? result.getModel().get(name) : undefined;
    const value = given ?? call.model.getAttribute(name);
    if (call.sessionStatus?.isComplete()) call.request.getSession(false)?.removeAttribute(name);
    else if (value !== null && !call.isRefusedForm(value)) call.request.getSession().setAttribute(name, value);
  }
}
