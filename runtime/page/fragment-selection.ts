import type { OutputBuffer } from '../http/output-buffer.ts';

/** The whole page runs, so that its variables are set, but only the output of the named fragment is kept. */
export class FragmentSelection {
  readonly name: string;
  readonly #buffer: OutputBuffer;
  readonly #pageStart: number;
  readonly #parts: Buffer[] = [];
  #start = 0;
  #depth = 0;

  constructor(name: string, buffer: OutputBuffer) {
    this.name = name;
    this.#buffer = buffer;
    this.#pageStart = buffer.length;
    buffer.holds++;
  }

  get wasFound(): boolean {
    return this.#parts.length > 0;
  }

  enter(name: string): void {
    if (name === this.name && this.#depth++ === 0) this.#start = this.#buffer.length;
  }

  leave(name: string): void {
    if (name !== this.name || --this.#depth > 0) return;
    this.#parts.push(Buffer.from(this.#buffer.bytes.subarray(this.#start, this.#buffer.length)));
  }

  finish(): void {
    const buffer = this.#buffer;
    buffer.length = Math.min(buffer.length, this.#pageStart);
    buffer.holds--;
    for (const part of this.#parts) buffer.writeBytes(part);
  }
}
