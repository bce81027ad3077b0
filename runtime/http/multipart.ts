import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Dicer } from '@fastify/busboy';
import { messageOf, runtimeError } from '../support/errors/index.ts';
import type { Charset } from './charset.ts';
import type { Limits } from './limits.ts';
import { parseParameterized } from './parameterized-header.ts';
import { PartStorage, UploadedPart, type PartHead } from './part.ts';

/** Many small parts must not add up to the whole upload in memory. */
const PARTS_IN_MEMORY = 8;
const MAX_PART_HEADER_BYTES = 8 * 1024;

/** One `multipart/form-data` body, streamed into parts. */
export class Upload {
  /** The text fields, once all is read. */
  fields: [name: string, value: string][] = [];
  readonly #limits: Limits;
  readonly #charset: (declared: string | null) => Charset;
  readonly #parts: UploadedPart[] = [];
  readonly #storages: PartStorage[] = [];
  readonly #grown = new Set<PartStorage>();
  #count = 0;
  #fieldBytes = 0;
  #bytesInMemory = 0;
  #failure: unknown = null;

  constructor(limits: Limits, charset: (declared: string | null) => Charset) {
    this.#limits = limits;
    this.#charset = charset;
  }

  async read(source: AsyncIterable<Buffer>, boundary: string): Promise<UploadedPart[]> {
    const options = { boundary, maxHeaderSize: MAX_PART_HEADER_BYTES };
    const parser = new Dicer(options).on('part', (part) => this.#receive(part));
    const parsed = once(parser, 'finish').catch((error: unknown) => {
      this.#failure ??= runtimeError('TSP_BAD_MULTIPART', messageOf(error).toLowerCase());
    });
    try {
      for await (const chunk of source) {
        // What follows the closing boundary is not part of the form.
        if (parser.writable) parser.write(chunk);
        await this.#store();
      }
      parser.end();
      await parsed;
      await this.#store();
      for (const storage of this.#storages) if (storage.isOnDisk) await storage.spill();
      const fields = this.#parts.filter((part) => part.getSubmittedFileName() === null);
      this.fields = await Promise.all(fields.map(async (part) => [part.getName(), await part.text()]));
      return this.#parts;
    } catch (error) {
      await this.dispose();
      throw error;
    }
  }

  async dispose(): Promise<void> {
    this.#failure ??= runtimeError('TSP_REQUEST_OVER', 'getParts');
    await Promise.all(this.#storages.map((storage) => storage.delete()));
  }

  #receive(stream: Readable): void {
    const { maxParts } = this.#limits;
    if (++this.#count > maxParts) this.#failure ??= runtimeError('TSP_TOO_MANY_PARTS', maxParts);
    let add: ((chunk: Buffer) => void) | null = null;
    // The parser reports the same fault itself.
    stream.on('error', () => {});
    stream.on('data', (chunk: Buffer) => this.#failure ?? add?.(chunk));
    stream.once('header', (headers: Record<string, string[]>) => {
      try {
        const head = this.#failure === null ? this.#readHead(headers) : null;
        if (head !== null) add = this.#begin(head);
      } catch (error) {
        this.#failure = error;
      }
    });
  }

  #begin(head: PartHead): (chunk: Buffer) => void {
    const { maxBodyBytes, maxFileBytes } = this.#limits;
    const storage = new PartStorage();
    this.#storages.push(storage);
    this.#parts.push(new UploadedPart(head, storage));
    return (chunk) => {
      storage.add(chunk);
      this.#grown.add(storage);
      this.#bytesInMemory += chunk.length;
      if (head.fileName === null && (this.#fieldBytes += chunk.length) > maxBodyBytes) {
        this.#failure = runtimeError('TSP_BODY_TOO_LARGE', 'The text of the form', 'maxBodyBytes', maxBodyBytes);
      } else if (head.fileName !== null && storage.size > maxFileBytes) {
        this.#failure = runtimeError('TSP_BODY_TOO_LARGE', 'An uploaded file', 'maxFileBytes', maxFileBytes);
      }
    };
  }

  /** Waiting for the disk here is what slows a fast client down. */
  async #store(): Promise<void> {
    // The parser hands its parts their data a tick later.
    await nextTurn();
    const limit = this.#limits.maxPartMemoryBytes;
    for (const storage of this.#grown) {
      if (this.#failure !== null) break;
      this.#grown.delete(storage);
      if (storage.heldBytes <= limit && this.#bytesInMemory <= limit * PARTS_IN_MEMORY) continue;
      this.#bytesInMemory -= storage.heldBytes;
      await storage.spill();
    }
    if (this.#failure !== null) throw this.#failure;
  }

  /** As on Tomcat, a part with no name is not one of the form's. */
  #readHead(raw: Record<string, string[]>): PartHead | null {
    const decode = (value: string) => this.#charset(null).decode(Buffer.from(value, 'latin1'));
    const headers = new Map(Object.entries(raw).map(([name, values]) => [name, values.map(decode)]));
    const header = (name: string) => parseParameterized(headers.get(name)?.[0] ?? '');
    const { essence, parameters } = header('content-disposition');
    const name = parameters.get('name');
    if (essence !== 'form-data' || name === undefined) return null;
    const fileName = this.#extendedValue(parameters.get('filename*')) ?? parameters.get('filename');
    return {
      name,
      fileName: fileName === undefined ? null : baseName(fileName),
      headers,
      charset: () => this.#charset(header('content-type').charset),
    };
  }

  /** RFC 8187: `UTF-8''caf%C3%A9.txt`. */
  #extendedValue(value: string | undefined): string | undefined {
    const [, charset, encoded] = /^([^']+)'[^']*'(.*)$/.exec(value ?? '') ?? [];
    const bytes = encoded?.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
    return bytes === undefined ? undefined : this.#charset(charset!).decode(Buffer.from(bytes, 'latin1'));
  }
}

function baseName(fileName: string): string {
  const name = fileName
    .split(/[/\\]/)
    .at(-1)!
    .replace(/[\0-\x1f]/g, '');
  return name === '.' || name === '..' ? '' : name;
}
