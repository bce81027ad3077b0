import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Filter } from '../../servlet/servlet.ts';
import { containerErrors } from '../../support/errors/container.ts';
import { runtimeError, TspagesError } from '../../support/errors/index.ts';
import { requireOptionsOf } from '../../support/options/options-of.ts';
import { expect } from '../../support/options/rules.ts';
import { exchangeOf } from '../exchange/exchange-key.ts';
import { MiddlewareRequest } from './middleware-request.ts';
import { MiddlewareResponse } from './middleware-response.ts';

const rule = expect('a function (req, res, next)', (value) => typeof value === 'function' && value.length < 4);
const { prototype: unchanged } = MiddlewareResponse;

/**
 * A filter made from connect or Express middleware. What it puts in `res.locals` becomes request attributes, and what it
 * puts on `req` is found on `request.getNodeRequest()`.
 *
 * @example
 * filters: [{ name: 'limit', filter: fromMiddleware(rateLimit({ limit: 100 })), urlPatterns: ['/*'] }]
 */
export function fromMiddleware<Req = IncomingMessage, Res = ServerResponse>(
  middleware: (req: Req, res: Res, next: (error?: unknown) => void) => unknown,
): Filter {
  requireOptionsOf('fromMiddleware', middleware, rule);
  return {
    async doFilter(request, response, chain) {
      const exchange = exchangeOf(request);
      const known = exchange.nodeRequest;
      const req = known instanceof MiddlewareRequest ? known : new MiddlewareRequest(request);
      const res = new MiddlewareResponse(req, response);
      const earlier = (req as { res?: MiddlewareResponse }).res;
      Object.assign(res.locals, earlier?.locals);
      exchange.passedToMiddleware(Object.assign(req, { res }));
      const until = (start: (done: (goesOn: boolean) => void, fail: (error: unknown) => void) => unknown) =>
        new Promise<boolean>((resolve, reject) => {
          res.onEnd = () => resolve(false);
          res.once('close', res.onEnd);
          Promise.resolve(start(resolve, reject)).catch(reject);
        });

      const goesOn = await until((done, fail) =>
        middleware(req as Req, res as Res, (error) =>
          error && error !== 'route' && error !== 'router' ? fail(error) : done(!res.finished),
        ),
      ).catch((error: unknown) => Promise.reject(withStatus(error)));
      if (!goesOn) return;
      if (res.write !== unchanged.write) throw runtimeError('TSP_MIDDLEWARE_WRAPS_BODY');
      for (const [name, value] of Object.entries(res.locals)) request.setAttribute(name, value);
      await chain.doFilter(request, response);
      // Sessions, timers and loggers hook these two, to learn that the response is ready.
      if (res.writeHead !== unchanged.writeHead && !res.headersSent) res.writeHead(res.statusCode);
      if (res.end !== unchanged.end) {
        Object.assign(res, { _header: 'written', write: () => true });
        await until(() => res.end());
      }
    },
  };
}

/** Middleware refuses a request with an error that has a `status`. */
function withStatus(error: unknown): unknown {
  const {
    status,
    statusCode,
    message = '',
  } = Object(error) as Partial<Record<'status' | 'statusCode', number> & Error>;
  const code = status ?? statusCode ?? 0;
  if (error instanceof TspagesError || !Number.isInteger(code) || code < 400 || code > 599) return error;
  return new TspagesError(
    'TSP_MIDDLEWARE_REFUSED',
    containerErrors.TSP_MIDDLEWARE_REFUSED.message(message),
    code,
  ).causedBy(error);
}
