import type { Cookie } from '../http/cookies.ts';
import { EXCHANGE, requireExchange } from './exchange-key.ts';
import type { HttpServletResponse, PrintWriter, ServletOutputStream } from './servlet-response.ts';

/** Passes every call on to another response. Extend it, override what should differ, and hand it down the chain. */
export class HttpServletResponseWrapper implements HttpServletResponse {
  #response: HttpServletResponse;

  constructor(response: HttpServletResponse) {
    this.#response = response;
  }

  static {
    // Defined here, so that the container's key stays out of the published type.
    Object.defineProperty(this.prototype, EXCHANGE, {
      get(this: HttpServletResponseWrapper) {
        return requireExchange(this.getResponse());
      },
    });
  }

  getResponse(): HttpServletResponse {
    return this.#response;
  }

  setResponse(response: HttpServletResponse): void {
    this.#response = response;
  }

  getStatus(): number {
    return this.#response.getStatus();
  }

  setStatus(status: number): void {
    this.#response.setStatus(status);
  }

  sendError(status: number, message?: string): void {
    this.#response.sendError(status, message);
  }

  sendRedirect(location: string, status?: number): void {
    this.#response.sendRedirect(location, status);
  }

  getHeader(name: string): string | null {
    return this.#response.getHeader(name);
  }

  getHeaders(name: string): string[] {
    return this.#response.getHeaders(name);
  }

  getHeaderNames(): string[] {
    return this.#response.getHeaderNames();
  }

  containsHeader(name: string): boolean {
    return this.#response.containsHeader(name);
  }

  setHeader(name: string, value: string | null): void {
    this.#response.setHeader(name, value);
  }

  addHeader(name: string, value: string): void {
    this.#response.addHeader(name, value);
  }

  setIntHeader(name: string, value: number): void {
    this.#response.setIntHeader(name, value);
  }

  addIntHeader(name: string, value: number): void {
    this.#response.addIntHeader(name, value);
  }

  setDateHeader(name: string, date: number | Date): void {
    this.#response.setDateHeader(name, date);
  }

  addDateHeader(name: string, date: number | Date): void {
    this.#response.addDateHeader(name, date);
  }

  addCookie(cookie: Cookie): void {
    this.#response.addCookie(cookie);
  }

  getContentType(): string | null {
    return this.#response.getContentType();
  }

  setContentType(type: string | null): void {
    this.#response.setContentType(type);
  }

  getCharacterEncoding(): string {
    return this.#response.getCharacterEncoding();
  }

  setCharacterEncoding(charset: string | null): void {
    this.#response.setCharacterEncoding(charset);
  }

  setContentLength(length: number): void {
    this.#response.setContentLength(length);
  }

  setContentLengthLong(length: number): void {
    this.#response.setContentLengthLong(length);
  }

  getLocale(): Intl.Locale {
    return this.#response.getLocale();
  }

  setLocale(locale: Intl.Locale | string): void {
    this.#response.setLocale(locale);
  }

  getWriter(): PrintWriter {
    return this.#response.getWriter();
  }

  getOutputStream(): ServletOutputStream {
    return this.#response.getOutputStream();
  }

  getBufferSize(): number {
    return this.#response.getBufferSize();
  }

  setBufferSize(size: number): void {
    this.#response.setBufferSize(size);
  }

  flushBuffer(): void | Promise<void> {
    return this.#response.flushBuffer();
  }

  isCommitted(): boolean {
    return this.#response.isCommitted();
  }

  resetBuffer(): void {
    this.#response.resetBuffer();
  }

  reset(): void {
    this.#response.reset();
  }

  encodeURL(url: string): string {
    return this.#response.encodeURL(url);
  }

  encodeRedirectURL(url: string): string {
    return this.#response.encodeRedirectURL(url);
  }
}
