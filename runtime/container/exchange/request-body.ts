import { Readable } from 'node:stream';
import { runtimeError } from '../../support/errors/index.ts';
import { findCharset, UTF_8, type Charset } from '../../http/charset.ts';
import type { Exchange } from './exchange.ts';
import type { Upload } from '../../http/multipart.ts';
import { parseContentType, type ParameterizedHeader } from '../../http/parameterized-header.ts';
import { addParameter, addUrlEncoded, checkParameterCount, type ParameterMap } from '../../http/parameters.ts';
import type { Part } from '../../servlet/servlet-request.ts';
import { hasBody, type RequestHead } from '../../http/transport.ts';

export function isPostedForm(req: RequestHead): boolean {
  const type = req.method === 'POST' ? req.headers['content-type'] : undefined;
  return type !== undefined && /^application\/x-www-form-urlencoded\s*(;|$)/i.test(type);
}

/** A request's body, read in one of three ways: whole, as a stream, or as parts. */
export class RequestBody {
  /** What `setCharacterEncoding` chose. */
  chosenCharset: string | null = null;
  readonly #exchange: Exchange;
  #bytes: Promise<Buffer> | null = null;
  #stream: Readable | null = null;
  #parts: Promise<Part[]> | null = null;
  #upload: Upload | null = null;
  #readBy: string | null = null;
  /** Kept undecoded, because the charset can be set until the first parameter is read. */
  #form: string | null = null;

  constructor(exchange: Exchange) {
    this.#exchange = exchange;
  }

  get type(): ParameterizedHeader | null {
    const header = this.#exchange.req.headers['content-type'];
    return header === undefined ? null : parseContentType(header);
  }

  /** It has been read as parts, and its bytes were not kept. */
  get isSplit(): boolean {
    return this.#parts !== null && this.#bytes === null;
  }

  get charsetName(): string | null {
    return this.chosenCharset ?? this.type?.charset ?? null;
  }

  charset(name = this.charsetName): Charset {
    const charset = name === null ? UTF_8 : findCharset(name);
    if (charset === null) throw runtimeError('TSP_UNSUPPORTED_BODY', `the unknown charset ${JSON.stringify(name)}`);
    return charset;
  }

  async text(): Promise<string> {
    this.#refuseCompressed();
    return this.charset().decode(await this.bytes());
  }

  async readForm(): Promise<void> {
    const { target, app } = this.#exchange;
    this.#refuseCompressed();
    const form = (await this.bytes()).toString('latin1');
    checkParameterCount([target.query, form], app.limits.maxParameters);
    this.#form = form;
  }

  addParameters(parameters: ParameterMap): void {
    if (this.#form !== null) {
      // A form that is all ASCII reads the same in any charset, known or not.
      const isAscii = !/%[89a-f]|[\x80-\xff]/i.test(this.#form);
      addUrlEncoded(
        parameters,
        this.#form,
        isAscii ? (findCharset(this.charsetName ?? 'UTF-8') ?? UTF_8) : this.charset(),
      );
    }
    for (const [name, value] of this.#upload?.fields ?? []) addParameter(parameters, name, value);
  }

  bytes(): Promise<Buffer> {
    return (this.#bytes ??= this.#readAll());
  }

  stream(): Readable {
    if (this.#stream !== null) return this.#stream;
    if (this.#bytes === null) return (this.#stream = this.#open('getInputStream()'));
    return (this.#stream = Readable.from(replay(this.#bytes), { objectMode: false }));
  }

  parts(): Promise<Part[]> {
    return (this.#parts ??= this.#readParts());
  }

  /** Frees what an upload holds. */
  dispose(): Promise<void> | undefined {
    return this.#upload?.dispose();
  }

  /** Node hands a body over as it was sent. Only the compressions count: some clients put a charset in this header. */
  #refuseCompressed(): void {
    const encoding = this.#exchange.req.headers['content-encoding'];
    if (encoding !== undefined && /gzip|deflate|compress|zstd|\bbr\b/i.test(encoding)) {
      throw runtimeError('TSP_UNSUPPORTED_BODY', `the Content-Encoding ${encoding}`);
    }
  }

  async #readAll(): Promise<Buffer> {
    const limit = this.#exchange.app.limits.maxBodyBytes;
    const chunks: Buffer[] = [];
    for await (const chunk of this.#limited('bytes(), text() or json()', 'maxBodyBytes', limit)) chunks.push(chunk);
    return Buffer.concat(chunks);
  }

  async #readParts(): Promise<Part[]> {
    const { type } = this;
    if (type?.essence !== 'multipart/form-data') throw runtimeError('TSP_NOT_MULTIPART', type?.essence ?? 'no type');
    this.#refuseCompressed();
    const boundary = type.parameters.get('boundary');
    if (!boundary || boundary.length > 200) throw runtimeError('TSP_BAD_MULTIPART', 'it has no usable boundary');

    const exchange = this.#exchange;
    const { limits } = exchange.app;
    const { Upload } = await import('../../http/multipart.ts');
    // Nobody would remove the files of an upload that starts after its request.
    if (exchange.isOver) throw runtimeError('TSP_REQUEST_OVER', 'getParts');
    const upload = (this.#upload = new Upload(limits, (name) => this.charset(name ?? this.charsetName)));
    const source = this.#bytes
      ? replay(this.#bytes)
      : this.#limited('getParts()', 'maxUploadBytes', limits.maxUploadBytes);
    const parts = await upload.read(source, boundary);
    exchange.forgetParameters();
    return parts;
  }

  async *#limited(reader: string, setting: string, limit: number): AsyncGenerator<Buffer> {
    const tooLarge = () => runtimeError('TSP_BODY_TOO_LARGE', 'The request body', setting, limit);
    if (Number(this.#exchange.req.headers['content-length']) > limit) throw tooLarge();
    let length = 0;
    for await (const chunk of this.#open(reader) as AsyncIterable<Buffer>) {
      if ((length += chunk.length) > limit) throw tooLarge();
      yield chunk;
    }
  }

  #open(reader: string): Readable {
    if (this.#readBy !== null) throw runtimeError('TSP_BODY_ALREADY_READ', this.#readBy);
    const { req, transport, sender, isOver } = this.#exchange;
    if (isOver) throw runtimeError('TSP_REQUEST_OVER', reader);
    if (!hasBody(req)) return Readable.from([], { objectMode: false });
    const stream = transport.readBody(!sender.started);
    this.#readBy = reader;
    return stream;
  }
}

async function* replay(bytes: Promise<Buffer>): AsyncGenerator<Buffer> {
  yield await bytes;
}
