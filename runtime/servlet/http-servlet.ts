import { runtimeError } from '../support/errors/index.ts';
import { isCurrentByDate, toWholeSeconds } from '../http/conditions.ts';
import type { HttpServletRequest } from './servlet-request.ts';
import type { HttpServletResponse } from './servlet-response.ts';
import { andThen } from '../support/maybe-promise.ts';
import type { ServletContext } from './servlet-context.ts';
import type { Servlet, ServletConfig } from './servlet.ts';

const CONFIG = Symbol.for('tspages.servletConfig');

/** Gives a servlet its configuration. It comes before `init`, so that an override need not call `super`. */
export function configureServlet(servlet: Servlet, config: ServletConfig): void {
  Object.defineProperty(servlet, CONFIG, { value: config, configurable: true });
}

/**
 * The base of a servlet: override the methods that it answers. One instance serves all requests.
 *
 * @example
 * class HelloServlet extends HttpServlet {
 *   override doGet(request: HttpServletRequest, response: HttpServletResponse) {
 *     response.getWriter().print('Hello');
 *   }
 * }
 */
export class HttpServlet implements Servlet {
  /** Called once, before the first request. */
  init(_config?: ServletConfig): void | Promise<void> {}

  /** Called once, after the last request. */
  destroy(): void | Promise<void> {}

  /** Calls the `do…` method for the request's method. Override it to answer them all. */
  service(request: HttpServletRequest, response: HttpServletResponse): void | Promise<void> {
    switch (request.getMethod()) {
      case 'GET':
      case 'HEAD':
        return andThen(this.getLastModified(request), (modified) => {
          if (isFresh(Number(modified), request, response)) return;
          return request.getMethod() === 'GET' ? this.doGet(request, response) : this.doHead(request, response);
        });
      case 'POST':
        return this.doPost(request, response);
      case 'PUT':
        return this.doPut(request, response);
      case 'PATCH':
        return this.doPatch(request, response);
      case 'DELETE':
        return this.doDelete(request, response);
      case 'OPTIONS':
        return this.doOptions(request, response);
      default:
        return response.sendError(501);
    }
  }

  /** Override it to answer GET and HEAD. Like the other `do…` methods, it gives 405 until you do. */
  doGet(_request: HttpServletRequest, response: HttpServletResponse): void | Promise<void> {
    refuse(this, response);
  }

  /** Runs `doGet`; the container leaves the body out. */
  doHead(request: HttpServletRequest, response: HttpServletResponse): void | Promise<void> {
    return this.doGet(request, response);
  }

  doPost(_request: HttpServletRequest, response: HttpServletResponse): void | Promise<void> {
    refuse(this, response);
  }

  doPut(_request: HttpServletRequest, response: HttpServletResponse): void | Promise<void> {
    refuse(this, response);
  }

  doPatch(_request: HttpServletRequest, response: HttpServletResponse): void | Promise<void> {
    refuse(this, response);
  }

  doDelete(_request: HttpServletRequest, response: HttpServletResponse): void | Promise<void> {
    refuse(this, response);
  }

  /** Lists the overridden methods in `Allow`. */
  doOptions(_request: HttpServletRequest, response: HttpServletResponse): void | Promise<void> {
    response.setHeader('Allow', allowedMethods(this));
  }

  /** When the answer to a GET last changed, or -1 if unknown. A client that is up to date gets 304. */
  getLastModified(_request: HttpServletRequest): number | Date | Promise<number | Date> {
    return -1;
  }

  getServletConfig(): ServletConfig {
    const config = (this as { [CONFIG]?: ServletConfig })[CONFIG];
    if (config === undefined) throw runtimeError('TSP_SERVLET_NOT_READY', this.constructor.name);
    return config;
  }

  getServletName(): string {
    return this.getServletConfig().getServletName();
  }

  getServletContext(): ServletContext {
    return this.getServletConfig().getServletContext();
  }

  /** From the `initParams` of this servlet's definition. It works from `init()` on. */
  getInitParameter(name: string): string | null {
    return this.getServletConfig().getInitParameter(name);
  }

  getInitParameterNames(): string[] {
    return this.getServletConfig().getInitParameterNames();
  }

  /** Writes to the application's log. */
  log(message: string, error?: unknown): void {
    this.getServletContext().log(`${this.getServletName()}: ${message}`, error);
  }
}

function allowedMethods(servlet: HttpServlet): string {
  const has = (method: keyof HttpServlet) => servlet[method] !== HttpServlet.prototype[method];
  const allowed = {
    GET: has('doGet'),
    HEAD: has('doGet') || has('doHead'),
    POST: has('doPost'),
    PUT: has('doPut'),
    PATCH: has('doPatch'),
    DELETE: has('doDelete'),
    OPTIONS: true,
  };
  return Object.entries(allowed)
    .flatMap(([method, isAllowed]) => (isAllowed ? [method] : []))
    .join(', ');
}

function refuse(servlet: HttpServlet, response: HttpServletResponse): void {
  response.setHeader('Allow', allowedMethods(servlet));
  response.sendError(405);
}

/** Sets `Last-Modified`, and answers 304 if the client's copy is as new. */
function isFresh(modified: number, request: HttpServletRequest, response: HttpServletResponse): boolean {
  const type = request.getDispatcherType();
  if (!(modified >= 0) || type === 'INCLUDE' || type === 'ERROR') return false;
  if (!response.containsHeader('Last-Modified')) response.setDateHeader('Last-Modified', modified);
  if (!isCurrentByDate(request, toWholeSeconds(modified))) return false;
  response.setStatus(304);
  return true;
}
