import { IncomingMessage, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import path from 'node:path';
import { PassThrough } from 'node:stream';
import type { Application } from '../runtime/container/application.ts';
import { runFrame } from '../runtime/container/filter-chain.ts';
import { runtimeError } from '../runtime/errors/index.ts';
import { Endpoint } from '../runtime/http/endpoint.ts';
import { Exchange } from '../runtime/http/exchange.ts';
import { Frame } from '../runtime/http/frame.ts';
import { encodePath, parseTarget } from '../runtime/http/uri.ts';
import { FRAGMENT_ATTRIBUTE } from '../runtime/page/fragment-selection.ts';
import { SessionManager } from '../runtime/session/manager.ts';

/** The request that a page sees when it is rendered without one. */
export interface RenderOptions {
  /** For `fmt:` tags. Default: by `headers`, or else the renderer's `locale`. */
  locale?: string | Intl.Locale;
  /** A path and query, for `param` and `request.getRequestURI()`. Default: the page's path. */
  url?: string;
  /** For `header` and `cookie`. */
  headers?: IncomingHttpHeaders;
}

const ENDPOINT = new Endpoint({ requestTimeoutSeconds: 0 }, {}, false);
const LOCALE_ATTRIBUTE = 'jakarta.servlet.jsp.jstl.fmt.locale.request';

/** One render. It stands where a server's response would, so a page behaves just as it does in the container. */
export class Rendering extends PassThrough {
  charset = 'UTF-8';

  /** Passes no filter and has no session. */
  async run(app: Application, page: string, model: object, options: RenderOptions): Promise<void> {
    const [name = '', fragment] = page.split(/#(.*)/s);
    const pagePath = path.posix.join('/', name);
    if (!app.deployment.pages.has(pagePath)) throw runtimeError('TSP_PAGE_NOT_FOUND', pagePath);

    const exchange = this.#exchangeFor(app, pagePath, options);
    const { request, response, body, sender } = exchange;
    for (const [key, value] of Object.entries(model)) request.setAttribute(key, value);
    if (fragment !== undefined) request.setAttribute(FRAGMENT_ATTRIBUTE, fragment);
    if (options.locale !== undefined) request.setAttribute(LOCALE_ATTRIBUTE, options.locale);
    const { servletContext, logger } = app;
    const sessions = new SessionManager(false, {
      servletContext,
      logger,
      contextPath: '',
      listeners: [],
      file: null,
      development: false,
    });
    try {
      exchange.session = await sessions.open(exchange);
      await runFrame(exchange, exchange.frame, request, response);
      if (body.sentError !== null || (body.isEnded && response.containsHeader('Location'))) {
        throw runtimeError('TSP_NEEDS_CONTAINER', pagePath, response.getStatus());
      }
      this.charset = response.getCharacterEncoding();
      body.finish();
      await sender.settle();
    } finally {
      exchange.isOver = true;
      body.dispose();
    }
  }

  #exchangeFor(app: Application, pagePath: string, { url, headers = {} }: RenderOptions): Exchange {
    const req = new IncomingMessage(this as unknown as Socket);
    req.method = 'GET';
    req.complete = true;
    for (const [name, value = []] of Object.entries(headers)) {
      req.headers[name.toLowerCase()] = value;
      for (const each of [value].flat()) req.rawHeaders.push(name, each);
    }
    const target = parseTarget(url ?? app.encodedPath + encodePath(pagePath));
    const exchange = new Exchange(req, this as unknown as ServerResponse, ENDPOINT, target);
    const mapping = { ...app.mapper.map('/.tsp'), path: pagePath, servletPath: pagePath, pathInfo: null };
    exchange.app = app;
    exchange.contextPath = app.encodedPath;
    exchange.frame = new Frame('REQUEST', app.servlets.get('jsp')!, { uri: target.uri, query: target.query, mapping });
    exchange.frame.isDirect = false;
    return exchange;
  }

  // A stream has no head.
  writeHead(): void {}
  flushHeaders(): void {}
}
