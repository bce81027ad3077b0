import { runtimeError } from '../support/errors/index.ts';
import { nameForHeader } from './charset.ts';
import { HeaderList, headerValue, lowerCased } from './header-list.ts';
import { parseContentType, type ParameterizedHeader } from './parameterized-header.ts';
import { BODY_HEADERS, isStaleAfterError, OUTCOME_HEADERS } from './stale-headers.ts';

/** The last `Content-Type` put together. Nearly every response repeats it, and Node checks a whole string faster. */
let lastType: { type: ParameterizedHeader; charset: string; header: string } | null = null;

/** The status and headers of a response. */
export class ResponseHead {
  status = 200;
  readonly headers = new HeaderList();
  type: ParameterizedHeader | null = null;
  #charset: string | null = null;
  /** Whether the charset is known to have every character. Pages ask for each value. */
  isUtf8 = true;
  /** Once there is a writer, its charset stays. */
  charsetIsFixed = false;
  /** As declared, or -1. */
  length = -1;
  locale: Intl.Locale | null = null;

  get charset(): string | null {
    return this.#charset;
  }

  set charset(name: string | null) {
    this.#charset = name;
    this.isUtf8 = name === null || name === 'UTF-8' || name === 'utf-8';
  }

  get contentType(): string | null {
    const { type, charset } = this;
    if (type === null || charset === null) return type?.withoutCharset ?? null;
    if (lastType?.type !== type || lastType.charset !== charset) {
      lastType = { type, charset, header: `${type.withoutCharset};charset=${charset}` };
    }
    return lastType.header;
  }

  setStatus(status: number): void {
    if (!Number.isInteger(status) || status < 200 || status > 999) throw runtimeError('TSP_BAD_STATUS', status);
    this.status = status;
  }

  setType(header: string | null): void {
    if (header == null) {
      this.type = null;
      return this.setCharset(null);
    }
    this.type = parseContentType(headerValue(header));
    if (this.type.charset !== null) this.setCharset(this.type.charset);
  }

  setCharset(name: string | null): void {
    if (!this.charsetIsFixed) this.charset = name == null ? null : headerValue(nameForHeader(name));
  }

  setLength(length: number): void {
    if (!Number.isSafeInteger(length)) throw runtimeError('TSP_BAD_CONTENT_LENGTH', length);
    this.length = Math.max(length, -1);
  }

  getAll(name: string): string[] {
    const key = lowerCased(name);
    if (key === 'content-type') return this.type === null ? [] : [this.contentType!];
    if (key === 'content-length') return this.length < 0 ? [] : [String(this.length)];
    return this.headers.getAll(name);
  }

  names(): string[] {
    const names = this.headers.names();
    if (this.type !== null) names.push('Content-Type');
    if (this.length >= 0) names.push('Content-Length');
    return names;
  }

  put(name: string, value: string | null, replace: boolean): void {
    const key = lowerCased(name);
    if (key === 'content-type') return this.setType(value);
    if (key === 'content-length') return this.setLength(value === null ? -1 : Number(value));
    // Framing is the container's: a second opinion would let a proxy read the body as another response.
    if (key === 'transfer-encoding' || key === 'trailer') return;
    if (replace) this.headers.remove(name);
    if (value !== null) this.headers.add(name, value);
  }

  /** Forgets what described a body that has been thrown away. */
  forgetBody(): void {
    this.type = this.charset = null;
    this.charsetIsFixed = false;
    this.length = -1;
    for (const name of BODY_HEADERS) {
      // With a 416 it is part of the refusal.
      if (name !== 'Content-Range' || this.status !== 416) this.headers.remove(name);
    }
  }

  /** Forgets where the client was to go and how long it could keep the answer, once an error has taken its place. */
  forgetOutcome(): void {
    for (const name of OUTCOME_HEADERS) if (isStaleAfterError(name, this.headers.get(name))) this.headers.remove(name);
  }

  reset(): void {
    this.status = 200;
    this.headers.flat = [];
    this.locale = null;
    this.forgetBody();
  }
}
