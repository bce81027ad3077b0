import type { IncomingMessage, ServerResponse } from 'node:http';
import { Socket } from 'node:net';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { runtimeError } from '../support/errors/index.ts';
import { addToBatch, LARGEST_BATCHED } from './batch.ts';
import type { Compressor } from './compression.ts';
import type { Endpoint } from './endpoint.ts';
import type { Exchange } from '../container/exchange/exchange.ts';
import type { Loan } from './output-buffer.ts';
import { hasBody } from '../container/exchange/request-body.ts';

/** How long the rest of an unread request body is thrown away before the connection is cut. */
const LINGER_MS = 5000;
const NO_BYTES = Buffer.alloc(0);

/** Writes one response to `node:http`: its framing, compression and back-pressure. */
export class Wire {
  hasHead = false;
  /** The last byte has been handed to a connection that was still open. */
  isDelivered = false;
  /** The application is done, so the last piece need not leave before its next statement. */
  mayBatch = false;
  /** Of the body, before compression. */
  bytesSent = 0;
  readonly #exchange: Exchange;
  #hasContent = true;
  #awaitsRequestEnd = false;
  #compressor: Compressor | null = null;
  #drain: Promise<void> | undefined;

  constructor(exchange: Exchange) {
    this.#exchange = exchange;
  }

  /** Whether `count` more bytes would complete a body of declared length, in the client's eyes. */
  isFilledBy(count: number): boolean {
    const { length } = this.#exchange.head;
    return length >= 0 && this.bytesSent + count >= length;
  }

  write(loan: Loan, last: boolean): void {
    const exchange = this.#exchange;
    if (exchange.hasLeft) return loan.release();
    const { head, req, res } = exchange;
    const first = !this.hasHead;
    let { bytes } = loan;
    if (this.isFilledBy(bytes.length)) bytes = bytes.subarray(0, Math.max(0, head.length - this.bytesSent));
    const isShort = last && !first && head.length > this.bytesSent + bytes.length;

    if (first) this.#writeHead(last ? bytes.length : -1);
    if (!this.#hasContent) bytes = NO_BYTES;
    else if (isShort) throw runtimeError('TSP_BODY_TOO_SHORT', this.bytesSent + bytes.length, head.length);
    this.bytesSent += bytes.length;

    let release: (() => void) | undefined = loan.release;
    // Only a real socket is known to be done with the memory when it calls back.
    if (this.#compressor === null && !isOwnSocket(exchange.endpoint, req)) {
      bytes = Buffer.from(bytes);
      release();
      release = undefined;
    }

    if (this.#compressor !== null) {
      this.#watch(this.#compressor, this.#compressor.write(bytes, release));
      if (last) this.#compressor.end();
      else this.#compressor.flush();
    } else if (last) {
      this.#end(bytes, release);
    } else if (bytes.length > 0) {
      this.#watch(res, res.write(bytes, release));
    } else {
      if (first) this.#flushHead();
      release?.();
      // Nothing pushes back on a body that is dropped, and a writer that never waits would starve the process.
      if (loan.bytes.length > 0) this.#drain ??= nextTurn().then(() => (this.#drain = undefined));
    }
  }

  /** A promise while the client is behind; a rejected one once it has left. */
  drained(): Promise<void> | undefined {
    const { hasLeft, isStopped } = this.#exchange;
    return hasLeft || isStopped ? Promise.reject(runtimeError('TSP_CLIENT_LEFT')) : this.#drain;
  }

  /** Ends the connection without ending the response, so that the client cannot take the part for the whole. */
  abort(): void {
    const { res, head } = this.#exchange;
    const { socket } = res;
    this.#compressor?.destroy();
    if (!(socket instanceof Socket)) res.destroy();
    else if (res.chunkedEncoding || head.length >= 0) socket.destroySoon();
    // Where closing is what ends a body, only a reset tells the two apart.
    else if ('encrypted' in socket || socket.remoteAddress === undefined) socket.destroy();
    else socket.resetAndDestroy();
  }

  /** Once the application is done, throws away the rest of a request body that the response is waiting for. */
  discardUnread(): void {
    if (!this.#awaitsRequestEnd) return;
    const { req, res } = this.#exchange;
    const lingering = setTimeout(() => res.end(() => req.socket.destroy()), LINGER_MS).unref();
    this.#exchange.onClose(() => clearTimeout(lingering));
    req.unpipe().resume();
  }

  /** `whole` is the length of a body that is sent in one piece, or -1. */
  #writeHead(whole: number): void {
    const exchange = this.#exchange;
    const { head, req, res, endpoint } = exchange;
    const { status, headers } = head;
    const isHead = req.method === 'HEAD';
    const isBodiless = status === 204 || status === 205 || status === 304;
    this.#hasContent = !isHead && !isBodiless;

    // A HEAD that wrote nothing has not measured the body.
    let length = whole > 0 || (whole === 0 && !isHead) ? whole : head.length;
    if (isBodiless) length = status === 205 ? 0 : -1;
    const encoding = isBodiless ? null : endpoint.compression?.choose(head, length, req.headers['accept-encoding']);

    const flat = headers.flat.slice();
    const type = head.contentType;
    if (type !== null && status !== 304 && status !== 205) flat.push('Content-Type', type);
    if (length >= 0 && !encoding) flat.push('Content-Length', String(length));
    const cookie = exchange.session?.setCookie;
    if (cookie) flat.push('Set-Cookie', cookie);
    // To its client, a HEAD is complete at once, however long its servlet goes on.
    if (endpoint.isClosing || status === 413 || (isHead && whole < 0)) res.shouldKeepAlive = false;

    if (endpoint.isMounted) mergeHead(res, status, flat);
    else res.writeHead(status, flat);
    this.hasHead = true;
    if (encoding && this.#hasContent) this.#compress(endpoint.compression!.createCompressor(encoding));
    if (whole < 0 && head.type?.essence === 'text/event-stream') exchange.startEventStream();
  }

  #flushHead(): void {
    const { res } = this.#exchange;
    // Ahead of bytes Node sends the head as Latin-1; by itself, as UTF-8.
    if (this.#hasContent) res.write(NO_BYTES);
    res.flushHeaders();
  }

  #compress(compressor: Compressor): void {
    const exchange = this.#exchange;
    this.#compressor = compressor;
    compressor.on('error', () => this.abort());
    compressor.on('end', () => this.#end(NO_BYTES, undefined));
    compressor.pipe(exchange.res, { end: false });
    exchange.onClose(() => compressor.destroy());
  }

  #watch(sink: ServerResponse | Compressor, hasRoom: boolean): void {
    if (hasRoom || this.#drain !== undefined) return;
    this.#drain = new Promise((resolve, reject) => {
      const stopTiming = this.#cutIfStalled();
      const stopWatching = this.#exchange.onClose(() => {
        if (this.isDelivered) resolve();
        else reject(runtimeError('TSP_CLIENT_LEFT'));
      });
      // Other servers' middleware reroutes `on('drain')`, but not `once` or `off`.
      const onDrain = () => {
        sink.off('drain', onDrain);
        stopTiming();
        stopWatching();
        this.#drain = undefined;
        resolve();
      };
      sink.on('drain', onDrain);
    });
    this.#drain.catch(() => {});
  }

  /** Cuts off a client that has stopped reading. Gives a function that cancels this. */
  #cutIfStalled(): () => void {
    const { req, res, endpoint } = this.#exchange;
    const { sendTimeoutMs } = endpoint;
    if (sendTimeoutMs === 0) return () => {};
    if (!isOwnSocket(endpoint, req)) {
      const timer = setTimeout(() => res.destroy(), sendTimeoutMs).unref();
      const stopWatching = this.#exchange.onClose(() => clearTimeout(timer));
      return () => (clearTimeout(timer), stopWatching());
    }
    // Only the socket's own timeout sees that a slow client is getting through one large write.
    res.setTimeout(sendTimeoutMs);
    const cancel = () => void res.off('finish', cancel).setTimeout(0);
    // Ahead of Node's listener, which sets the timeout of an idle connection.
    res.prependListener('finish', cancel);
    return cancel;
  }

  #end(bytes: Buffer, release: (() => void) | undefined): void {
    const { req, res, awaitsContinue, endpoint } = this.#exchange;
    this.isDelivered = true;
    if (req.complete || awaitsContinue || !hasBody(req)) {
      const isOwn = isOwnSocket(endpoint, req);
      const send = () => {
        res.end(bytes, release);
        // A client that stops reading must not hold the rest for ever.
        if (res.writableLength > 0 && isOwn) this.#cutIfStalled();
      };
      return isOwn && this.mayBatch && bytes.length <= LARGEST_BATCHED ? addToBatch(send) : send();
    }

    // Closing a socket that has unread data resets it, and the client would never see this answer.
    this.#flushHead();
    if (bytes.length > 0) res.write(bytes, release);
    req.once('end', () => res.end());
    this.#awaitsRequestEnd = true;
    if (this.#exchange.isOver) this.discardUnread();
  }
}

function isOwnSocket(endpoint: Endpoint, req: IncomingMessage): boolean {
  return !endpoint.isMounted && req.socket instanceof Socket;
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
