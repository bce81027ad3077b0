import type { IncomingMessage } from 'node:http';
import { currentRequestId } from '../../support/create-logger.ts';
import { runtimeError } from '../../support/errors/index.ts';
import { DispatchFrame } from '../dispatch/dispatch-frame.ts';
import { checkHead } from '../../http/check-head.ts';
import type { Endpoint } from '../../http/endpoint.ts';
import type { Transport } from '../../http/transport.ts';
import { Exchange } from '../exchange/exchange.ts';
import { encodePath, isWithin, parseTarget } from '../../http/uri.ts';
import type { Application, ServerSettings } from './application.ts';
import { Host } from './host.ts';
import { observe } from '../observe/observers.ts';
import { serve } from '../dispatch/pipeline.ts';
import type { ServerOptions } from '../config/server-options.ts';

/** What Express and its kin add to a request when they hand it to something mounted under a path. */
export type MountedRequest = IncomingMessage & { originalUrl?: string; baseUrl?: string };

/** Finds a request's host, application and servlet. */
export class Engine {
  readonly hosts: readonly Host[];
  readonly defaultHost: Host;
  /** While it is set, all requests wait for it. It never rejects. */
  gate: Promise<void> | null = null;
  isClosed = false;
  readonly #byName = new Map<string, Host>();
  readonly #logsRequests: boolean;
  readonly #tracksIds: boolean;

  constructor(options: ServerOptions, settings: Omit<ServerSettings, 'hostName' | 'version'>) {
    const { hosts = [{ name: 'localhost' }], defaultHost, log } = options;
    this.hosts = hosts.map(({ name, aliases = [], valves = [] }) => {
      const host = new Host({ ...settings, hostName: name, valves: [...settings.valves, ...valves] });
      for (const alias of [name, ...aliases]) this.#byName.set(alias.toLowerCase(), host);
      return host;
    });
    this.defaultHost = defaultHost === undefined ? this.hosts[0]! : this.hostNamed(defaultHost, 'server.defaultHost');
    this.#logsRequests = log?.requests ?? false;
    this.#tracksIds = log?.format === 'json' && options.logger === undefined;
  }

  hostNamed(name: string, setting: string): Host {
    const host = this.#byName.get(name.toLowerCase());
    if (host !== undefined) return host;
    const names = this.hosts.map((one) => one.settings.hostName).join(', ');
    throw runtimeError('TSP_BAD_SETTING', setting, `is ${JSON.stringify(name)}, but server.hosts has only ${names}`);
  }

  /** A request that is malformed still gets an exchange, so that it is answered and logged like any other. */
  createExchange(transport: Transport, url: string, endpoint: Endpoint): Exchange {
    try {
      const target = parseTarget(url);
      checkHead(transport.req);
      if (!endpoint.accepts(target.authority ?? transport.req.headers.host))
        throw runtimeError('TSP_BAD_HEADER', 'Host', 'a host');
      return new Exchange(transport, endpoint, target);
    } catch (error) {
      const [uri = '', query = null] = url.split(/\?(.*)/s);
      const exchange = new Exchange(transport, endpoint, { uri, path: '/', query, sessionId: null, authority: null });
      exchange.refuse(error);
      return exchange;
    }
  }

  /** `next` takes a request that is outside every application. */
  route(exchange: Exchange, next?: () => void): void {
    const host = this.hosts.length === 1 ? this.defaultHost : this.#hostOf(exchange.origin.hostName);
    const slot = exchange.refusal === null ? host.find(exchange.target.path, exchange) : null;
    const gate = this.gate ?? slot?.gate;
    if (gate) return void gate.then(() => this.route(exchange, next));
    if (slot?.isRunning) return this.#enter(exchange, slot.app);

    if (slot !== null) exchange.refuse(runtimeError('TSP_APP_UNAVAILABLE', slot.describe()));
    else if (this.isClosed) exchange.refuse(runtimeError('TSP_SERVER_CLOSED'));
    else if (next !== undefined) return next();
    this.#enter(exchange, host.fallbackApp);
  }

  #hostOf(hostName: string): Host {
    const name = hostName.replace(/\.$/, '');
    return this.#byName.get(name) ?? this.#byName.get(name.replace(/^[^.]+/, '*')) ?? this.defaultHost;
  }

  #enter(exchange: Exchange, app: Application): void {
    const { uri, query, path } = exchange.target;
    const contextPath = app.path === '' && exchange.endpoint.isMounted ? mountPathOf(exchange) : app.path;
    exchange.enterApplication(app, contextPath === app.path ? app.encodedPath : encodePath(contextPath));

    const mapping = mapOrRefuse(exchange, path.slice(contextPath.length));
    const frame = new DispatchFrame('REQUEST', mapping.servlet, { uri, query, mapping });
    frame.filters = app.filters.chainFor('REQUEST', mapping.servlet, mapping.path);
    exchange.enterFrame(frame);
    observe(exchange, this.#logsRequests);
    if (this.#tracksIds) currentRequestId.run(exchange.id, serve, exchange);
    else serve(exchange);
  }
}

/** Looking for a welcome file asks the disk, which can fail. */
function mapOrRefuse(exchange: Exchange, path: string) {
  try {
    return exchange.app.mapper.map(path);
  } catch (error) {
    exchange.refuse(error);
    return exchange.app.mapper.map('');
  }
}

/** An application with no context path of its own takes the path that it is mounted under. */
function mountPathOf({ transport, target }: Exchange): string {
  const req: MountedRequest | undefined = transport.node?.req;
  const baseUrl = req?.baseUrl;
  try {
    const path = baseUrl ? parseTarget(baseUrl).path : '';
    return isWithin(target.path, path) ? path : '';
  } catch {
    return '';
  }
}
