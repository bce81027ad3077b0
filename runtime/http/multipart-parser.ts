import { runtimeError } from '../support/errors/index.ts';

/** By lower-case name. Each character of a value is a byte. */
export type PartHeaders = Map<string, string[]>;

/** Is told of a part's headers, and gives what takes its bytes. */
export type PartListener = (headers: PartHeaders) => ((chunk: Buffer) => void) | null;

const MAX_HEADER_BYTES = 10 * 1024;
const CRLF = Buffer.from('\r\n');
const END_OF_HEADERS = Buffer.from('\r\n\r\n');

/** Splits a multipart body into parts as it arrives. Whatever it cannot read is an error, never a missing part. */
export class MultipartParser {
  readonly #delimiter: Buffer;
  readonly #onPart: PartListener;
  #state: 'content' | 'delimiter' | 'headers' | 'done' = 'content';
  /** Bytes that cannot be placed yet. The first delimiter need not follow a line break, so it is given one. */
  #held: Buffer = CRLF;
  #take: ((chunk: Buffer) => void) | null = null;

  constructor(boundary: string, onPart: PartListener) {
    this.#delimiter = Buffer.from(`\r\n--${boundary}`, 'latin1');
    this.#onPart = onPart;
  }

  write(chunk: Buffer): void {
    if (this.#state === 'done') return;
    this.#held = this.#held.length === 0 ? chunk : Buffer.concat([this.#held, chunk]);
    while (this.#step());
  }

  end(): void {
    if (this.#state !== 'done') throw runtimeError('TSP_BAD_MULTIPART', 'it ends before its closing boundary');
  }

  /** Gives `false` when it needs more bytes. */
  #step(): boolean {
    if (this.#state === 'content') return this.#readContent();
    if (this.#state === 'delimiter') return this.#readDelimiter();
    return this.#state === 'headers' && this.#readHeaders();
  }

  #readContent(): boolean {
    const found = this.#held.indexOf(this.#delimiter);
    this.#passOn(found >= 0 ? found : Math.max(0, this.#held.length - this.#delimiter.length + 1));
    if (found >= 0) this.#state = 'delimiter';
    return found >= 0;
  }

  #readDelimiter(): boolean {
    const { length } = this.#delimiter;
    const after = this.#held.toString('latin1', length, length + 256);
    const padding = /^[ \t]*(?=\r\n)/.exec(after)?.[0];
    if (after.startsWith('--')) {
      this.#state = 'done';
    } else if (padding !== undefined) {
      this.#held = this.#held.subarray(length + padding.length);
      this.#state = 'headers';
    } else if (after.length < 256 && /^(-|[ \t]*\r?)$/.test(after)) {
      return false;
    } else {
      throw runtimeError('TSP_BAD_MULTIPART', 'a boundary is followed by other text');
    }
    return true;
  }

  #readHeaders(): boolean {
    const end = this.#held.indexOf(END_OF_HEADERS);
    if ((end < 0 ? this.#held.length - END_OF_HEADERS.length : end) > MAX_HEADER_BYTES) {
      throw runtimeError('TSP_BAD_MULTIPART', `the headers of a part are over ${MAX_HEADER_BYTES} bytes`);
    }
    if (end < 0) return false;
    const rest = this.#held.subarray(end + CRLF.length);
    // An empty part may share its last line break with the next delimiter.
    const start = rest.subarray(0, this.#delimiter.length);
    const isEmpty = start.equals(this.#delimiter.subarray(0, start.length));
    if (isEmpty && start.length < this.#delimiter.length) return false;
    this.#take = this.#onPart(parseHeaders(this.#held.toString('latin1', 0, end)));
    this.#held = isEmpty ? rest : rest.subarray(CRLF.length);
    this.#state = 'content';
    return true;
  }

  #passOn(count: number): void {
    if (count > 0) this.#take?.(this.#held.subarray(0, count));
    this.#held = this.#held.subarray(count);
  }
}

/** As on Tomcat, a line without a colon is skipped, and an indented one continues the line before. */
function parseHeaders(text: string): PartHeaders {
  const headers: PartHeaders = new Map();
  for (const line of text.replace(/(?<!^)\r\n[ \t]+/g, ' ').split('\r\n')) {
    const colon = line.indexOf(':');
    if (colon < 0) continue;
    const name = line.slice(0, colon).trim().toLowerCase();
    if (!headers.has(name)) headers.set(name, []);
    headers.get(name)!.push(line.slice(colon + 1).replace(/^[ \t]+/, ''));
  }
  return headers;
}
