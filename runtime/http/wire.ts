// Turns the chunks of one response into calls on its transport: the head, framing, compression and back-pressure.
// The head leaves with the first chunk; if that is also the last, its size is the `Content-Length`. No more bytes are
// sent than a declared length, and fewer are an error. A chunk is released only once nothing reads it any more.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { runtimeError } from '../support/errors/index.ts';
import type { Compressor } from './compression.ts';
import type { Endpoint } from './endpoint.ts';
import type { PooledChunk } from './output-buffer.ts';
import type { ResponseHead } from './response-head.ts';
import { isBodiless, type Release, type Transport } from './transport.ts';

const NO_BYTES = Buffer.alloc(0);

/** Whose response it is. */
export interface WireOwner {
  readonly transport: Transport;
  readonly endpoint: Endpoint;
  readonly head: ResponseHead;
  /** A `Set-Cookie` value that goes with the head, whatever became of the other headers. */
  readonly sessionCookie: string | null;
  /** The head of a `text/event-stream` has left. */
  eventStreamStarted(): void;
}

export class Wire {
  readonly #owner: WireOwner;
  #hasHead = false;
  #hasContent = true;
  #isDelivered = false;
  #isStopped = false;
  #mayBatch = false;
  #bytesSent = 0;
  #compressor: Compressor | null = null;
  #drain: Promise<void> | undefined;
  /** Settles `#drain`. It is `undefined` until the client first falls behind. */
  #onDrain: (() => void) | null | undefined;

  constructor(owner: WireOwner) {
    this.#owner = owner;
  }

  get hasHead(): boolean {
    return this.#hasHead;
  }

  /** The last byte has been handed to a connection that was still open. */
  get isDelivered(): boolean {
    return this.#isDelivered;
  }

  /** The connection closed before the response was complete. */
  get hasLeft(): boolean {
    return !this.#isDelivered && this.#owner.transport.isClosed;
  }

  /** The client has left, or the server has ended its event stream. */
  get isAbandoned(): boolean {
    return this.#isStopped || this.hasLeft;
  }

  /** Of the body, before compression. */
  get bytesSent(): number {
    return this.#bytesSent;
  }

  /** Whether `count` more bytes would complete a body of declared length, in the client's eyes. */
  isFilledBy(count: number): boolean {
    const { length } = this.#owner.head;
    return length >= 0 && this.#bytesSent + count >= length;
  }

  write(chunk: PooledChunk, last: boolean): void {
    if (this.hasLeft) return chunk.release();
    const { head, transport } = this.#owner;
    const first = !this.#hasHead;
    const sent = this.#bytesSent;
    let { bytes } = chunk;
    if (this.isFilledBy(bytes.length)) bytes = bytes.subarray(0, Math.max(0, head.length - sent));
    const isShort = last && !first && head.length > sent + bytes.length;

    if (first) this.#writeHead(last ? bytes.length : -1);
    if (!this.#hasContent) bytes = NO_BYTES;
    else if (isShort) throw runtimeError('TSP_BODY_TOO_SHORT', sent + bytes.length, head.length);
    this.#bytesSent += bytes.length;

    if (this.#compressor !== null) {
      if (!this.#compressor.write(bytes, chunk.release)) this.#awaitDrain();
      if (last) this.#compressor.end();
      else this.#compressor.flush();
    } else if (last) {
      this.#end(bytes, chunk.release);
    } else if (bytes.length > 0) {
      if (!transport.write(bytes, chunk.release)) this.#awaitDrain();
    } else {
      if (first) transport.flushHead();
      chunk.release();
      // Nothing pushes back on a body that is dropped, and a writer that never waits would starve the process.
      if (chunk.bytes.length > 0) this.#drain ??= nextTurn().then(() => (this.#drain = undefined));
    }
  }

  /** A promise while the client is behind; a rejected one once it has left. */
  drained(): Promise<void> | undefined {
    return this.isAbandoned ? Promise.reject(runtimeError('TSP_CLIENT_LEFT')) : this.#drain;
  }

  /** The application is done, so the last chunk need not leave before its next statement. */
  allowBatching(): void {
    this.#mayBatch = true;
  }

  /** The server ends an event stream: from now on its writer is told that the client has left. */
  stop(): void {
    this.#isStopped = true;
  }

  /** A WebSocket has answered the handshake itself, and has the connection. */
  upgraded(): void {
    this.#hasHead = this.#isDelivered = true;
  }

  /** Ends the connection without ending the response, so that the client cannot take the part for the whole. */
  abort(): void {
    this.#compressor?.destroy();
    this.#owner.transport.abort(this.#owner.head.length >= 0);
  }

  /** `whole` is the length of a body that is sent in one chunk, or -1. */
  #writeHead(whole: number): void {
    const { head, transport, endpoint, sessionCookie } = this.#owner;
    const { req } = transport;
    const { status, headers } = head;
    const isHead = req.method === 'HEAD';
    const hasNoBody = isBodiless(status);
    this.#hasContent = !isHead && !hasNoBody;

    // A HEAD that wrote nothing has not measured the body.
    let length = whole > 0 || (whole === 0 && !isHead) ? whole : head.length;
    if (hasNoBody) length = status === 205 ? 0 : -1;
    if (status === 304) endpoint.compression?.describeUnchanged(head);
    const encoding = hasNoBody ? null : endpoint.compression?.choose(head, length, req.headers['accept-encoding']);

    const flat = headers.flat.slice();
    const type = head.contentType;
    if (type !== null && status !== 304 && status !== 205) flat.push('Content-Type', type);
    if (length >= 0 && !encoding) flat.push('Content-Length', String(length));
    if (sessionCookie) flat.push('Set-Cookie', sessionCookie);

    // To its client, a HEAD is complete at once, however long its servlet goes on.
    transport.writeHead(status, flat, endpoint.isClosing || status === 413 || (isHead && whole < 0));
    this.#hasHead = true;
    if (encoding && this.#hasContent) this.#compress(endpoint.compression!.createCompressor(encoding));
    if (whole < 0 && head.type?.essence === 'text/event-stream') this.#owner.eventStreamStarted();
  }

  #compress(compressor: Compressor): void {
    const { transport } = this.#owner;
    this.#compressor = compressor;
    compressor.on('error', () => this.abort());
    compressor.on('end', () => this.#end(NO_BYTES, undefined));
    compressor.on('data', (bytes: Buffer) => transport.write(bytes) || compressor.pause());
    transport.onDrain(() => compressor.resume());
    transport.onClose(() => compressor.destroy());
  }

  #awaitDrain(): void {
    if (this.#drain !== undefined) return;
    const { transport, endpoint } = this.#owner;
    if (this.#onDrain === undefined) {
      const listener = () => this.#onDrain?.();
      if (this.#compressor === null) transport.onDrain(listener);
      else this.#compressor.on('drain', listener);
    }
    this.#drain = new Promise((resolve, reject) => {
      const stopTiming = endpoint.sendTimeoutMs > 0 ? transport.cutIfStalled(endpoint.sendTimeoutMs) : null;
      const stopWatching = transport.onClose(() => {
        if (this.#isDelivered) resolve();
        else reject(runtimeError('TSP_CLIENT_LEFT'));
      });
      this.#onDrain = () => {
        stopTiming?.();
        stopWatching();
        this.#onDrain = null;
        this.#drain = undefined;
        resolve();
      };
    });
    this.#drain.catch(() => {});
  }

  #end(bytes: Buffer, release: Release | undefined): void {
    this.#isDelivered = true;
    this.#owner.transport.end(bytes, release, this.#mayBatch);
  }
}
