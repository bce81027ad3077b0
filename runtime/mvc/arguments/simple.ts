import { toFetchRequest } from '../../container/adapters/fetch-request.ts';
import { runtimeError } from '../../support/errors/index.ts';
import type { HttpServletRequest, Part } from '../../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../../servlet/servlet-response.ts';
import type { HttpSession } from '../../servlet/http-session.ts';
import type { HandlerCall } from '../controllers/handler-call.ts';
import { localeOf } from '../dispatch-state.ts';
import type { Model, RedirectAttributes, SessionStatus } from '../results/model.ts';
import { isMultipart } from '../strategies/multipart-resolver.ts';
import type { Argument, ArgumentTraits, RequiredOptions } from './argument.ts';
import { warnOfOptionsOf } from '../../support/options/options-of.ts';
import { boolean, looseShape } from '../../support/options/rules.ts';

/** The attributes that the view will get. */
export function model(): Argument<Model> {
  return { resolve: (context) => context.model };
}

/** What a redirect carries: in its URL, or as flash attributes. */
export function redirectAttributes(): Argument<RedirectAttributes> {
  return { resolve: (call: HandlerCall) => call.useRedirectAttributes() };
}

/** Ends what `@SessionAttributes` keeps. */
export function sessionStatus(): Argument<SessionStatus> {
  return { resolve: (call: HandlerCall) => call.useSessionStatus() };
}

/** What the locale resolver chose. */
export function locale(): Argument<Intl.Locale> {
  return { resolve: ({ request }) => localeOf(request) };
}

/** The `HttpServletRequest`. */
export function servletRequest(): Argument<HttpServletRequest> {
  return { resolve: ({ request }) => request };
}

/** The request as fetch has it, for a library that wants one. */
export function fetchRequest(): Argument<Request> {
  return { resolve: ({ request }) => toFetchRequest(request) };
}

/** A handler that takes the response and returns nothing has answered by itself. */
export function servletResponse(): Argument<HttpServletResponse> {
  const argument: Argument<HttpServletResponse> & ArgumentTraits = {
    kind: 'response',
    resolve: ({ response }) => response,
  };
  return argument;
}

/** The session, which is created if there is none. */
export function httpSession(): Argument<HttpSession> {
  return { resolve: ({ request }) => request.getSession() };
}

/** The first value of each parameter, in an object with no prototype. */
export function requestParams(): Argument<Record<string, string>> {
  return {
    resolve({ request }) {
      const params = Object.create(null) as Record<string, string>;
      for (const [name, [first = '']] of request.getParameterMap()) params[name] = first;
      return params;
    },
  };
}

const requiredRule = looseShape<RequiredOptions>({ required: boolean });

function present(value: unknown, what: string, options: RequiredOptions | undefined): unknown {
  if (value == null && options?.required !== false) throw runtimeError('TSP_MISSING_ARGUMENT', what);
  return value ?? undefined;
}

/** An attribute of the session. `T` is not checked. */
export function sessionAttribute<T = unknown>(name: string, options?: { required?: true }): Argument<T>;
export function sessionAttribute<T = unknown>(name: string, options: RequiredOptions): Argument<T | undefined>;
export function sessionAttribute(name: string, options?: RequiredOptions): Argument<unknown> {
  warnOfOptionsOf('sessionAttribute', options, requiredRule);
  const what = `session attribute "${name}"`;
  return { resolve: ({ request }) => present(request.getSession(false)?.getAttribute(name), what, options) };
}

/** An attribute of the request, such as one that a filter set. `T` is not checked. */
export function requestAttribute<T = unknown>(name: string, options?: { required?: true }): Argument<T>;
export function requestAttribute<T = unknown>(name: string, options: RequiredOptions): Argument<T | undefined>;
export function requestAttribute(name: string, options?: RequiredOptions): Argument<unknown> {
  warnOfOptionsOf('requestAttribute', options, requiredRule);
  const what = `request attribute "${name}"`;
  return { resolve: ({ request }) => present(request.getAttribute(name), what, options) };
}

/** A file or field of a multipart body. An optional one is `undefined` also when the user chose no file. */
export function requestPart(name: string, options?: { required?: true }): Argument<Part>;
export function requestPart(name: string, options: RequiredOptions): Argument<Part | undefined>;
export function requestPart(name: string, options?: RequiredOptions): Argument<unknown> {
  warnOfOptionsOf('requestPart', options, requiredRule);
  return {
    async resolve({ request }) {
      const part = isMultipart(request) ? await request.getPart(name) : null;
      const isBlank = options?.required === false && part?.getSize() === 0 && !part.getSubmittedFileName();
      return present(isBlank ? null : part, `part "${name}"`, options);
    },
  };
}
