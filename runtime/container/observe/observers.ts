import { channel } from 'node:diagnostics_channel';
import type { Exchange } from '../exchange/exchange.ts';
import type { Origin } from '../../http/origin.ts';
import { withoutSessionId } from '../../http/uri.ts';

const requestStart = channel('tspages:request:start');
const requestEnd = channel('tspages:request:end');

/** Calls back once the application is done with the request, and its response has left or never will. */
export function whenFinished(exchange: Exchange, callback: (origin: Origin) => void): void {
  // The socket forgets its peer when it closes.
  const { origin } = exchange;
  const report = () => {
    try {
      callback(origin);
    } catch (err) {
      exchange.app.logger.error({ err }, 'A finished request could not be logged');
    }
  };
  exchange.whenOver(() => {
    if (exchange.wire.isDelivered) report();
    else exchange.transport.onClose(report);
  });
}

/** Publishes a request on `diagnostics_channel`, and logs it if asked to. It costs nothing when nobody listens. */
export function observe(exchange: Exchange, logs: boolean): void {
  if (!logs && !requestStart.hasSubscribers && !requestEnd.hasSubscribers) return;
  const { request, response, app, req, target } = exchange;
  const startedAt = performance.now();
  requestStart.publish({ request, response });
  whenFinished(exchange, (origin) => {
    const { head, wire, error } = exchange;
    const durationMs = performance.now() - startedAt;
    const outcome = { status: head.status, bytes: wire.bytesSent, aborted: !wire.isDelivered };
    requestEnd.publish({ request, response, durationMs, ...outcome, error: error ?? undefined });
    if (!logs) return;
    const fields = { ...exchange.logFields(), ...outcome, durationMs: Number(durationMs.toFixed(1)) };
    app.logger.info(
      { ...fields, remoteAddr: origin.remoteAddr },
      `${req.method} ${withoutSessionId(target.uri)} ${head.status}`,
    );
  });
}
