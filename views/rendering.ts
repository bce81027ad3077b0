import type { IncomingHttpHeaders } from 'node:http';
import path from 'node:path';
import { memoize } from '../runtime/support/bounded-cache.ts';
import type { Application } from '../runtime/container/hosts/application.ts';
import { runFrame } from '../runtime/container/dispatch/filter-chain.ts';
import { runtimeError } from '../runtime/support/errors/index.ts';
import { DispatchFrame } from '../runtime/container/dispatch/dispatch-frame.ts';
import { Endpoint } from '../runtime/http/endpoint.ts';
import { Exchange } from '../runtime/container/exchange/exchange.ts';
import { encodePath, parseTarget, refuseClimbing } from '../runtime/http/uri.ts';
import { andThen, ensuring, type MaybePromise } from '../runtime/support/maybe-promise.ts';
import { SessionManager } from '../runtime/session/manager.ts';
import type { Transport } from '../runtime/http/transport.ts';
import { FORMAT_LOCALE_ATTRIBUTE, FRAGMENT_ATTRIBUTE } from '../runtime/servlet/attribute-names.ts';
import { warnOfOptionsOf } from '../runtime/support/options/options-of.ts';
import { anything, anyObject, looseShape, text } from '../runtime/support/options/rules.ts';

/** The request that a page sees when it is rendered without one. */
export interface RenderOptions {
  /** For `fmt:` tags. Default: by `headers`, or else the renderer's `locale`. */
  locale?: string | Intl.Locale;
  /** A path and query, for `param` and `request.getRequestURI()`. Default: the page's path. */
  url?: string;
  /** For `header` and `cookie`. */
  headers?: IncomingHttpHeaders;
}

const rule = looseShape<RenderOptions>({ locale: anything, url: text, headers: anyObject });

const ENDPOINT = new Endpoint({ requestTimeoutSeconds: 0 }, false);

/** Runs an application's pages on the container's own request and response, but with no filter, session or socket. */
export class Rendering {
  readonly #app: Application;
  readonly #sessions: SessionManager;
  readonly #resolve = memoize(2000, (page) => {
    const [name = '', fragment] = page.split(/#(.*)/s);
    refuseClimbing(name);
    const pagePath = path.posix.join('/', name);
    const mapping = { ...this.#app.mapper.map('/.tsp'), path: pagePath, servletPath: pagePath, pathInfo: null };
    return { mapping, fragment, target: parseTarget(this.#app.encodedPath + encodePath(pagePath)) };
  });

  constructor(app: Application) {
    const { servletContext, logger } = app;
    this.#app = app;
    this.#sessions = new SessionManager(false, {
      servletContext,
      logger,
      contextPath: '',
      listeners: [],
      file: null,
      development: false,
    });
  }

  /** Gives the charset of what `sink` got. */
  run(sink: Transport, page: string, model: object, options: RenderOptions): MaybePromise<string> {
    warnOfOptionsOf('render', options, rule);
    const exchange = this.#exchangeFor(sink, page, options);
    const { request, response, frame } = exchange;
    for (const name of Object.keys(model)) request.setAttribute(name, model[name as keyof object]);
    if (options.locale !== undefined) request.setAttribute(FORMAT_LOCALE_ATTRIBUTE, options.locale);

    const running = () =>
      andThen(exchange.openSession(this.#sessions), () =>
        andThen(runFrame(exchange, frame, request, response), () => finish(exchange)),
      );
    return ensuring(running, () => void exchange.end());
  }

  #exchangeFor(sink: Transport, page: string, { url }: RenderOptions): Exchange {
    const app = this.#app;
    const { mapping, fragment, target: own } = this.#resolve(page);
    if (!app.deployment.pages.has(mapping.path)) {
      throw runtimeError(/\.[jt]sp$/.test(mapping.path) ? 'TSP_PAGE_NOT_FOUND' : 'TSP_NOT_A_PAGE', mapping.path);
    }
    const target = url === undefined ? own : parseTarget(url);
    const exchange = new Exchange(sink, ENDPOINT, target);
    const frame = new DispatchFrame('REQUEST', app.servlets.get('jsp')!, {
      uri: target.uri,
      query: target.query,
      mapping,
    });
    frame.isDirect = false;
    exchange.enterApplication(app, app.encodedPath);
    exchange.enterFrame(frame);
    if (fragment !== undefined) exchange.request.setAttribute(FRAGMENT_ATTRIBUTE, fragment);
    return exchange;
  }
}

function finish({ response, body, sender, frame }: Exchange): MaybePromise<string> {
  if (body.sentError !== null || (body.isEnded && response.containsHeader('Location'))) {
    throw runtimeError('TSP_NEEDS_CONTAINER', frame.served.path, response.getStatus());
  }
  body.finish();
  return andThen(sender.settle(), () => response.getCharacterEncoding());
}
