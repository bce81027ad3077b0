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
      exchange.res.destroy();
      release(exchange);
    },
  );
}

/** Reads the form and finds the session, so that the application can ask for both without waiting. */
function prepare(exchange: Exchange): MaybePromise<void> {
  exchange.app.events.watchRequest(exchange);
  if (exchange.refusal !== null || !isPostedForm(exchange.req)) return openSession(exchange);
  const reading = exchange.openBody().readForm();
  return reading.catch((error: unknown) => (exchange.refusal = error)).then(() => openSession(exchange));
}

function openSession(exchange: Exchange): MaybePromise<void> {
  return andThen(exchange.app.sessions.open(exchange), (session) => void (exchange.session = session));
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
  return runFrame(exchange, frame, request, response);
}

/** Sending can still fail, when the session cannot be saved. If nothing has left by then, an error page goes instead. */
function complete(exchange: Exchange, mayRetry: boolean): MaybePromise<void> {
  const { body, sender } = exchange;
  const send = () => {
    if (exchange.isBroken) return andThen(sender.settle(), () => sender.wire.abort());
    sender.wire.mayBatch = true;
    body.finish();
    return sender.settle();
  };
  return attempt(
    () => andThen(answerError(exchange), send),
    (error) => {
      recordFailure(exchange, error);
      return mayRetry ? complete(exchange, false) : sender.wire.abort();
    },
  );
}

function release(exchange: Exchange): void {
  if (exchange.isOver) return;
  exchange.isOver = true;
  const { app } = exchange;
  exchange.body.dispose();
  exchange.sender.wire.discardUnread();
  exchange.session?.close();
  const removing = exchange.requestBody?.dispose();
  if (removing === undefined) app.leave();
  else
    void removing
      .catch((err: unknown) => app.logger.warn({ err }, 'An upload was not removed'))
      .then(() => app.leave());
  exchange.onOver?.();
}
