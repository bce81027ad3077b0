// A request and response of `node:http`, from our own connector, a surrounding server or the test client.
// Only on our own sockets are pooled bytes written without a copy, and small responses batched: elsewhere middleware
// may keep what it is given. A response never ends before its request's body has arrived, or has been given up on.
import { IncomingMessage, type ServerResponse } from 'node:http';
import { Socket } from 'node:net';
import { PassThrough, type Readable } from 'node:stream';
import { runtimeError } from '../support/errors/index.ts';
import { addToBatch, LARGEST_BATCHED } from './batch.ts';
import type { Endpoint } from './endpoint.ts';
import { copyAndRelease, destroyAfter, hasBody, isBodiless, onFirstClose } from './transport.ts';
import type { NodeObjects, Release, RequestHead, Transport } from './transport.ts';

/** How long the rest of an unread request body is thrown away before the connection is cut. */
const LINGER_MS = 5000;
const NO_BYTES = Buffer.alloc(0);

export class NodeTransport implements Transport, NodeObjects {
  readonly req: IncomingMessage;
  readonly res: ServerResponse;
  readonly endpoint: Endpoint;
  readonly upgradeHead: Buffer | null;
  readonly #isOwnSocket: boolean;
  /** The client sent `Expect: 100-continue`, and sends no body until it is told to. */
  #awaitsContinue: boolean;
  #awaitsRequestEnd = false;
  #isBodyUnwanted = false;

  constructor(
    req: IncomingMessage,
    res: ServerResponse,
    endpoint: Endpoint,
    awaitsContinue: boolean,
    upgradeHead: Buffer | null,
  ) {
    this.req = req;
    this.res = res;
    this.endpoint = endpoint;
    this.upgradeHead = upgradeHead;
    this.#isOwnSocket = !endpoint.isMounted && req.socket instanceof Socket;
    this.#awaitsContinue = awaitsContinue;
  }

  get node(): NodeObjects {
    return this;
  }

  get isClosed(): boolean {
    return this.res.destroyed || this.req.socket.destroyed;
  }

  /** A stream of its own, so that a reader who gives up does not take the connection with it. */
  readBody(mayContinue: boolean): Readable {
    const { req } = this;
    if (req.readableEnded) throw runtimeError('TSP_BODY_TAKEN');
    // The listener keeps a client that leaves from ending the process through a reader with no listener of its own.
    const stream = new PassThrough().on('error', () => {});
    const cutShort = () => req.readableEnded || stream.destroy(runtimeError('TSP_CLIENT_LEFT'));
    if (req.destroyed) cutShort();
    else req.once('close', cutShort).pipe(stream);
    if (this.#awaitsContinue && mayContinue) this.res.writeContinue();
    this.#awaitsContinue = false;
    return stream;
  }

  discardBody(): void {
    this.#isBodyUnwanted = true;
    if (this.#awaitsRequestEnd) this.#linger();
  }

  writeHead(status: number, headers: string[], mustClose: boolean): void {
    const { res } = this;
    if (mustClose) res.shouldKeepAlive = false;
    if (this.endpoint.isMounted) mergeHead(res, status, headers);
    else res.writeHead(status, headers);
  }

  flushHead(): void {
    const { req, res } = this;
    // Ahead of bytes Node sends the head as Latin-1; by itself, as UTF-8.
    if (req.method !== 'HEAD' && !isBodiless(res.statusCode)) res.write(NO_BYTES);
    res.flushHeaders();
  }

  write(bytes: Buffer, release?: Release): boolean {
    return this.#isOwnSocket ? this.res.write(bytes, release) : this.res.write(copyAndRelease(bytes, release));
  }

  end(bytes: Buffer, release: Release | undefined, mayBatch: boolean): void {
    const { req, res } = this;
    if (!req.complete && !this.#awaitsContinue && hasBody(req)) return this.#endAfterRequest(bytes, release);
    if (!this.#isOwnSocket) return void res.end(copyAndRelease(bytes, release));
    const send = () => {
      res.end(bytes, release);
      // A client that stops reading must not hold the rest for ever.
      if (res.writableLength > 0 && this.endpoint.sendTimeoutMs > 0) this.cutIfStalled(this.endpoint.sendTimeoutMs);
    };
    if (mayBatch && bytes.length <= LARGEST_BATCHED) addToBatch(send);
    else send();
  }

  abort(hasLength: boolean): void {
    const { res } = this;
    const { socket } = res;
    if (!(socket instanceof Socket)) res.destroy();
    else if (res.chunkedEncoding || hasLength) socket.destroySoon();
    // Where closing is what ends a body, only a reset tells the two apart.
    else if ('encrypted' in socket || socket.remoteAddress === undefined) socket.destroy();
    else socket.resetAndDestroy();
  }

  destroy(): void {
    this.res.destroy();
  }

  onDrain(listener: () => void): void {
    // Other servers' middleware reroutes `on('drain')`, but not `once` or `off`.
    this.res.on('drain', listener);
  }

  onClose(callback: () => void): () => void {
    const { req, res } = this;
    // A pipelined response that still waits for the socket is not told when that closes.
    return onFirstClose(res.socket ? [res] : [res, req.socket], this.isClosed, callback);
  }

  cutIfStalled(timeoutMs: number): () => void {
    if (!this.#isOwnSocket) return destroyAfter(this, timeoutMs);
    const { res } = this;
    // Only the socket's own timeout sees that a slow client is getting through one large write.
    res.setTimeout(timeoutMs);
    const cancel = () => void res.off('finish', cancel).setTimeout(0);
    // Ahead of Node's listener, which sets the timeout of an idle connection.
    res.prependListener('finish', cancel);
    return cancel;
  }

  /** Closing a socket that has unread data resets it, and the client would never see this answer. */
  #endAfterRequest(bytes: Buffer, release: Release | undefined): void {
    this.flushHead();
    if (bytes.length > 0) this.write(bytes, release);
    else release?.();
    this.req.once('end', () => this.res.end());
    this.#awaitsRequestEnd = true;
    if (this.#isBodyUnwanted) this.#linger();
  }

  #linger(): void {
    const { req, res } = this;
    const timer = setTimeout(() => res.end(() => req.socket.destroy()), LINGER_MS).unref();
    this.onClose(() => clearTimeout(timer));
    req.unpipe().resume();
  }
}

/** A Node request for one that did not come through Node: the same head, no body, and a socket that is not connected. */
export function toNodeRequest({ method, httpVersion, headers, rawHeaders }: RequestHead): IncomingMessage {
  const req = new IncomingMessage(new Socket());
  req.push(null);
  return Object.assign(req, { method, httpVersion, headers, rawHeaders: [...rawHeaders], complete: true });
}

/** Adds to the headers that the surrounding server has set. */
function mergeHead(res: ServerResponse, status: number, flat: string[]): void {
  const appended = new Set(['set-cookie', 'vary']);
  for (let index = 0; index < flat.length; index += 2) {
    const name = flat[index]!;
    if (appended.has(name.toLowerCase())) res.appendHeader(name, flat[index + 1]!);
    else res.setHeader(name, flat[index + 1]!);
    appended.add(name.toLowerCase());
  }
  res.writeHead(status);
}
