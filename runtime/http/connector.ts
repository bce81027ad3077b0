import { once } from 'node:events';
import http, { type IncomingMessage, type ServerResponse } from 'node:http';
import type * as Https from 'node:https';
import { createRequire } from 'node:module';
import net, { type AddressInfo, type Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { messageOf, runtimeError } from '../support/errors/index.ts';
import type { Logger } from '../support/logger.ts';
import { sendBatch } from './batch.ts';
import type { ConnectorOptions } from './connector-options.ts';
import { whenItsTurn } from './pipelining.ts';
import { hasBody } from './transport.ts';
import { declineUpgrade, isWebSocketHandshake, type ServedSocket } from './upgrade-offer.ts';

/** A port that `listen()` has opened. */
export interface ListeningAddress {
  /** Such as `http://127.0.0.1:8080`. */
  url: string;
  address: string;
  port: number;
  /** Whether it serves HTTPS. */
  secure: boolean;
}

interface RequestSink {
  request(req: IncomingMessage, res: ServerResponse, awaitsContinue: boolean): void;
  upgrade(req: IncomingMessage, socket: Duplex, head: Buffer): void;
}

/** A busy client is idle between two requests. This lets it send the next one, and be told to close. */
export const IDLE_GRACE_MS = 200;

/** How much longer a closing server waits for the rest of a request's headers. */
const HEAD_GRACE_MS = 1000;

const REFUSALS: Record<string, [status: number, reason: string]> = {
  HPE_HEADER_OVERFLOW: [431, 'The request line and headers are larger than server.maxHeaderBytes allows.'],
  ERR_HTTP_REQUEST_TIMEOUT: [
    408,
    'The request took longer to arrive than server.headersTimeoutSeconds or server.requestTimeoutSeconds allows.',
  ],
};

/** One port: its HTTP or HTTPS server and its open connections. */
export class Connector {
  readonly #options: ConnectorOptions;
  readonly #logger: Logger;
  readonly #server: http.Server;
  readonly #sockets = new Set<Duplex>();
  readonly #refused = new WeakSet<Duplex>();
  readonly #upgraded = new WeakSet<Duplex>();
  #isTracking = false;
  #onEmpty: (() => void) | null = null;

  constructor(options: ConnectorOptions, sink: RequestSink, logger: Logger) {
    this.#options = options;
    this.#logger = logger;
    const server = (this.#server = createServer(options));
    const serve = (req: IncomingMessage, res: ServerResponse, awaitsContinue: boolean) => {
      // Node 26 drops what is pipelined behind a declined offer's body. Told to close, the client sends that again.
      if (req.headers.upgrade !== undefined && hasBody(req)) res.shouldKeepAlive = false;
      if (res.socket !== null) sink.request(req, res, awaitsContinue);
      else whenItsTurn(res, () => sink.request(req, res, awaitsContinue));
    };
    server.on('request', (req, res) => serve(req, res, false));
    server.on('checkContinue', (req, res) => serve(req, res, true));
    server.on('upgrade', (req, socket, head) => {
      sendBatch();
      if (!isWebSocketHandshake(req)) return declineUpgrade(server, req, socket, head);
      this.#upgraded.add(socket);
      sink.upgrade(req, socket, head);
    });
    server.on('clientError', (error, socket) => this.#refuse(error, socket));
    // `node:https` reports these as client errors too, but no answer can be sent before the handshake.
    server.prependListener('tlsClientError', (_error: Error, socket: Duplex) => socket.destroy());
    server.on('connection', (socket) => this.#track(socket));
    server.on('secureConnection', (socket: Duplex) => this.#track(socket));
    server.on('listening', () => (this.#isTracking = true));
  }

  async listen(): Promise<ListeningAddress> {
    const { port = 8080, host, tls } = this.#options;
    const server = this.#server;
    try {
      await once(server.listen({ port, host }), 'listening');
    } catch (error) {
      const isBusy = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
      const where = `${host ?? '*'}:${port}`;
      const failure = isBusy
        ? runtimeError('TSP_PORT_IN_USE', port)
        : runtimeError('TSP_CANNOT_LISTEN', where, messageOf(error));
      throw failure.causedBy(error);
    }
    server.on('error', (err) => this.#logger.error({ err }, 'A connection could not be accepted'));
    const bound = server.address() as AddressInfo;
    const isAny = bound.address === '::' || bound.address === '0.0.0.0';
    const name = isAny ? 'localhost' : bound.family === 'IPv6' ? `[${bound.address}]` : bound.address;
    return {
      url: `http${tls ? 's' : ''}://${name}:${bound.port}`,
      address: bound.address,
      port: bound.port,
      secure: !!tls,
    };
  }

  /** Serves a connection that was made elsewhere. */
  accept(socket: Duplex): void {
    // Node starts the timeouts of a server's connections on this event.
    if (!this.#isTracking) this.#server.emit('listening');
    this.#server.emit('connection', socket);
  }

  /** Stops accepting, and resolves when the last connection has gone. Running responses are left to finish. */
  async close(idleGraceMs = IDLE_GRACE_MS): Promise<void> {
    const server = this.#server;
    // `http.Server`'s own close would cut a response that is complete but not yet read.
    if (server.listening) net.Server.prototype.close.call(server);
    const sweepFrom = performance.now() + idleGraceMs;
    const sweeping = setInterval(() => {
      const now = performance.now();
      if (now >= sweepFrom) this.#closeIdle();
      if (now >= sweepFrom + HEAD_GRACE_MS) this.#closeUnstarted();
    }, 50);
    if (this.#sockets.size > 0) await new Promise<void>((resolve) => (this.#onEmpty = resolve));
    clearInterval(sweeping);
    server.close(() => {});
  }

  cutConnections(): void {
    for (const socket of this.#sockets) socket.destroy();
  }

  /** Answers what Node's parser gave up on. */
  #refuse({ code }: NodeJS.ErrnoException, socket: ServedSocket): void {
    sendBatch();
    if (this.#refused.has(socket)) return;
    const [status, reason] = REFUSALS[code ?? ''] ?? [400, null];
    // The field is the only way to know whether a response is under way, which another must not break into.
    if (!socket.writable || socket._httpMessage?.headersSent) {
      return void socket.destroy();
    }
    // A browser's spare connection, on which nothing ever came, is not worth a line.
    if (reason && (socket as Socket).bytesRead !== 0)
      this.#logger.warn({ status, remoteAddr: (socket as Socket).remoteAddress }, reason);
    this.#refused.add(socket);
    socket.end(`HTTP/1.1 ${status} ${http.STATUS_CODES[status]}\r\nConnection: close\r\nContent-Length: 0\r\n\r\n`);
    // Closing on unread data would reset the connection before the client has read the answer.
    if (status === 431) setTimeout(() => socket.destroy(), 1000).unref();
    else socket.once('finish', () => socket.destroy());
  }

  #closeIdle(): void {
    const sockets = [...this.#sockets];
    // Browsers open connections ahead of need, and Node does not count those as idle.
    for (const socket of sockets) if ((socket as Socket).bytesRead === 0) socket.destroy();
    if (sockets.every((socket) => socket.writableLength === 0)) this.#server.closeIdleConnections();
  }

  /** Cuts the connections whose request has not reached the application, so that no work is lost. */
  #closeUnstarted(): void {
    for (const socket of this.#sockets as Set<ServedSocket>) {
      // Under TLS the raw socket is tracked too, and it is the other that carries the requests.
      const carriesRequests = !this.#options.tls || 'encrypted' in socket;
      if (carriesRequests && !socket._httpMessage && socket.writableLength === 0 && !this.#upgraded.has(socket)) {
        socket.destroy();
      }
    }
  }

  #track(socket: Duplex): void {
    if (this.#sockets.has(socket)) return;
    this.#sockets.add(socket);
    // Node ends a connection as soon as the client has shut its half.
    socket.prependListener('end', sendBatch);
    socket.once('close', () => {
      this.#sockets.delete(socket);
      if (this.#sockets.size === 0) this.#onEmpty?.();
    });
  }
}

function createServer(options: ConnectorOptions): http.Server {
  const requestTimeoutMs = Math.ceil((options.requestTimeoutSeconds ?? 300) * 1000);
  const { tls, maxHeaderBytes = 16 * 1024, headersTimeoutSeconds = 20, keepAliveTimeoutSeconds = 75 } = options;
  const headersTimeout = Math.min(Math.ceil(headersTimeoutSeconds * 1000), requestTimeoutMs || Infinity);
  const settings: http.ServerOptions & { shouldUpgradeCallback(req: IncomingMessage): boolean } = {
    // Where Node has this, an offer with a body is declined without leaving the parser.
    shouldUpgradeCallback: (req) => !hasBody(req),
    maxHeaderSize: maxHeaderBytes,
    headersTimeout,
    requestTimeout: requestTimeoutMs,
    keepAliveTimeout: Math.ceil(keepAliveTimeoutSeconds * 1000),
    // Node looks for late requests only this often; its default would more than double the time for headers.
    connectionsCheckingInterval: Math.ceil(Math.min(1000, headersTimeout / 4 || 1000)),
  };
  let server;
  try {
    const https = tls && (createRequire(import.meta.url)('node:https') as typeof Https);
    server =
      https?.createServer({ handshakeTimeout: headersTimeout, ...settings, ...tls }) ?? http.createServer(settings);
  } catch (error) {
    throw runtimeError('TSP_BAD_SETTING', 'server.tls', `cannot be used: ${messageOf(error)}`).causedBy(error);
  }
  server.maxRequestsPerSocket = options.maxKeepAliveRequests ?? 0;
  // Node 20 drops headers past its own count without a word, even the one that says where the body ends.
  server.maxHeadersCount = 0;
  return server;
}
