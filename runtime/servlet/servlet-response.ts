import type { Writable } from 'node:stream';
import type { Cookie } from '../http/cookies.ts';

/** Writes text as it is, in the response's charset. `null` and `undefined` print nothing. */
export interface PrintWriter {
  print(value: unknown): void;
  println(value?: unknown): void;
  write(text: string): void;
  /** Like `response.flushBuffer()`. */
  flush(): void | Promise<void>;
  /** Sends the response now; later output is dropped. */
  close(): void;
}

/** Writes bytes. It is a Node stream too, so `await pipeline(source, response.getOutputStream())` works. */
export interface ServletOutputStream extends Writable {
  print(value: unknown): void;
  println(value?: unknown): void;
  /** Like `response.flushBuffer()`. */
  flush(): void | Promise<void>;
  /** Sends the response now; later output is dropped. */
  close(): void;
}

/** A response, with Jakarta's names. Once it is committed, and in an include, its status and headers stay as they are. */
export interface HttpServletResponse {
  getStatus(): number;
  /** Shows no error page; `sendError` does. */
  setStatus(status: number): void;
  /** Drops the body and answers with the error page for `status`. */
  sendError(status: number, message?: string): void;
  /** Drops the body and redirects; `status` is 302 unless given. */
  sendRedirect(location: string, status?: number): void;

  getHeader(name: string): string | null;
  getHeaders(name: string): string[];
  getHeaderNames(): string[];
  containsHeader(name: string): boolean;
  /** `null` removes the header. */
  setHeader(name: string, value: string | null): void;
  /** Adds a value, and keeps those that the header has. */
  addHeader(name: string, value: string): void;
  setIntHeader(name: string, value: number): void;
  addIntHeader(name: string, value: number): void;
  /** A number is milliseconds since the epoch. */
  setDateHeader(name: string, date: number | Date): void;
  addDateHeader(name: string, date: number | Date): void;
  addCookie(cookie: Cookie): void;

  getContentType(): string | null;
  /** It may name a charset: `'text/csv;charset=UTF-8'`. */
  setContentType(type: string | null): void;
  getCharacterEncoding(): string;
  /** Counts only before `getWriter`. */
  setCharacterEncoding(charset: string | null): void;
  /** In bytes. Seldom needed: a body that fits the buffer is measured. */
  setContentLength(length: number): void;
  setContentLengthLong(length: number): void;
  getLocale(): Intl.Locale;
  /** Sets `Content-Language`. */
  setLocale(locale: Intl.Locale | string): void;

  /** A response has a writer or an output stream, never both. */
  getWriter(): PrintWriter;
  /** For bytes. It cannot be used together with `getWriter`. */
  getOutputStream(): ServletOutputStream;
  getBufferSize(): number;
  /** In bytes; the default is 1 MiB. Call it before writing. */
  setBufferSize(size: number): void;
  /** Commits and sends what was written. Gives a promise while the client is behind, which rejects if it left. */
  flushBuffer(): void | Promise<void>;
  /** Whether it is too late to change the status and headers. */
  isCommitted(): boolean;
  /** Drops the body. Throws if the response is committed. */
  resetBuffer(): void;
  /** Drops the body, status and headers. Throws if the response is committed. */
  reset(): void;

  /** Adds the session id if sessions are tracked by URL and the client sent no cookie. */
  encodeURL(url: string): string;
  /** Like `encodeURL`, for `sendRedirect`. */
  encodeRedirectURL(url: string): string;
}
