import { EventEmitter } from 'node:events';
import type { IncomingHttpHeaders } from 'node:http';
import { Readable } from 'node:stream';
import { runtimeError } from '../support/errors/index.ts';
import { copyAndRelease, destroyAfter, isBodiless, onFirstClose } from './transport.ts';
import type { Release, RequestHead, Transport } from './transport.ts';

const HELD_BYTES = 64 * 1024;

/** Carries a fetch `Request` in, and gives a `Response` as soon as its head is known. */
export class FetchTransport implements Transport {
  readonly req: RequestHead;
  readonly node = null;
  readonly response: Promise<Response>;
  isClosed = false;
  readonly #request: Request;
  readonly #events = new EventEmitter().setMaxListeners(0);
  #body: ReadableStreamDefaultController<Uint8Array> | null = null;
  #answer!: (response: Response) => void;
  #fail!: (error: unknown) => void;

  constructor(request: Request, url: URL) {
    const headers = Object.assign(
      Object.create(null) as IncomingHttpHeaders,
      { host: url.host },
      Object.fromEntries(request.headers),
    );
    delete headers['transfer-encoding'];
    if (request.body === null) delete headers['content-length'];
    else if (headers['content-length'] === undefined) headers['transfer-encoding'] = 'chunked';
    const socket = url.protocol === 'https:' ? { encrypted: true as const } : {};
    this.req = {
      method: request.method,
      httpVersion: '1.1',
      headers,
      rawHeaders: Object.entries(headers).flat() as string[],
      socket,
    };
    this.#request = request;
    this.response = new Promise((resolve, reject) => ([this.#answer, this.#fail] = [resolve, reject]));
    if (request.signal.aborted) this.#onAbort();
    else request.signal.addEventListener('abort', this.#onAbort);
  }

  readonly #onAbort = () => this.destroy(this.#request.signal.reason);

  readBody(): Readable {
    return Readable.fromWeb(this.#request.body!).on('error', () => {});
  }

  discardBody(): void {}

  writeHead(status: number, flat: string[]): void {
    const headers = new Headers();
    for (let index = 0; index < flat.length; index += 2) headers.append(flat[index]!, flat[index + 1]!);
    const source = {
      start: (controller: ReadableStreamDefaultController<Uint8Array>) => void (this.#body = controller),
      pull: () => void this.#events.emit('drain'),
      cancel: () => this.#close(),
    };
    const hasBody = this.req.method !== 'HEAD' && !isBodiless(status);
    const body = hasBody
      ? new ReadableStream(source, new ByteLengthQueuingStrategy({ highWaterMark: HELD_BYTES }))
      : null;
    this.#answer(new Response(body, { status, headers }));
  }

  flushHead(): void {}

  write(bytes: Buffer, release?: Release): boolean {
    const copy = copyAndRelease(bytes, release);
    if (this.isClosed || this.#body === null) return true;
    if (copy.length > 0) this.#body.enqueue(copy);
    return this.#body.desiredSize! > 0;
  }

  end(bytes: Buffer, release: Release | undefined): void {
    this.write(bytes, release);
    if (!this.isClosed) this.#body?.close();
    this.#close();
  }

  abort(): void {
    this.destroy();
  }

  destroy(reason: unknown = runtimeError('TSP_CLIENT_LEFT')): void {
    if (this.isClosed) return;
    this.#fail(reason);
    this.#body?.error(reason);
    this.#close();
  }

  onDrain(listener: () => void): void {
    this.#events.on('drain', listener);
  }

  onClose(callback: () => void): () => void {
    return onFirstClose([this.#events], this.isClosed, callback);
  }

  cutIfStalled(timeoutMs: number): () => void {
    return destroyAfter(this, timeoutMs);
  }

  #close(): void {
    this.isClosed = true;
    this.#request.signal.removeEventListener('abort', this.#onAbort);
    queueMicrotask(() => this.#events.emit('close'));
  }
}
