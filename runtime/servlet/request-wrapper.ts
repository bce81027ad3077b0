import type { IncomingMessage } from 'node:http';
import type { Readable } from 'node:stream';
import type { WebSocket } from 'ws';
import type { RequestDispatcher, ServletContext } from './servlet-context.ts';
import type { HttpSession } from './http-session.ts';
import type { Cookie } from '../http/cookies.ts';
import { EXCHANGE, requireExchange } from './exchange-key.ts';
import type {
  DispatcherType,
  HttpServletMapping,
  HttpServletRequest,
  Part,
  WebSocketOptions,
} from './servlet-request.ts';

/** Passes every call on to another request. Extend it, override what should differ, and hand it down the chain. */
export class HttpServletRequestWrapper implements HttpServletRequest {
  #request: HttpServletRequest;

  constructor(request: HttpServletRequest) {
    this.#request = request;
  }

  static {
    // Defined here, so that the container's key stays out of the published type.
    Object.defineProperty(this.prototype, EXCHANGE, {
      get(this: HttpServletRequestWrapper) {
        return requireExchange(this.getRequest());
      },
    });
  }

  getRequest(): HttpServletRequest {
    return this.#request;
  }

  setRequest(request: HttpServletRequest): void {
    this.#request = request;
  }

  getMethod(): string {
    return this.#request.getMethod();
  }

  getProtocol(): string {
    return this.#request.getProtocol();
  }

  getScheme(): string {
    return this.#request.getScheme();
  }

  isSecure(): boolean {
    return this.#request.isSecure();
  }

  getServerName(): string {
    return this.#request.getServerName();
  }

  getServerPort(): number {
    return this.#request.getServerPort();
  }

  getRemoteAddr(): string {
    return this.#request.getRemoteAddr();
  }

  getRemoteHost(): string {
    return this.#request.getRemoteHost();
  }

  getRemotePort(): number {
    return this.#request.getRemotePort();
  }

  getLocalAddr(): string {
    return this.#request.getLocalAddr();
  }

  getLocalName(): string {
    return this.#request.getLocalName();
  }

  getLocalPort(): number {
    return this.#request.getLocalPort();
  }

  getRequestId(): string {
    return this.#request.getRequestId();
  }

  getRequestURI(): string {
    return this.#request.getRequestURI();
  }

  getRequestURL(): string {
    return this.#request.getRequestURL();
  }

  getQueryString(): string | null {
    return this.#request.getQueryString();
  }

  getContextPath(): string {
    return this.#request.getContextPath();
  }

  getServletPath(): string {
    return this.#request.getServletPath();
  }

  getPathInfo(): string | null {
    return this.#request.getPathInfo();
  }

  getPathTranslated(): string | null {
    return this.#request.getPathTranslated();
  }

  getHttpServletMapping(): HttpServletMapping {
    return this.#request.getHttpServletMapping();
  }

  getDispatcherType(): DispatcherType {
    return this.#request.getDispatcherType();
  }

  getServletContext(): ServletContext {
    return this.#request.getServletContext();
  }

  getRequestDispatcher(path: string): RequestDispatcher | null {
    return this.#request.getRequestDispatcher(path);
  }

  getHeader(name: string): string | null {
    return this.#request.getHeader(name);
  }

  getHeaders(name: string): string[] {
    return this.#request.getHeaders(name);
  }

  getHeaderNames(): string[] {
    return this.#request.getHeaderNames();
  }

  getIntHeader(name: string): number {
    return this.#request.getIntHeader(name);
  }

  getDateHeader(name: string): number {
    return this.#request.getDateHeader(name);
  }

  getCookies(): Cookie[] {
    return this.#request.getCookies();
  }

  getLocale(): Intl.Locale {
    return this.#request.getLocale();
  }

  getLocales(): Intl.Locale[] {
    return this.#request.getLocales();
  }

  getParameter(name: string): string | null {
    return this.#request.getParameter(name);
  }

  getParameterValues(name: string): string[] | null {
    return this.#request.getParameterValues(name);
  }

  getParameterNames(): string[] {
    return this.#request.getParameterNames();
  }

  getParameterMap(): Map<string, string[]> {
    return this.#request.getParameterMap();
  }

  getContentType(): string | null {
    return this.#request.getContentType();
  }

  getContentLength(): number {
    return this.#request.getContentLength();
  }

  getContentLengthLong(): number {
    return this.#request.getContentLengthLong();
  }

  getCharacterEncoding(): string | null {
    return this.#request.getCharacterEncoding();
  }

  setCharacterEncoding(charset: string): void {
    this.#request.setCharacterEncoding(charset);
  }

  bytes(): Promise<Buffer> {
    return this.#request.bytes();
  }

  text(): Promise<string> {
    return this.#request.text();
  }

  json(): Promise<unknown> {
    return this.#request.json();
  }

  getInputStream(): Readable {
    return this.#request.getInputStream();
  }

  getParts(): Promise<Part[]> {
    return this.#request.getParts();
  }

  getPart(name: string): Promise<Part | null> {
    return this.#request.getPart(name);
  }

  getAttribute<T = unknown>(name: string): T | null {
    return this.#request.getAttribute(name);
  }

  getAttributeNames(): string[] {
    return this.#request.getAttributeNames();
  }

  setAttribute(name: string, value: unknown): void {
    this.#request.setAttribute(name, value);
  }

  removeAttribute(name: string): void {
    this.#request.removeAttribute(name);
  }

  getSession(create?: true): HttpSession;
  getSession(create: boolean): HttpSession | null;
  getSession(create = true): HttpSession | null {
    return this.#request.getSession(create);
  }

  changeSessionId(): string {
    return this.#request.changeSessionId();
  }

  getRequestedSessionId(): string | null {
    return this.#request.getRequestedSessionId();
  }

  isRequestedSessionIdValid(): boolean {
    return this.#request.isRequestedSessionIdValid();
  }

  isRequestedSessionIdFromCookie(): boolean {
    return this.#request.isRequestedSessionIdFromCookie();
  }

  isRequestedSessionIdFromURL(): boolean {
    return this.#request.isRequestedSessionIdFromURL();
  }

  getRemoteUser(): string | null {
    return this.#request.getRemoteUser();
  }

  getUserPrincipal(): ReturnType<HttpServletRequest['getUserPrincipal']> {
    return this.#request.getUserPrincipal();
  }

  getAuthType(): string | null {
    return this.#request.getAuthType();
  }

  isUserInRole(role: string): boolean {
    return this.#request.isUserInRole(role);
  }

  getAbortSignal(): AbortSignal {
    return this.#request.getAbortSignal();
  }

  upgrade(options?: WebSocketOptions): Promise<WebSocket> {
    return this.#request.upgrade(options);
  }

  getNodeRequest(): IncomingMessage {
    return this.#request.getNodeRequest();
  }
}
