import { acquire, NO_SLAB, release, type Slab } from './slab-pool.ts';

/** Bytes in pooled memory. Call `release` once nothing reads them any more; unreleased ones are just collected. */
export interface PooledChunk {
  readonly bytes: Buffer;
  readonly release: () => void;
}

export const DEFAULT_BUFFER_SIZE = 1024 * 1024;

/**
 * Holds a response's body until it is sent. Text is held as UTF-8, and an overflow never splits a character.
 * The fields are public so that pages can encode straight into them after `reserve`.
 */
export class OutputBuffer {
  bytes: Buffer = NO_SLAB.bytes;
  view: DataView = NO_SLAB.view;
  length = 0;
  /** Up to here a write needs neither a larger slab nor an overflow. Eight more bytes may be scribbled on. */
  end = 0;
  /** While above zero nothing overflows, because a page still has to read or replace what it wrote. */
  holds = 0;
  /** Set by each overflow, for a writer that can wait for the client. */
  overflowed = false;
  /** Replaces the overflow by an error, for a page with `autoFlush="false"`. */
  refuseOverflow: (() => Error) | null = null;
  /** Belongs to the pages that write here. */
  pageState: unknown = null;
  #slab: Slab = NO_SLAB;
  #size = DEFAULT_BUFFER_SIZE;
  readonly #owner: { overflow(): void };

  /** `owner.overflow` is called when more than `size` bytes are held. It takes them, or throws. */
  constructor(owner: { overflow(): void }) {
    this.#owner = owner;
  }

  get size(): number {
    return this.#size;
  }

  set size(size: number) {
    this.#size = size;
    this.#use(this.#slab);
  }

  /** Makes room for `count` more bytes, which may first send the ones held. */
  reserve(count: number): void {
    if (this.length + count <= this.end) return;
    this.settle();
    if (this.length + count <= this.#slab.capacity) return;
    const larger = acquire(this.length + count);
    this.bytes.copy(larger.bytes, 0, 0, this.length);
    release(this.#slab);
    this.#use(larger);
  }

  /** Overflows now if the last write went past `size`. */
  settle(): void {
    if (this.length <= this.#size || this.holds > 0) return;
    if (this.refuseOverflow !== null) throw this.refuseOverflow();
    this.overflowed = true;
    this.#owner.overflow();
  }

  write(text: string): void {
    this.reserve(text.length < 4096 ? text.length * 3 : Buffer.byteLength(text));
    this.length += this.bytes.write(text, this.length);
    this.settle();
  }

  writeBytes(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
    this.settle();
  }

  clear(): void {
    this.length = 0;
  }

  /** Empties the buffer by lending out its memory. Later writes go to other memory. */
  take(): PooledChunk {
    let slab = this.#slab;
    const bytes = this.bytes.subarray(0, this.length);
    this.length = 0;
    this.#use(NO_SLAB);
    return {
      bytes,
      release: () => {
        release(slab);
        slab = NO_SLAB;
      },
    };
  }

  #use(slab: Slab): void {
    this.#slab = slab;
    this.bytes = slab.bytes;
    this.view = slab.view;
    this.end = Math.min(slab.capacity, this.#size);
  }
}
