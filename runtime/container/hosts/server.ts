import { ServerResponse, type IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { createLogger } from '../../support/create-logger.ts';
import { runtimeError } from '../../support/errors/index.ts';
import type { DevelopmentHooks } from '../dispatch/development-hooks.ts';
import { Connector, IDLE_GRACE_MS, type ListeningAddress } from '../../http/connector.ts';
import { Endpoint } from '../../http/endpoint.ts';
import { NodeTransport } from '../../http/node-transport.ts';
import { declineUpgrade, isBodyParsed, isWebSocketHandshake, type ServedSocket } from '../../http/upgrade-offer.ts';
import type { Logger } from '../../support/logger.ts';
import { endsWithin } from '../../support/within.ts';
import { AccessLogValve } from '../observe/access-log-valve.ts';
import { startValves } from './application.ts';
import { checkPlacement, checkServerOptions } from '../config/check-server-options.ts';
import type { Deployment } from '../config/deployment.ts';
import { Engine, type MountedRequest } from './engine.ts';
import { HealthRoutes } from '../observe/health.ts';
import { Lifecycle } from './lifecycle.ts';
import { connectorOptionsOf, type Placement, type ServerOptions } from '../config/server-options.ts';
import { Slot, type RunningApp } from './slot.ts';

export type { RunningApp, ListeningAddress };

/** A stop that takes this long saves the sessions early: Docker kills the process after 10 s. */
const CHECKPOINT_MS = 3000;

interface ServerExtras {
  hooks?: DevelopmentHooks;
  /** Whether a stop saves memory sessions for the next start. Default `true`. */
  persistSessions?: boolean;
}

/** Connectors in front of an engine of hosts and applications. */
export class Server {
  readonly logger: Logger;
  readonly #engine: Engine;
  readonly #endpoints: Endpoint[];
  readonly #connectors: Connector[];
  readonly #mounted: Endpoint;
  readonly #health: HealthRoutes | null;
  readonly #lifecycle: Lifecycle;
  readonly #timeoutMs: number;
  #starting: Promise<void> | undefined;
  /** Deployments take turns, and a close waits for them. */
  #deploying: Promise<unknown> = Promise.resolve();
  #listening: Promise<ListeningAddress[]> | undefined;
  #draining: Promise<void> | undefined;
  #closing: Promise<void> | undefined;

  constructor(options: ServerOptions = {}, { hooks = {}, persistSessions = true }: ServerExtras = {}) {
    checkServerOptions(options);
    const { accessLog, health, shutdownTimeoutSeconds = 10 } = options;
    const logger = (this.logger = options.logger ?? createLogger(options.log));
    const shutdownTimeoutMs = (this.#timeoutMs = shutdownTimeoutSeconds * 1000);
    const valves = [
      ...(accessLog ? [new AccessLogValve(accessLog === true ? {} : accessLog)] : []),
      ...(options.valves ?? []),
    ];
    const connectors = connectorOptionsOf(options);
    const address = connectors.map(({ host, port }) => `${host ?? ''}:${port ?? 8080}`).join();
    this.#engine = new Engine(options, { logger, valves, persistSessions, address, shutdownTimeoutMs, hooks });
    this.#lifecycle = new Lifecycle(logger, shutdownTimeoutMs);
    this.#health = health ? new HealthRoutes(health === true ? {} : health, () => this.#isServing(), logger) : null;

    this.#endpoints = connectors.map((own) => new Endpoint(own, false));
    this.#mounted = new Endpoint(this.#endpoints[0]!.options, true);
    this.#connectors = this.#endpoints.map((endpoint) => {
      const request = (req: IncomingMessage, res: ServerResponse, awaitsContinue: boolean) =>
        this.#request(req, res, endpoint, awaitsContinue);
      const upgrade = (req: IncomingMessage, socket: Duplex, head: Buffer) =>
        this.#upgrade(req, socket, head, endpoint);
      return new Connector(endpoint.options, { request, upgrade }, logger);
    });
  }

  /** Serves a request of another server. `next` gets the requests that are outside every application. */
  readonly handler = (req: IncomingMessage, res: ServerResponse, next?: () => void): void =>
    this.#request(req, res, this.#mounted, false, next);

  /** For the `upgrade` event of another server. */
  readonly upgradeHandler = (req: IncomingMessage, socket: Duplex, head: Buffer): void => {
    const { server } = socket as ServedSocket;
    if (isWebSocketHandshake(req)) this.#upgrade(req, socket, head, this.#mounted);
    else if (server && !isBodyParsed(req)) declineUpgrade(server, req, socket, head);
    else this.#upgrade(req, req.socket, null, this.#mounted);
  };

  readonly fetch = async (request: Request): Promise<Response> => {
    const { FetchTransport } = await import('../../http/fetch-transport.ts');
    const url = new URL(request.url);
    const transport = new FetchTransport(request, url);
    this.#engine.route(this.#engine.createExchange(transport, url.pathname + url.search, this.#endpoints[0]!));
    return transport.response;
  };

  get apps(): RunningApp[] {
    return this.#slots();
  }

  /** Checks and starts an application. It gets requests once it has started. */
  deploy(deployment: Deployment, placement: Placement = {}): Promise<RunningApp> {
    const deploying = this.#deploying.then(async () => {
      checkPlacement(placement);
      const engine = this.#engine;
      const host = placement.host === undefined ? engine.defaultHost : engine.hostNamed(placement.host, 'host');
      const slot = new Slot(deployment, host, placement.version ?? '');
      await this.#start();
      await slot.deploy();
      return slot;
    });
    this.#deploying = deploying.catch(() => {});
    return deploying;
  }

  /** Opens every connector. If one fails, the others are closed again. */
  async listen(): Promise<ListeningAddress[]> {
    await this.#start();
    return (this.#listening ??= this.#listen());
  }

  /** Serves a connection that was made elsewhere, as the first connector would. */
  accept(socket: Duplex): void {
    this.#connectors[0]!.accept(socket);
  }

  /** Makes new requests wait until `until` has settled. */
  hold(until: Promise<unknown>): void {
    const engine = this.#engine;
    const gate: Promise<void> = Promise.allSettled([engine.gate, until]).then(() => {
      if (engine.gate === gate) engine.gate = null;
    });
    engine.gate = gate;
  }

  /** Stops accepting and waits for the connections to end, leaving idle ones alone for `idleGraceMs`. The applications keep running. */
  drain(idleGraceMs = IDLE_GRACE_MS): Promise<void> {
    return (this.#draining ??= this.#drain(idleGraceMs));
  }

  /** Stops accepting, lets running requests finish within the deadline, and stops the applications. */
  close(): Promise<void> {
    return (this.#closing ??= this.#close());
  }

  #slots(): Slot[] {
    return this.#engine.hosts.flatMap((host) => host.slots);
  }

  #isServing(): boolean {
    const slots = this.#slots();
    return !this.#draining && slots.length > 0 && slots.every((slot) => slot.isRunning && slot.gate === null);
  }

  #start(): Promise<void> {
    if (this.#draining) throw runtimeError('TSP_SERVER_CLOSED');
    const valves = this.#engine.hosts.flatMap((host) => host.settings.valves);
    return (this.#starting ??= startValves(valves, this.#lifecycle));
  }

  async #listen(): Promise<ListeningAddress[]> {
    const addresses: ListeningAddress[] = [];
    try {
      for (const connector of this.#connectors) addresses.push(await connector.listen());
      return addresses;
    } catch (error) {
      await Promise.all(this.#connectors.map((connector) => connector.close(0)));
      this.#listening = undefined;
      throw error;
    }
  }

  async #drain(idleGraceMs: number): Promise<void> {
    for (const endpoint of this.#endpoints) endpoint.isClosing = true;
    await this.#listening?.catch(() => {});
    const closed = Promise.all(this.#connectors.map((connector) => connector.close(idleGraceMs)));
    for (const slot of this.#slots()) slot.app.endLongLived();
    if (await endsWithin(idleGraceMs + this.#timeoutMs, closed)) return;
    this.logger.warn({}, 'Connections were cut at the end of server.shutdownTimeoutSeconds');
    for (const connector of this.#connectors) connector.cutConnections();
    await closed;
  }

  async #close(): Promise<void> {
    const deadline = performance.now() + this.#timeoutMs;
    const checkpoint = setTimeout(() => this.#slots().forEach(({ app }) => app.sessions.checkpoint()), CHECKPOINT_MS);
    await this.drain();
    await this.#deploying;
    this.#engine.isClosed = true;
    // A request whose connection has just been cut gets a moment to notice.
    const remaining = Math.max(100, deadline - performance.now());
    await Promise.all(this.#slots().map((slot) => slot.undeploy(remaining)));
    clearTimeout(checkpoint);
    await this.#lifecycle.stop();
  }

  #request(
    req: IncomingMessage,
    res: ServerResponse,
    endpoint: Endpoint,
    awaitsContinue: boolean,
    next?: () => void,
  ): void {
    if (this.#health?.answer(req, res)) return;
    if (req.url === '*' && req.method === 'OPTIONS') {
      return void res.setHeader('Allow', 'GET, HEAD, POST, PUT, PATCH, DELETE, OPTIONS').end();
    }
    this.#route(new NodeTransport(req, res, endpoint, awaitsContinue, null), next);
  }

  /** A handshake goes the way of any request. Node has let go of its socket, so it gets a response of our making. */
  #upgrade(req: IncomingMessage, socket: Duplex, head: Buffer | null, endpoint: Endpoint): void {
    const res = new ServerResponse(req);
    res.shouldKeepAlive = false;
    for (const event of ['error', 'timeout']) socket.on(event, () => socket.destroy());
    // A handshake that is pipelined behind an unfinished response cannot have the socket.
    try {
      res.assignSocket(socket as Socket);
    } catch {
      return void socket.destroy();
    }
    socket.on('drain', () => res.emit('drain'));
    res.on('finish', () => socket.end(() => socket.destroy()));
    this.#route(new NodeTransport(req, res, endpoint, false, head));
  }

  #route(transport: NodeTransport, next?: () => void): void {
    const { endpoint } = transport;
    const req: MountedRequest = transport.req;
    const url = (endpoint.isMounted && req.originalUrl) || req.url!;
    this.#engine.route(this.#engine.createExchange(transport, url, endpoint), next);
  }
}
