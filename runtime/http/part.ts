import { createReadStream } from 'node:fs';
import fs from 'node:fs/promises';
import { Readable } from 'node:stream';
import { runtimeError } from '../support/errors/index.ts';
import type { Charset } from './charset.ts';
import { newUploadFile } from './upload-files.ts';

/** The bytes of one part: in memory while they are few, then in a temporary file. */
export class PartStorage {
  size = 0;
  /** How many of them are in memory. */
  heldBytes = 0;
  #chunks: Buffer[] = [];
  #file: string | null = null;
  #deleted = false;
  /** Writes and the removal take turns, so that a late write cannot bring the file back. */
  #turn: Promise<void> = Promise.resolve();

  add(chunk: Buffer): void {
    this.size += chunk.length;
    this.heldBytes += chunk.length;
    if (!this.#deleted) this.#chunks.push(chunk);
  }

  get isOnDisk(): boolean {
    return this.#file !== null;
  }

  /** Moves the bytes that are in memory to the file. */
  spill(): Promise<void> {
    if (this.#chunks.length === 0) return this.#turn;
    const flag = this.#file === null ? 'wx' : 'a';
    const file = (this.#file ??= newUploadFile());
    const bytes = Buffer.concat(this.#chunks.splice(0));
    this.heldBytes = 0;
    return (this.#turn = this.#turn.then(() => fs.writeFile(file, bytes, { flag, mode: 0o600 })));
  }

  stream(): Readable {
    const file = this.#readableFile();
    return file ? createReadStream(file) : Readable.from([Buffer.concat(this.#chunks)], { objectMode: false });
  }

  async bytes(): Promise<Buffer> {
    const file = this.#readableFile();
    return file ? fs.readFile(file) : Buffer.concat(this.#chunks);
  }

  async delete(): Promise<void> {
    this.#deleted = true;
    this.#chunks = [];
    await this.#turn.catch(() => {});
    if (this.#file !== null) await fs.rm(this.#file, { force: true });
  }

  #readableFile(): string | null {
    if (this.#deleted) throw runtimeError('TSP_PART_DELETED');
    return this.#file;
  }
}

export interface PartHead {
  name: string;
  fileName: string | null;
  /** By lower-case name. */
  headers: ReadonlyMap<string, string[]>;
  charset(): Charset;
}

export class UploadedPart {
  readonly #head: PartHead;
  readonly #storage: PartStorage;

  constructor(head: PartHead, storage: PartStorage) {
    this.#head = head;
    this.#storage = storage;
  }

  getName(): string {
    return this.#head.name;
  }

  getSubmittedFileName(): string | null {
    return this.#head.fileName;
  }

  getContentType(): string | null {
    return this.getHeader('content-type');
  }

  getSize(): number {
    return this.#storage.size;
  }

  getHeader(name: string): string | null {
    return this.getHeaders(name)[0] ?? null;
  }

  getHeaders(name: string): string[] {
    return [...(this.#head.headers.get(name.toLowerCase()) ?? [])];
  }

  getHeaderNames(): string[] {
    return [...this.#head.headers.keys()];
  }

  getInputStream(): Readable {
    return this.#storage.stream();
  }

  bytes(): Promise<Buffer> {
    return this.#storage.bytes();
  }

  async text(): Promise<string> {
    return this.#head.charset().decode(await this.bytes());
  }

  async write(file: string): Promise<void> {
    const source = this.getInputStream();
    // `writeFile` leaves its source open when it cannot open the target.
    await fs.writeFile(file, source).finally(() => source.destroy());
  }

  delete(): Promise<void> {
    return this.#storage.delete();
  }
}
