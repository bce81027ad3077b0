import { runtimeError } from '../../support/errors/index.ts';
import type { MaybePromise } from '../../support/maybe-promise.ts';
import { formatCookie, type Cookie } from '../../http/cookies.ts';
import { EXCHANGE } from '../../servlet/exchange-key.ts';
import type { Exchange } from './exchange.ts';
import { formatHttpDate } from '../../http/http-date.ts';
import type { ResponseHead } from '../../http/response-head.ts';
import type { HttpServletResponse, PrintWriter, ServletOutputStream } from '../../servlet/servlet-response.ts';
import { ResponseStream, ResponseWriter } from './writers.ts';
import { tagOf, toLocale } from '../../support/locale.ts';

/** The head, while the application may still change it. */
function openHead({ head, body, frame }: Exchange): ResponseHead | null {
  return frame.isInInclude || body.isCommitted ? null : head;
}

function checkUncommitted({ body }: Exchange, method: string): void {
  if (body.isCommitted) throw runtimeError('TSP_RESPONSE_COMMITTED', method);
}

/** The application's view of an exchange's response. */
export class Response implements HttpServletResponse {
  readonly [EXCHANGE]: Exchange;

  constructor(exchange: Exchange) {
    this[EXCHANGE] = exchange;
  }

  getStatus(): number {
    return this[EXCHANGE].head.status;
  }

  setStatus(status: number): void {
    openHead(this[EXCHANGE])?.setStatus(status);
  }

  sendError(status: number, message?: string): void {
    const { head, body, frame } = this[EXCHANGE];
    if (frame.isInInclude) return;
    checkUncommitted(this[EXCHANGE], 'sendError');
    head.setStatus(status);
    body.buffer.clear();
    body.end();
    body.sentError = { message: message ?? null, thrown: null };
  }

  sendRedirect(location: string, status = 302): void {
    const { head, body, frame } = this[EXCHANGE];
    if (frame.isInInclude) return;
    checkUncommitted(this[EXCHANGE], 'sendRedirect');
    head.setStatus(status);
    head.headers.set('Location', String(location));
    head.length = -1;
    body.reset();
    body.end();
  }

  getHeader(name: string): string | null {
    return this[EXCHANGE].head.getAll(name)[0] ?? null;
  }

  getHeaders(name: string): string[] {
    return this[EXCHANGE].head.getAll(name);
  }

  getHeaderNames(): string[] {
    return this[EXCHANGE].head.names();
  }

  containsHeader(name: string): boolean {
    return this[EXCHANGE].head.getAll(name).length > 0;
  }

  setHeader(name: string, value: string | null): void {
    openHead(this[EXCHANGE])?.put(name, value == null ? null : String(value), true);
  }

  addHeader(name: string, value: string): void {
    if (value != null) openHead(this[EXCHANGE])?.put(name, String(value), false);
  }

  setIntHeader(name: string, value: number): void {
    this.setHeader(name, String(value));
  }

  addIntHeader(name: string, value: number): void {
    this.addHeader(name, String(value));
  }

  setDateHeader(name: string, date: number | Date): void {
    this.setHeader(name, formatHttpDate(date));
  }

  addDateHeader(name: string, date: number | Date): void {
    this.addHeader(name, formatHttpDate(date));
  }

  addCookie(cookie: Cookie): void {
    openHead(this[EXCHANGE])?.headers.add('Set-Cookie', formatCookie(cookie));
  }

  getContentType(): string | null {
    return this[EXCHANGE].head.contentType;
  }

  setContentType(type: string | null): void {
    openHead(this[EXCHANGE])?.setType(type);
  }

  getCharacterEncoding(): string {
    return this[EXCHANGE].head.charset ?? 'UTF-8';
  }

  setCharacterEncoding(charset: string | null): void {
    openHead(this[EXCHANGE])?.setCharset(charset);
  }

  setContentLength(length: number): void {
    openHead(this[EXCHANGE])?.setLength(length);
  }

  setContentLengthLong(length: number): void {
    this.setContentLength(length);
  }

  getLocale(): Intl.Locale {
    const { head, app } = this[EXCHANGE];
    return head.locale ?? app.defaultLocale;
  }

  setLocale(locale: Intl.Locale | string): void {
    const head = openHead(this[EXCHANGE]);
    if (head === null) return;
    head.locale = typeof locale === 'string' ? toLocale(locale) : locale;
    head.headers.set('Content-Language', tagOf(head.locale));
  }

  getWriter(): PrintWriter {
    const { body } = this[EXCHANGE];
    body.useWriter();
    return (body.writer ??= new ResponseWriter(body));
  }

  getOutputStream(): ServletOutputStream {
    const { body } = this[EXCHANGE];
    body.useStream();
    // `pipeline` ends the stream that it is given, but not the response.
    if (!body.stream?.writable) body.stream = new ResponseStream(this[EXCHANGE]);
    return body.stream;
  }

  getBufferSize(): number {
    return this[EXCHANGE].body.buffer.size;
  }

  setBufferSize(size: number): void {
    const { body, frame } = this[EXCHANGE];
    if (frame.isInInclude) return;
    checkUncommitted(this[EXCHANGE], 'setBufferSize');
    if (body.buffer.length > 0) throw runtimeError('TSP_BUFFER_IN_USE');
    body.buffer.size = size > 0 ? size : 0;
  }

  flushBuffer(): MaybePromise<void> {
    return this[EXCHANGE].body.flush();
  }

  isCommitted(): boolean {
    return this[EXCHANGE].body.isCommitted;
  }

  resetBuffer(): void {
    checkUncommitted(this[EXCHANGE], 'resetBuffer');
    this[EXCHANGE].body.buffer.clear();
  }

  reset(): void {
    const { head, body, frame } = this[EXCHANGE];
    checkUncommitted(this[EXCHANGE], 'reset');
    if (frame.isInInclude) return;
    head.reset();
    body.reset();
  }

  encodeURL(url: string): string {
    const { session, request } = this[EXCHANGE];
    return session!.encodeURL(url, () => request.getRequestURL());
  }

  encodeRedirectURL(url: string): string {
    return this.encodeURL(url);
  }
}
