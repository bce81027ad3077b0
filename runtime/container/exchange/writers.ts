import { Writable, type Readable } from 'node:stream';
import { runtimeError } from '../../support/errors/index.ts';
import { isThenable, type MaybePromise } from '../../support/maybe-promise.ts';
import type { Exchange } from './exchange.ts';
import type { ResponseBody } from './response-body.ts';
import type { PrintWriter, ServletOutputStream } from '../../servlet/servlet-response.ts';

function textOf(value: unknown): string {
  if (typeof value === 'string') return value;
  if (isThenable(value)) throw runtimeError('TSP_PROMISE_AS_TEXT');
  // oxlint-disable-next-line typescript/no-base-to-string -- printing is the caller's wish
  return String(value ?? '');
}

export class ResponseWriter implements PrintWriter {
  readonly #body: ResponseBody;

  constructor(body: ResponseBody) {
    this.#body = body;
  }

  print(value: unknown): void {
    const body = this.#body;
    if (body.isEnded) return;
    // A writer may be kept across a reset.
    body.useWriter();
    body.buffer.write(textOf(value));
  }

  println(value?: unknown): void {
    this.print(`${textOf(value)}\n`);
  }

  write(text: string): void {
    this.print(text);
  }

  flush(): MaybePromise<void> {
    return this.#body.flush();
  }

  close(): void {
    this.#body.close();
  }
}

type Callback = (error?: Error | null) => void;

export class ResponseStream extends Writable implements ServletOutputStream {
  readonly #exchange: Exchange;
  #awaitsDrain = false;

  constructor(exchange: Exchange) {
    super();
    this.#exchange = exchange;
    // A client that leaves must not end the process through a writer with no listener.
    this.on('error', () => {});
    this.on('pipe', (source: Readable) => void exchange.frame.pending.add(this.#piped(source)));
  }

  /** Writes through at once. `Writable`'s own queue would hold bytes that the container knows nothing about. */
  override write(chunk: unknown, encoding?: BufferEncoding | Callback, callback?: Callback): boolean {
    const { body, sender } = this.#exchange;
    const bytes =
      typeof chunk === 'string' ? Buffer.from(chunk, typeof encoding === 'string' ? encoding : 'utf8') : chunk;
    // Java's write(int) writes one byte.
    if (typeof bytes !== 'number' && !(bytes instanceof Uint8Array)) throw runtimeError('TSP_NOT_BYTES');
    if (!body.isEnded) body.buffer.writeBytes(typeof bytes === 'number' ? Uint8Array.of(bytes) : bytes);

    const done = typeof encoding === 'function' ? encoding : callback;
    const drain = sender.drained();
    if (done) (drain ?? Promise.resolve()).then(() => done(), done);
    if (drain === undefined) return true;
    if (this.#awaitsDrain) return false;
    this.#awaitsDrain = true;
    drain.then(
      () => {
        this.#awaitsDrain = false;
        this.emit('drain');
      },
      (error: Error) => void this.destroy(error),
    );
    return false;
  }

  /** Only `end(chunk)` comes this way. */
  override _write(chunk: Buffer, _encoding: BufferEncoding, callback: Callback): void {
    this.write(chunk);
    callback();
  }

  print(value: unknown): void {
    this.write(textOf(value));
  }

  println(value?: unknown): void {
    this.write(`${textOf(value)}\n`);
  }

  flush(): MaybePromise<void> {
    return this.#exchange.body.flush();
  }

  close(): void {
    this.#exchange.body.close();
  }

  /** Keeps the request open for a `pipe` that nobody awaits, and frees its source if the client leaves. */
  #piped(source: Readable): Promise<void> {
    return new Promise((resolve, reject) => {
      // `pipeline` listens for itself; a bare `pipe` would let the failure end the process.
      source.once('error', (error) => source.listenerCount('error') === 0 && reject(error));
      const stopWatching = this.#exchange.transport.onClose(() => {
        this.destroy(runtimeError('TSP_CLIENT_LEFT'));
        source.destroy();
      });
      const done = () => {
        stopWatching();
        this.off('close', done).off('unpipe', done);
        resolve();
      };
      source.once('end', done).once('close', done);
      this.once('close', done).once('unpipe', done);
    });
  }
}
