// A request's way through its application: read the form, find the session, run the valves, listeners, filters and
// servlet, answer an error, send, release. Each step waits only if the one before gave a promise, so a page that never
// waits is served in one call. Whatever fails, the client gets an answer or a cut connection, and `release` runs once.
import type { Exchange } from '../exchange/exchange.ts';
import { PendingWork } from './pending-work.ts';
import { isPostedForm } from '../exchange/request-body.ts';
import { andThen, attempt, type MaybePromise } from '../../support/maybe-promise.ts';
import { answerError } from './error-pages.ts';
import { recordFailure } from './failure.ts';
import { isTooLate, runFrame } from './filter-chain.ts';
import { isInProtectedFolder } from '../static/private-files.ts';

/** Takes a mapped request through its application, and sends the response. It never throws or rejects. */
export function serve(exchange: Exchange): void {
  exchange.app.enter();
  const handled = attempt(
    () => andThen(prepare(exchange), () => runValves(exchange, 0)),
    (error) => recordFailure(exchange, error),
  );
  void attempt(
    () =>
      andThen(
        andThen(handled, () => complete(exchange, true)),
        () => release(exchange),
      ),
    (error) => {
      // Reporting itself has failed, as with a logger that throws.
      process.emitWarning(error instanceof Error ? error : String(error));
      exchange.transport.destroy();
      release(exchange);
    },
  );
}

/** Reads the form and finds the session, so that the application can ask for both without waiting. */
function prepare(exchange: Exchange): MaybePromise<void> {
  const { events, sessions } = exchange.app;
  events.watchRequest(exchange);
  if (exchange.refusal !== null || !isPostedForm(exchange.req)) return exchange.openSession(sessions);
  const reading = exchange.openBody().readForm();
  return reading.catch((error: unknown) => exchange.refuse(error)).then(() => exchange.openSession(sessions));
}

function runValves(exchange: Exchange, index: number): MaybePromise<void> {
  const { frame, request, response } = exchange;
  const valve = frame.servlet.valves[index];
  if (valve === undefined) return runApplication(exchange);
  const rest = new PendingWork();
  const next = () => (isTooLate(exchange, 'next') ? undefined : rest.watch(runValves(exchange, index + 1)));
  return frame.pending.around(() => rest.around(() => valve.invoke(request, response, next)));
}

function runApplication(exchange: Exchange): MaybePromise<void> {
  const { events } = exchange.app;
  const work = () => andThen(runServlet(exchange), () => answerError(exchange));
  const failed = (error: unknown) => {
    recordFailure(exchange, error);
    return answerError(exchange);
  };
  return events.hasRequestListeners ? events.aroundRequest(exchange, work, failed) : attempt(work, failed);
}

function runServlet(exchange: Exchange): MaybePromise<void> {
  const { frame, request, response } = exchange;
  const { path } = frame.served;
  if (exchange.refusal !== null) throw exchange.refusal;
  if (exchange.req.method === 'TRACE') {
    // It would echo cookies to scripts that may not read them.
    response.setHeader('Allow', 'GET, HEAD, POST, PUT, PATCH, DELETE, OPTIONS');
    return response.sendError(405);
  }
  if (path === '') {
    const { query } = frame.address;
    return response.sendRedirect(`${exchange.contextPath}/${query === null ? '' : `?${query}`}`);
  }
  if (isInProtectedFolder(path)) return response.sendError(404);
  const { access } = exchange.app;
  if (access === null) return runFrame(exchange, frame, request, response);
  return andThen(access.authenticate(exchange), () =>
    access.admitsTo(path, request, response) ? runFrame(exchange, frame, request, response) : undefined,
  );
}

/** Sending can still fail, when the session cannot be saved. If nothing has left by then, an error page goes instead. */
function complete(exchange: Exchange, mayRetry: boolean): MaybePromise<void> {
  const { body, sender, wire } = exchange;
  const send = () => {
    if (exchange.isBroken) return andThen(sender.settle(), () => wire.abort());
    wire.allowBatching();
    body.finish();
    return sender.settle();
  };
  return attempt(
    () => andThen(answerError(exchange), send),
    (error) => {
      recordFailure(exchange, error);
      return mayRetry ? complete(exchange, false) : wire.abort();
    },
  );
}

function release(exchange: Exchange): void {
  if (exchange.isOver) return;
  const { app } = exchange;
  const removing = exchange.end();
  if (removing === undefined) app.leave();
  else
    void removing
      .catch((err: unknown) => app.logger.warn({ err }, 'An upload was not removed'))
      .then(() => app.leave());
  exchange.reportEnd();
}
