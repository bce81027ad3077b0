import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../../servlet/servlet-response.ts';
import { isThenable } from '../../support/maybe-promise.ts';
import type { HandlerContext } from '../arguments/argument.ts';
import type { BoundValue } from '../arguments/validated.ts';
import { BindError, type BindingResult } from '../binding/binding-result.ts';
import type { ApplicationContext } from '../context/application-context.ts';
import { dispatchStateOf, type DispatchState } from '../dispatch-state.ts';
import type { MessageConverters } from '../results/message-converters.ts';
import { Model, RedirectAttributes, SessionStatus } from '../results/model.ts';
import type { ReturnValueHandler } from '../results/return-values.ts';
import type { HandlerMethod } from './handler-method.ts';

/** What all calls of one dispatcher share. */
export interface CallServices {
  readonly applicationContext: ApplicationContext;
  readonly bodies: MessageConverters;
  readonly returnValueHandlers: readonly ReturnValueHandler[];
}

/** One call of a handler. The model and the like are created only if the handler asks for them. */
export class HandlerCall implements HandlerContext {
  readonly request: HttpServletRequest;
  readonly response: HttpServletResponse;
  readonly state: DispatchState;
  modelIfUsed: Model | null = null;
  redirectAttributes: RedirectAttributes | null = null;
  sessionStatus: SessionStatus | null = null;
  readonly #services: CallServices;
  #forms: Map<unknown, { result: BindingResult; ifRefused: () => unknown }> | null = null;

  constructor(request: HttpServletRequest, response: HttpServletResponse, services: CallServices) {
    this.request = request;
    this.response = response;
    this.state = dispatchStateOf(request)!;
    this.#services = services;
  }

  get pathVariables(): ReadonlyMap<string, string> {
    return this.state.pathVariables;
  }

  get model(): Model {
    return (this.modelIfUsed ??= new Model());
  }

  get applicationContext(): ApplicationContext {
    return this.#services.applicationContext;
  }

  get bodies(): MessageConverters {
    return this.#services.bodies;
  }

  get returnValueHandlers(): readonly ReturnValueHandler[] {
    return this.#services.returnValueHandlers;
  }

  useRedirectAttributes(): RedirectAttributes {
    return (this.redirectAttributes ??= new RedirectAttributes());
  }

  useSessionStatus(): SessionStatus {
    return (this.sessionStatus ??= new SessionStatus());
  }

  /** `ifRefused` gives what the page is to see if the form has errors once the handler has run. */
  noteForm(form: unknown, result: BindingResult, ifRefused: () => unknown): void {
    (this.#forms ??= new Map()).set(form, { result, ifRefused });
  }

  showRefusedForms(): void {
    for (const [form, { result, ifRefused }] of this.#forms ?? []) {
      const name = result.getObjectName();
      if (result.hasErrors() && this.model.getAttribute(name) === form) this.model.addAttribute(name, ifRefused());
    }
  }

  /** A form that its schema or its handler refused is in the model for the page to show, but is not kept in the session. */
  isRefusedForm(value: unknown): boolean {
    return this.#forms?.get(value)?.result.hasErrors() ?? false;
  }

  requireValid({ value, result }: BoundValue): unknown {
    if (result.hasErrors()) throw new BindError(result);
    return value;
  }

  /** Calls a method with `leading`, then its arguments. */
  invoke(handler: HandlerMethod, leading?: unknown[]): unknown {
    const { method, controller, args } = handler;
    const values = args.resolve(this);
    if (isThenable(values)) return values.then((settled) => method.apply(controller, [...(leading ?? []), ...settled]));
    return method.apply(controller, leading === undefined ? values : [...leading, ...values]);
  }
}
