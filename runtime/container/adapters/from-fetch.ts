import { headersToPassOn, isFetchResponse } from '../../http/fetch-headers.ts';
import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import type { Servlet } from '../../servlet/servlet.ts';
import { runtimeError } from '../../support/errors/index.ts';
import { requireOptionsOf } from '../../support/options/options-of.ts';
import { callable } from '../../support/options/rules.ts';
import { sendStream } from '../exchange/send-stream.ts';
import { toFetchRequest } from './fetch-request.ts';

/**
 * A servlet made from a fetch handler. The request's URL is whole: it has the context path and the servlet's own.
 *
 * @example
 * servlets: [{ name: 'api', servlet: fromFetch(hono.fetch), urlPatterns: ['/api/*'] }]
 */
export function fromFetch(handler: (request: Request) => Response | Promise<Response>): Servlet {
  requireOptionsOf('fromFetch', handler, callable);
  return {
    async service(request: HttpServletRequest, response) {
      const answer: unknown = await handler(await toFetchRequest(request));
      if (!isFetchResponse(answer))
        throw runtimeError('TSP_NOT_A_RESPONSE', answer == null ? 'nothing' : `a value of type ${typeof answer}`);
      response.setStatus(answer.status);
      for (const [name, value] of headersToPassOn(answer)) {
        if (name === 'set-cookie' || name === 'vary') response.addHeader(name, value);
        else response.setHeader(name, value);
      }
      if (answer.body !== null) await sendStream(answer.body, response);
    },
  };
}
