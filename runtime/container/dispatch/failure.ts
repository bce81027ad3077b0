import { runtimeError, TspagesError } from '../../support/errors/index.ts';
import type { Exchange } from '../exchange/exchange.ts';

/** Logs what a request threw, and turns its response into an error, or marks it to be cut if it is too late for that. */
export function recordFailure(exchange: Exchange, thrown: unknown): void {
  const error = thrown ?? runtimeError('TSP_NOTHING_THROWN', String(thrown));
  const { head, body, sender } = exchange;
  const status = error instanceof TspagesError && error.status >= 400 && error.status < 600 ? error.status : 500;
  if (error !== exchange.error) logFailure(exchange, error, status);
  exchange.failed(error);

  if (sender.started) return body.end();
  head.status = status;
  head.forgetOutcome();
  body.restart();
  body.end();
  body.sentError = { message: null, thrown: error };
}

export function logFailure(exchange: Exchange, error: unknown, status: number, what = 'The request failed'): void {
  const { logger } = exchange.app;
  const fields = exchange.logFields();
  if (isHangUp(exchange, error)) logger.debug(fields, 'The client left');
  else if (status < 500 && error instanceof TspagesError)
    logger.warn({ ...fields, status, code: error.code }, error.message);
  else logger.error({ ...fields, err: error }, what);
}

/** Clients leave all the time, and it is nobody's fault. */
function isHangUp({ wire }: Exchange, error: unknown): boolean {
  const { code, name } = error as Partial<NodeJS.ErrnoException>;
  if (code === 'TSP_CLIENT_LEFT') return true;
  return wire.isAbandoned && (name === 'AbortError' || code === 'ERR_STREAM_PREMATURE_CLOSE');
}
