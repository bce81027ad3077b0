// The transports of a page that is rendered without a server: only the body counts, and the request has none.
import type { IncomingHttpHeaders } from 'node:http';
import { PassThrough, Readable } from 'node:stream';
import { copyAndRelease, destroyAfter, onFirstClose } from '../runtime/http/transport.ts';
import type { Release, RequestHead, Transport } from '../runtime/http/transport.ts';

const NO_CONNECTION = {};
const doNothing = () => {};

abstract class Sink {
  readonly req: RequestHead;
  readonly node = null;

  constructor(headers: IncomingHttpHeaders | undefined) {
    this.req = requestWith(headers);
  }

  readBody(): Readable {
    return Readable.from([], { objectMode: false });
  }

  discardBody(): void {}
  writeHead(): void {}
  flushHead(): void {}
}

/** Passes the body on as it comes, and asks the page to wait while the reader of `stream` is behind. */
export class StreamSink extends Sink implements Transport {
  readonly stream = new PassThrough();

  get isClosed(): boolean {
    return this.stream.destroyed;
  }

  write(bytes: Buffer, release?: Release): boolean {
    return this.stream.write(copyAndRelease(bytes, release));
  }

  end(bytes: Buffer, release: Release | undefined): void {
    this.stream.end(copyAndRelease(bytes, release));
  }

  abort(): void {
    this.destroy();
  }

  destroy(error?: Error): void {
    this.stream.destroy(error);
  }

  onDrain(listener: () => void): void {
    this.stream.on('drain', listener);
  }

  onClose(callback: () => void): () => void {
    return onFirstClose([this.stream], this.isClosed, callback);
  }

  cutIfStalled(timeoutMs: number): () => void {
    return destroyAfter(this, timeoutMs);
  }
}

/** Keeps everything, and so never asks a page to wait, and never closes. */
export class BufferSink extends Sink implements Transport {
  readonly isClosed = false;
  readonly #chunks: Buffer[] = [];

  get bytes(): Buffer {
    return this.#chunks.length === 1 ? this.#chunks[0]! : Buffer.concat(this.#chunks);
  }

  write(bytes: Buffer, release?: Release): boolean {
    this.#chunks.push(copyAndRelease(bytes, release));
    return true;
  }

  end(bytes: Buffer, release: Release | undefined): void {
    this.write(bytes, release);
  }

  abort(): void {}
  destroy(): void {}
  onDrain(): void {}

  onClose(): () => void {
    return doNothing;
  }

  cutIfStalled(): () => void {
    return doNothing;
  }
}

function requestWith(given: IncomingHttpHeaders | undefined): RequestHead {
  const headers = Object.create(null) as IncomingHttpHeaders;
  const rawHeaders: string[] = [];
  for (const name in given) {
    // The request has no body, whatever the one that these headers came from had.
    if (/^(content-length|transfer-encoding)$/i.test(name)) continue;
    headers[name.toLowerCase()] = given[name];
    for (const value of [given[name] ?? []].flat()) rawHeaders.push(name, value);
  }
  return { method: 'GET', httpVersion: '1.1', headers, rawHeaders, socket: NO_CONNECTION };
}
