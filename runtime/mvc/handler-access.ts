import { admit } from '../container/access/admit.ts';
import { exchangeOf } from '../container/exchange/exchange-key.ts';
import { pathWithinContext } from '../container/exchange/request-access.ts';
import type { HttpServletRequest } from '../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../servlet/servlet-response.ts';
import { HandlerMethod } from './controllers/handler-method.ts';

/** Whether the user may call `handler`. If not, the request has been answered. */
export function admitsToHandler(handler: unknown, request: HttpServletRequest, response: HttpServletResponse): boolean {
  return (
    !(handler instanceof HandlerMethod) || handler.roles === undefined || admit([handler.roles], request, response)
  );
}

/**
 * Whether the user may see a view that is named after the dispatcher's `path`. If not, the request has been answered.
 * `/report.x` names the same view as `/report`, so it meets the same constraint.
 */
export function admitsToImpliedView(
  name: string,
  path: string,
  request: HttpServletRequest,
  response: HttpServletResponse,
): boolean {
  const { app, frame } = exchangeOf(request);
  if (app.access === null || frame.type !== 'REQUEST') return true;
  const asked = pathWithinContext(request);
  const plain = `${asked.slice(0, -path.length)}/${name}`;
  return admit(app.access.constraints.requirementsOfAlias(asked, plain, request.getMethod()), request, response);
}
