import type { MaybePromise } from '../../support/maybe-promise.ts';
import type { Exchange } from './exchange.ts';
import type { PooledChunk } from '../../http/output-buffer.ts';

/**
 * Puts a response's chunks on the wire in order. The session is saved before the first chunk and before the one that
 * completes the body, so that a client's next request finds what this one stored. Chunks queue while the store works.
 * After a failure the rest are dropped, until `settle` has reported it.
 */
export class Sender {
  #started = false;
  /** The last chunk has been handed over. */
  #isComplete = false;
  readonly #exchange: Exchange;
  /** Chunks that wait for the store. It never rejects. */
  #queue: Promise<void> | null = null;
  #failure: { error: unknown } | null = null;

  constructor(exchange: Exchange) {
    this.#exchange = exchange;
  }

  /** The first chunk has been handed over, so the head is fixed. */
  get started(): boolean {
    return this.#started;
  }

  get isPartlySent(): boolean {
    return this.#started && !this.#isComplete;
  }

  /** A WebSocket has answered the handshake itself, so there is nothing left to send. */
  upgraded(): void {
    this.#started = this.#isComplete = true;
    this.#exchange.wire.upgraded();
  }

  send(chunk: PooledChunk, last: boolean): void {
    if (this.#isComplete) return chunk.release();
    this.#started = true;
    this.#isComplete = last;
    const sending = this.#queue?.then(() => this.#saveAndWrite(chunk, last)) ?? this.#saveAndWrite(chunk, last);
    if (sending === undefined) return;
    const queue: Promise<void> = sending.then(() => {
      if (this.#queue === queue) this.#queue = null;
    });
    this.#queue = queue;
  }

  /** A promise while the client or the store is behind. It is safe to ignore: its failure also ends the request. */
  drained(): MaybePromise<void> {
    const waiting = this.#queue?.then(() => this.#drainedOrFailed()) ?? this.#drainedOrFailed();
    waiting?.catch(() => {});
    return waiting;
  }

  /** Waits for the queue, and throws what stopped it. If nothing had left by then, the response can start again. */
  settle(): MaybePromise<void> {
    if (this.#queue !== null) return this.#queue.then(() => this.settle());
    if (this.#failure === null) return;
    const { error } = this.#failure;
    this.#failure = null;
    this.#isComplete = false;
    this.#started = this.#exchange.wire.hasHead;
    throw error;
  }

  #drainedOrFailed(): Promise<void> | undefined {
    return this.#failure === null ? this.#exchange.wire.drained() : Promise.reject(this.#failure.error);
  }

  #saveAndWrite(chunk: PooledChunk, last: boolean): MaybePromise<void> {
    if (this.#failure !== null) return chunk.release();
    const { wire, session } = this.#exchange;
    try {
      const mustSave = last || !wire.hasHead || wire.isFilledBy(chunk.bytes.length);
      const saving = mustSave ? session?.save() : undefined;
      if (saving === undefined) return wire.write(chunk, last);
      return saving.then(() => wire.write(chunk, last)).catch((error: unknown) => void (this.#failure = { error }));
    } catch (error) {
      this.#failure = { error };
    }
  }
}
