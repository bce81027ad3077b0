import { runtimeError } from '../support/errors/index.ts';
import type { Charset } from './charset.ts';
import type { Limits } from './limits.ts';
import { MultipartParser, type PartHeaders } from './multipart-parser.ts';
import { parseParameterized } from './parameterized-header.ts';
import { PartStorage, UploadedPart, type PartHead } from './part.ts';

/** Many small parts must not add up to the whole upload in memory. */
const PARTS_IN_MEMORY = 8;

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
  #isDisposed = false;

  constructor(limits: Limits, charset: (declared: string | null) => Charset) {
    this.#limits = limits;
    this.#charset = charset;
  }

  async read(source: AsyncIterable<Buffer>, boundary: string): Promise<UploadedPart[]> {
    const parser = new MultipartParser(boundary, (headers) => this.#receive(headers));
    try {
      for await (const chunk of source) {
        this.#checkWanted();
        parser.write(chunk);
        await this.#store();
      }
      parser.end();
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
    this.#isDisposed = true;
    await Promise.all(this.#storages.map((storage) => storage.delete()));
  }

  #checkWanted(): void {
    if (this.#isDisposed) throw runtimeError('TSP_REQUEST_OVER', 'getParts');
  }

  #receive(headers: PartHeaders): ((chunk: Buffer) => void) | null {
    const { maxParts } = this.#limits;
    if (++this.#count > maxParts) throw runtimeError('TSP_TOO_MANY_PARTS', maxParts);
    const head = this.#readHead(headers);
    return head && this.#begin(head);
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
        throw runtimeError('TSP_BODY_TOO_LARGE', 'The text of the form', 'maxBodyBytes', maxBodyBytes);
      } else if (head.fileName !== null && storage.size > maxFileBytes) {
        throw runtimeError('TSP_BODY_TOO_LARGE', 'An uploaded file', 'maxFileBytes', maxFileBytes);
      }
    };
  }

  /** Waiting for the disk here is what slows a fast client down. */
  async #store(): Promise<void> {
    const limit = this.#limits.maxPartMemoryBytes;
    for (const storage of this.#grown) {
      this.#checkWanted();
      this.#grown.delete(storage);
      if (storage.heldBytes <= limit && this.#bytesInMemory <= limit * PARTS_IN_MEMORY) continue;
      this.#bytesInMemory -= storage.heldBytes;
      await storage.spill();
    }
    this.#checkWanted();
  }

  /** As on Tomcat, a part with no name is not one of the form's. */
  #readHead(raw: PartHeaders): PartHead | null {
    const decode = (value: string) => this.#charset(null).decode(Buffer.from(value, 'latin1')).trim();
    const headers = new Map([...raw].map(([name, values]) => [name, values.map(decode)]));
    const header = (name: string) => parseParameterized(headers.get(name)?.[0] ?? '');
    const { essence, parameters } = header('content-disposition');
    const name = this.#extendedValue(parameters.get('name*')) ?? parameters.get('name');
    if (!/^(form-data|attachment|file)$/.test(essence) || name === undefined) return null;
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
