import { createRequire } from 'node:module';
import type { Transform } from 'node:stream';
import type * as Zlib from 'node:zlib';
import { escapeRegExp } from '../support/escape-regexp.ts';
import type { CompressionOptions } from './connector-options.ts';
import type { ResponseHead } from './response-head.ts';
import { acceptedEncoding } from './negotiation.ts';

export type Compressor = Transform & Zlib.Zlib;

const DEFAULT_TYPES = ['text/*', '*/json', '*+json', '*/javascript', '*/xml', '*+xml', 'application/wasm'];

function varyByEncoding(headers: ResponseHead['headers']): void {
  if (!/accept-encoding|\*/i.test(headers.getAll('Vary').join())) headers.add('Vary', 'Accept-Encoding');
}

/** A connector's rules for gzip and brotli. */
export class Compression {
  readonly #minBytes: number;
  readonly #types: RegExp;
  readonly #encodings: string[];
  readonly #zlib: typeof Zlib;

  constructor({ minBytes = 1024, types = DEFAULT_TYPES, encodings = ['br', 'gzip'] }: CompressionOptions) {
    this.#zlib = createRequire(import.meta.url)('node:zlib') as typeof Zlib;
    this.#minBytes = minBytes;
    this.#types = new RegExp(`^(${types.map((type) => type.split('*').map(escapeRegExp).join('.*')).join('|')})$`, 'i');
    this.#encodings = [...encodings];
  }

  /** Picks an encoding for a body of `length` bytes (-1 if unknown), and says so in the headers. */
  choose({ type, headers }: ResponseHead, length: number, acceptEncoding: string | undefined): string | null {
    if (type === null || type.essence === 'text/event-stream' || !this.#types.test(type.essence)) return null;
    if (length === 0 || (length > 0 && length < this.#minBytes)) return null;
    if (headers.get('Content-Encoding') !== null || headers.get('Content-Range') !== null) return null;
    if (/\bno-transform\b/i.test(headers.getAll('Cache-Control').join())) return null;

    varyByEncoding(headers);
    const encoding = acceptedEncoding(acceptEncoding ?? '', this.#encodings);
    if (encoding === null) return null;

    headers.add('Content-Encoding', encoding);
    // A strong tag and a range are promises about the very bytes.
    const etag = headers.get('ETag');
    if (etag?.startsWith('"')) headers.set('ETag', `W/${etag}`);
    headers.remove('Accept-Ranges');
    return encoding;
  }

  /** A 304 must have the `Vary` of the response that it stands for, whose type is often not known. */
  describeUnchanged({ type, headers }: ResponseHead): void {
    if (type === null || this.#types.test(type.essence)) varyByEncoding(headers);
  }

  createCompressor(encoding: string): Compressor {
    const zlib = this.#zlib;
    if (encoding === 'gzip') return zlib.createGzip();
    // Brotli's default quality is meant for files compressed once, and is a hundred times slower.
    return zlib.createBrotliCompress({ params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 4 } });
  }
}
