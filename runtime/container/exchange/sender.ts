import type { MaybePromise } from '../../support/maybe-promise.ts';
import type { Exchange } from './exchange.ts';
import type { Loan } from '../../http/output-buffer.ts';
import { Wire } from '../../http/wire.ts';

/** Puts a response's pieces on the wire in order, each only once the session store has what it depends on. */
export class Sender {
  /** The first piece has been handed over, so the head is fixed. */
  started = false;
  /** The last piece has been handed over. */
  isComplete = false;
  readonly wire: Wire;
  readonly #exchange: Exchange;
  /** Pieces that wait for the store. It never rejects. */
  #queue: Promise<void> | null = null;
  #failure: { error: unknown } | null = null;

  constructor(exchange: Exchange) {
    this.#exchange = exchange;
    this.wire = new Wire(exchange);
  }

  send(loan: Loan, last: boolean): void {
    if (this.isComplete) return loan.release();
    this.started = true;
    this.isComplete = last;
    const sending = this.#queue?.then(() => this.#saveAndWrite(loan, last)) ?? this.#saveAndWrite(loan, last);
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
    this.isComplete = false;
    this.started = this.wire.hasHead;
    throw error;
  }

  #drainedOrFailed(): Promise<void> | undefined {
    return this.#failure === null ? this.wire.drained() : Promise.reject(this.#failure.error);
  }

  #saveAndWrite(loan: Loan, last: boolean): MaybePromise<void> {
    if (this.#failure !== null) return loan.release();
    const { wire } = this;
    try {
      const isEdge = last || !wire.hasHead || wire.isFilledBy(loan.bytes.length);
      const saving = isEdge ? this.#exchange.session?.save() : undefined;
      if (saving === undefined) return wire.write(loan, last);
      return saving.then(() => wire.write(loan, last)).catch((error: unknown) => void (this.#failure = { error }));
    } catch (error) {
      this.#failure = { error };
    }
  }
}
