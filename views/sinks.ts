// What stands where a server's response would, when a page is rendered without one.
import { PassThrough } from 'node:stream';

export class StreamSink extends PassThrough {
  writeHead(): void {}
  flushHeaders(): void {}
}

/** Keeps everything, and so never asks a page to wait. */
export class BufferSink {
  readonly destroyed = false;
  readonly #chunks: Buffer[] = [];

  get bytes(): Buffer {
    return this.#chunks.length === 1 ? this.#chunks[0]! : Buffer.concat(this.#chunks);
  }

  write(chunk: Buffer): boolean {
    this.#chunks.push(chunk);
    return true;
  }

  end(chunk: Buffer): void {
    this.write(chunk);
  }

  writeHead(): void {}
  flushHeaders(): void {}
  on(): void {}
  off(): void {}
}

export type Sink = StreamSink | BufferSink;
