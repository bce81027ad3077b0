import { STATUS_CODES } from 'node:http';
import { messageOf, runtimeError, TspagesError } from '../../support/errors/index.ts';
import type { Exchange } from '../exchange/exchange.ts';
import { PROBLEM_TYPE, problemOf, wantsJson } from '../../http/problem.ts';
import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import { andThen, attempt, type MaybePromise } from '../../support/maybe-promise.ts';
import type { ErrorPageDefinition } from '../config/app-config.ts';
import { Dispatcher } from './dispatchers.ts';
import { explainRefusal } from './explain-refusal.ts';
import { logFailure } from './failure.ts';
import { ERROR_PREFIX } from '../../servlet/attribute-names.ts';

/** Gives a response that ended in `sendError` or a throw its body: the application's error page, or the default. */
export function answerError(exchange: Exchange): MaybePromise<void> {
  const { head, body, app } = exchange;
  if (body.sentError === null || exchange.wire.hasLeft) return;
  const { message, thrown } = body.sentError;
  const { status } = head;
  const shown = message ?? (app.deployment.development ? explainRefusal(exchange, status, thrown) : null);
  // In development, the way to the broken line matters more than the application's apology.
  const isCompileError = app.deployment.development && thrown instanceof TspagesError && 'file' in thrown;
  // A JSON client gets the dispatcher's other refusals as JSON too.
  const isForJson = status === 404 && exchange.isUnmapped && wantsJson(exchange.request);
  const page = isCompileError || isForJson ? undefined : findErrorPage(app.config.errorPages ?? [], status, thrown);
  const dispatcher = page && app.dispatchers.forPath(page.location);
  if (!dispatcher) return report(exchange, status, shown, thrown);

  startOver(exchange, status);
  describeError(exchange, status, page.error ? messageOf(thrown) : (message ?? ''), thrown);
  const checkPage = () => {
    if (body.sentError === null) return;
    // A page that is missing must not pass the error off as a 404.
    if (head.status === 404) throw runtimeError('TSP_ERROR_PAGE_MISSING', page.location);
    report(exchange, head.status, body.sentError.message, thrown);
  };
  return attempt(
    () => andThen(Dispatcher.showError(dispatcher, exchange), checkPage),
    (error) => {
      logFailure(exchange, error ?? 'nothing', 500, `The error page ${page.location} failed`);
      if (exchange.sender.started) exchange.errorPageFailed();
      else report(exchange, status, message, thrown ?? error);
    },
  );
}

/** By the nearest class, then by status, then the page for everything. */
function findErrorPage(pages: readonly ErrorPageDefinition[], status: number, thrown: unknown) {
  const byStatus = pages.find((page) => page.status === status);
  let prototype: unknown = thrown === null ? null : Object.getPrototypeOf(thrown);
  for (; prototype !== null; prototype = Object.getPrototypeOf(prototype)) {
    // An error with a status of its own, such as a 413, is better told by that than as just any Error.
    if (prototype === Error.prototype && status !== 500 && byStatus) break;
    const page = pages.find(({ error }) => error?.prototype === prototype);
    if (page) return page;
  }
  return byStatus ?? pages.find((page) => page.status === undefined && page.error === undefined);
}

function startOver({ head, body }: Exchange, status: number): void {
  body.restart();
  head.status = status;
  head.forgetBody();
}

function describeError({ attributes, frame }: Exchange, status: number, message: string, thrown: unknown): void {
  const fields = {
    status_code: status,
    message,
    request_uri: frame.address.uri,
    servlet_name: frame.servlet.name,
    exception: thrown,
    exception_type: (thrown as object | null)?.constructor,
  };
  for (const [name, value] of Object.entries(fields)) attributes.set(ERROR_PREFIX + name, value);
}

function report(exchange: Exchange, status: number, message: string | null, error: unknown): void {
  const { head, body, app, request } = exchange;
  startOver(exchange, status);
  // A client can be told what it did wrong, but not what went wrong inside.
  const isUnmatched = status === 404 && (exchange.isUnmapped || /^(default|jsp)$/.test(exchange.frame.servlet.name));
  const detailed = app.settings.hooks?.errorBody?.({ request, status, message, error, isUnmatched });
  const answer = detailed ?? defaultAnswer(request, status, status < 500 ? message : null);
  // The application's policy was not written for development's page.
  if (detailed) head.headers.remove('Content-Security-Policy');
  head.setType(answer.contentType);
  head.headers.set('X-Content-Type-Options', 'nosniff');
  body.useWriter();
  if (status >= 400) body.buffer.write(answer.body);
}

function defaultAnswer(request: HttpServletRequest, status: number, message: string | null) {
  if (!wantsJson(request)) return { contentType: 'text/html', body: defaultBody(status, message) };
  return { contentType: PROBLEM_TYPE, body: problemOf(request, status, message ? String(message) : undefined) };
}

function defaultBody(status: number, message: string | null): string {
  const title = `${status} ${STATUS_CODES[status] ?? 'Error'}`;
  const detail = message ? `<p>${String(message).replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`)}</p>` : '';
  return `<!doctype html>\n<html lang="en"><head><title>${title}</title></head><body><h1>${title}</h1>${detail}</body></html>\n`;
}
