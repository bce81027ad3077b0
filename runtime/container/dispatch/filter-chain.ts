import { runtimeError } from '../../support/errors/index.ts';
import type { DispatchFrame } from './dispatch-frame.ts';
import type { Exchange } from '../exchange/exchange.ts';
import { PendingWork } from './pending-work.ts';
import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../../servlet/servlet-response.ts';
import type { MaybePromise } from '../../support/maybe-promise.ts';

/** Runs a frame's filters and servlet, with the request showing that frame meanwhile. */
export function runFrame(
  exchange: Exchange,
  frame: DispatchFrame,
  request: HttpServletRequest,
  response: HttpServletResponse,
): MaybePromise<void> {
  exchange.enterFrame(frame);
  let running;
  try {
    running = runFrom(0, exchange, frame, request, response);
  } catch (error) {
    exchange.leaveFrame(frame);
    throw error;
  }
  return running === undefined ? exchange.leaveFrame(frame) : running.finally(() => exchange.leaveFrame(frame));
}

function runFrom(
  index: number,
  exchange: Exchange,
  frame: DispatchFrame,
  request: HttpServletRequest,
  response: HttpServletResponse,
): MaybePromise<void> {
  const definition = frame.filters[index];
  if (definition === undefined) {
    if (exchange.app.access?.admitsToServlet(exchange, request, response) === false) return;
    return frame.pending.around(() => frame.servlet.service(request, response));
  }

  const rest = new PendingWork();
  const chain = {
    doFilter: (nextRequest = request, nextResponse = response) =>
      isTooLate(exchange, 'doFilter')
        ? undefined
        : rest.watch(runFrom(index + 1, exchange, frame, nextRequest, nextResponse)),
  };
  return frame.pending.around(() => rest.around(() => definition.filter.doFilter(request, response, chain)));
}

/** A late call comes from a timer or a callback, where a throw would end the process. So it is only reported. */
export function isTooLate(exchange: Exchange, method: string): boolean {
  if (!exchange.isOver) return false;
  const err = runtimeError('TSP_REQUEST_OVER', method);
  exchange.app.logger.error({ ...exchange.logFields(), err }, 'A call came too late');
  return true;
}
