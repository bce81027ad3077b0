import { BoundedCache } from '../../support/bounded-cache.ts';
import { runtimeError } from '../../support/errors/index.ts';
import { DispatchFrame } from './dispatch-frame.ts';
import { exchangeOf } from '../exchange/exchange-key.ts';
import type { Exchange } from '../exchange/exchange.ts';
import { isCaptured, overrides } from '../exchange/response-access.ts';
import type { DispatcherType, HttpServletRequest } from '../../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../../servlet/servlet-response.ts';
import { decodeDispatchPath } from '../../http/uri.ts';
import type { MaybePromise } from '../../support/maybe-promise.ts';
import type { Application } from '../hosts/application.ts';
import { isTooLate, runFrame } from './filter-chain.ts';
import type { Mapping } from './mapper.ts';
import type { RequestDispatcher } from '../../servlet/servlet-context.ts';
import type { ServletHolder } from './servlet-holder.ts';

/** Makes the frame that a dispatch runs in. */
type Enter = (type: DispatcherType, exchange: Exchange) => DispatchFrame;

export class Dispatcher implements RequestDispatcher {
  readonly #enter: Enter;

  constructor(enter: Enter) {
    this.#enter = enter;
  }

  /** A static, so that applications do not find it on their dispatchers. */
  static showError(dispatcher: Dispatcher, exchange: Exchange): MaybePromise<void> {
    return runFrame(exchange, dispatcher.#frame('ERROR', exchange), exchange.request, exchange.response);
  }

  forward(request: HttpServletRequest, response: HttpServletResponse): MaybePromise<void> {
    const exchange = exchangeOf(request);
    if (isTooLate(exchange, 'forward')) return;
    if (response.isCommitted()) throw runtimeError('TSP_RESPONSE_COMMITTED', 'forward');
    const { pending, type } = exchange.frame;
    // An error page that forwards, as a controller does to its view, is still showing an error.
    const frame = this.#frame(type === 'ERROR' ? type : 'FORWARD', exchange);
    response.resetBuffer();
    exchange.body.forgetPage();
    const running = runFrame(exchange, frame, request, response);
    if (running === undefined) return endAfterForward(exchange, response);
    return pending.add(running.then(() => endAfterForward(exchange, response)));
  }

  include(request: HttpServletRequest, response: HttpServletResponse): MaybePromise<void> {
    const exchange = exchangeOf(request);
    if (isTooLate(exchange, 'include')) return;
    const { pending } = exchange.frame;
    return pending.watch(runFrame(exchange, this.#frame('INCLUDE', exchange), request, response));
  }

  #frame(type: DispatcherType, exchange: Exchange): DispatchFrame {
    const frame = this.#enter(type, exchange);
    const limit = exchange.app.limits.maxDispatchDepth;
    if (frame.depth > limit) throw runtimeError('TSP_DISPATCH_TOO_DEEP', limit, describeChain(frame));
    return frame;
  }
}

/** A wrapper that collects the output has only its own writer closed, so that its filter can still send it. */
function endAfterForward({ body }: Exchange, response: HttpServletResponse): void {
  if (!isCaptured(response)) return body.end();
  if (body.isEnded) return;
  const hasWriter = overrides(response, 'getWriter');
  try {
    (hasWriter ? response.getWriter() : response.getOutputStream()).close();
  } catch {
    // Asking is the only way to learn which of the two the target used.
    (hasWriter ? response.getOutputStream() : response.getWriter()).close();
  }
}

function describeChain(last: DispatchFrame): string {
  const paths: string[] = [];
  for (let frame: DispatchFrame | null = last; frame !== null; frame = frame.parent) paths.unshift(frame.served.path);
  return [...paths.slice(0, 8), ...(paths.length > 8 ? ['…'] : [])].join(' → ');
}

/** An application's dispatchers. Every view is a forward, so a path is resolved once. */
export class Dispatchers {
  readonly #app: Application;
  readonly #byPath = new BoundedCache<string, Dispatcher>(2000);

  constructor(app: Application) {
    this.#app = app;
  }

  forPath(target: string): Dispatcher | null {
    const dispatcher = this.#byPath.get(target);
    if (dispatcher !== undefined) return dispatcher;
    const [, uri = '', query = null] = /^([^?#]*)(?:\?([^#]*))?/.exec(target)!;
    const path = decodeDispatchPath(uri);
    if (path === null) return null;
    return this.#byPath.keep(target, new Dispatcher(this.#toPath(path, uri, query)));
  }

  forName(name: string): Dispatcher | null {
    const servlet = this.#app.servlets.get(name);
    return servlet === undefined ? null : new Dispatcher(this.#toServlet(servlet));
  }

  #toPath(path: string, uri: string, query: string | null): Enter {
    const { mapper, filters } = this.#app;
    // A folder's welcome file can come and go.
    const fixed = path.endsWith('/') ? null : mapper.map(path);
    return (type, { frame: parent, contextPath }) => {
      const mapping = fixed ?? mapper.map(path);
      const frame = new DispatchFrame(type, mapping.servlet, parent);
      frame.served = mapping;
      frame.isDirect = false;
      frame.addedQuery = query;
      frame.filters = filters.chainFor(type, mapping.servlet, mapping.path);
      if (type === 'INCLUDE') {
        frame.included = { uri: contextPath + uri, query, mapping };
      } else {
        frame.address = { uri: contextPath + uri, query: query ?? parent.address.query, mapping };
        frame.forwardedFrom ??= parent.address;
      }
      return frame;
    };
  }

  #toServlet(servlet: ServletHolder): Enter {
    const { mapper, filters, files } = this.#app;
    return (type, { frame: parent }) => {
      if (servlet === files && (type !== 'INCLUDE' || parent.type === 'INCLUDE')) {
        return this.#passOn(parent, mapper.mapToFiles(parent.served.path, parent.servlet));
      }
      const frame = new DispatchFrame(type, servlet, parent);
      frame.filters = filters.chainFor(type, servlet, null);
      return frame;
    };
  }

  /** As if the servlet that declined had never been mapped: a welcome file still meets the filters that guard it. */
  #passOn(parent: DispatchFrame, mapping: Mapping): DispatchFrame {
    const frame = new DispatchFrame(parent.type, mapping.servlet, parent);
    const filters = this.#app.filters.chainFor(parent.type, mapping.servlet, mapping.path);
    frame.filters = filters.filter((filter) => !parent.filters.includes(filter));
    frame.served = mapping;
    if (parent.included !== null) frame.included = { ...parent.included, mapping };
    else if (parent.served === parent.address.mapping) frame.address = { ...parent.address, mapping };
    return frame;
  }
}
