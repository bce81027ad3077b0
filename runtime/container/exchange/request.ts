import type { IncomingMessage } from 'node:http';
import type { Readable } from 'node:stream';
import type { WebSocket } from 'ws';
import type { RequestDispatcher, ServletContext } from '../../servlet/servlet-context.ts';
import { runtimeError } from '../../support/errors/index.ts';
import type { HttpSession } from '../../servlet/http-session.ts';
import { SIGNED_IN } from '../../servlet/principal.ts';
import { requireCharset } from '../../http/charset.ts';
import { parseCookies, type Cookie } from '../../http/cookies.ts';
import { EXCHANGE } from '../../servlet/exchange-key.ts';
import type { Exchange } from './exchange.ts';
import { lowerCased } from '../../http/header-list.ts';
import { parseHttpDate } from '../../http/http-date.ts';
import { parseJson } from '../../http/json.ts';
import { acceptedLocales } from '../../http/negotiation.ts';
import { plainAddress } from '../../http/origin.ts';
import type {
  DispatcherType,
  HttpServletMapping,
  HttpServletRequest,
  Part,
  WebSocketOptions,
} from '../../servlet/servlet-request.ts';
import { encodePath } from '../../http/uri.ts';

/** The values of a header that was sent more than once; otherwise null. */
function repeatsOf(key: string, rawHeaders: readonly string[]): string[] | null {
  const sent: string[] = [];
  for (let index = 0; index < rawHeaders.length; index += 2) {
    const name = rawHeaders[index]!;
    if (name.length === key.length && name.toLowerCase() === key) sent.push(rawHeaders[index + 1]!);
  }
  return sent.length > 1 ? sent : null;
}

/** The application's view of an exchange's request. */
export class Request implements HttpServletRequest {
  readonly [EXCHANGE]: Exchange;

  constructor(exchange: Exchange) {
    this[EXCHANGE] = exchange;
  }

  getMethod(): string {
    return this[EXCHANGE].req.method!;
  }

  getProtocol(): string {
    return `HTTP/${this[EXCHANGE].req.httpVersion}`;
  }

  getScheme(): string {
    return this[EXCHANGE].origin.secure ? 'https' : 'http';
  }

  isSecure(): boolean {
    return this[EXCHANGE].origin.secure;
  }

  getServerName(): string {
    return this[EXCHANGE].origin.serverName;
  }

  getServerPort(): number {
    return this[EXCHANGE].origin.serverPort;
  }

  getRemoteAddr(): string {
    return this[EXCHANGE].origin.remoteAddr;
  }

  getRemoteHost(): string {
    return this[EXCHANGE].origin.remoteAddr;
  }

  getRemotePort(): number {
    return this[EXCHANGE].req.socket.remotePort ?? 0;
  }

  getLocalAddr(): string {
    return plainAddress(this[EXCHANGE].req.socket.localAddress);
  }

  getLocalName(): string {
    return this.getLocalAddr();
  }

  getLocalPort(): number {
    return this[EXCHANGE].req.socket.localPort ?? 0;
  }

  getRequestId(): string {
    return this[EXCHANGE].id;
  }

  getRequestURI(): string {
    return this[EXCHANGE].frame.address.uri;
  }

  getRequestURL(): string {
    const { secure, serverName, serverPort } = this[EXCHANGE].origin;
    const port = serverPort === (secure ? 443 : 80) ? '' : `:${serverPort}`;
    return `${this.getScheme()}://${serverName}${port}${this.getRequestURI()}`;
  }

  getQueryString(): string | null {
    return this[EXCHANGE].frame.address.query;
  }

  getContextPath(): string {
    return this[EXCHANGE].contextPath;
  }

  getServletPath(): string {
    return this[EXCHANGE].frame.address.mapping.servletPath;
  }

  getPathInfo(): string | null {
    return this[EXCHANGE].frame.address.mapping.pathInfo;
  }

  getPathTranslated(): string | null {
    const pathInfo = this.getPathInfo();
    return pathInfo === null ? null : this.getServletContext().getRealPath(pathInfo);
  }

  getHttpServletMapping(): HttpServletMapping {
    return this[EXCHANGE].frame.servletMapping;
  }

  getDispatcherType(): DispatcherType {
    return this[EXCHANGE].frame.type;
  }

  getServletContext(): ServletContext {
    return this[EXCHANGE].app.servletContext;
  }

  getRequestDispatcher(path: string): RequestDispatcher | null {
    const { app, frame } = this[EXCHANGE];
    if (path[0] === '/') return app.dispatchers.forPath(path);
    const current = frame.served.path;
    return app.dispatchers.forPath(encodePath(current.slice(0, current.lastIndexOf('/') + 1)) + path);
  }

  getHeader(name: string): string | null {
    const { headers, rawHeaders } = this[EXCHANGE].req;
    const key = lowerCased(name);
    const value = headers[key];
    // Node joins repeated headers; Jakarta gives the first.
    if (typeof value === 'string') return (value.includes(',') ? repeatsOf(key, rawHeaders)?.[0] : null) ?? value;
    return value === undefined ? null : (this.getHeaders(name)[0] ?? null);
  }

  getHeaders(name: string): string[] {
    const { headers, rawHeaders } = this[EXCHANGE].req;
    const key = lowerCased(name);
    return Object.hasOwn(headers, key) ? (repeatsOf(key, rawHeaders) ?? [headers[key] ?? []].flat()) : [];
  }

  getHeaderNames(): string[] {
    return Object.keys(this[EXCHANGE].req.headers);
  }

  getIntHeader(name: string): number {
    const value = this.getHeader(name);
    if (value === null) return -1;
    if (!/^[+-]?\d{1,15}$/.test(value)) throw runtimeError('TSP_BAD_HEADER', name, 'a whole number');
    return Number(value);
  }

  getDateHeader(name: string): number {
    const value = this.getHeader(name);
    if (value === null) return -1;
    const time = parseHttpDate(value);
    if (Number.isNaN(time)) throw runtimeError('TSP_BAD_HEADER', name, 'a date');
    return time;
  }

  getCookies(): Cookie[] {
    return parseCookies(this[EXCHANGE].cookieHeader);
  }

  getLocale(): Intl.Locale {
    const { req, app } = this[EXCHANGE];
    return acceptedLocales(req.headers['accept-language'] ?? '')[0] ?? app.defaultLocale;
  }

  getLocales(): Intl.Locale[] {
    const { req, app } = this[EXCHANGE];
    const locales = acceptedLocales(req.headers['accept-language'] ?? '');
    return locales.length > 0 ? [...locales] : [app.defaultLocale];
  }

  getParameter(name: string): string | null {
    return this[EXCHANGE].parameters().get(name)?.[0] ?? null;
  }

  getParameterValues(name: string): string[] | null {
    return this[EXCHANGE].parameters().get(name)?.slice() ?? null;
  }

  getParameterNames(): string[] {
    return [...this[EXCHANGE].parameters().keys()];
  }

  getParameterMap(): Map<string, string[]> {
    return new Map(Array.from(this[EXCHANGE].parameters(), ([name, values]) => [name, values.slice()]));
  }

  getContentType(): string | null {
    return this[EXCHANGE].req.headers['content-type'] ?? null;
  }

  getContentLength(): number {
    return Number(this[EXCHANGE].req.headers['content-length'] ?? -1);
  }

  getContentLengthLong(): number {
    return this.getContentLength();
  }

  getCharacterEncoding(): string | null {
    return this[EXCHANGE].openBody().charsetName;
  }

  setCharacterEncoding(charset: string): void {
    requireCharset(charset);
    this[EXCHANGE].openBody().chosenCharset = charset;
  }

  bytes(): Promise<Buffer> {
    return this[EXCHANGE].openBody().bytes();
  }

  text(): Promise<string> {
    return this[EXCHANGE].openBody().text();
  }

  async json(): Promise<unknown> {
    return parseJson(await this.text(), this[EXCHANGE].app.limits.maxJsonDepth);
  }

  getInputStream(): Readable {
    return this[EXCHANGE].openBody().stream();
  }

  async getParts(): Promise<Part[]> {
    return [...(await this[EXCHANGE].openBody().parts())];
  }

  async getPart(name: string): Promise<Part | null> {
    return (await this.getParts()).find((part) => part.getName() === name) ?? null;
  }

  getAttribute<T = unknown>(name: string): T | null {
    const exchange = this[EXCHANGE];
    const value = exchange.attributes.values.get(name);
    if (value !== undefined) return value as T;
    if (name[0] !== 'j') return null;
    // Pages from before Jakarta know the container's attributes by their old names.
    if (name.startsWith('javax.servlet.')) return this.getAttribute(`jakarta${name.slice('javax'.length)}`);
    return exchange.frame.attribute(name, exchange.contextPath) as T | null;
  }

  getAttributeNames(): string[] {
    const { attributes, frame } = this[EXCHANGE];
    return [...new Set([...frame.attributeNames(), ...attributes.values.keys()])];
  }

  setAttribute(name: string, value: unknown): void {
    this[EXCHANGE].attributes.set(name, value);
  }

  removeAttribute(name: string): void {
    this[EXCHANGE].attributes.remove(name);
  }

  getSession(create?: true): HttpSession;
  getSession(create: boolean): HttpSession | null;
  getSession(create = true): HttpSession | null {
    return this[EXCHANGE].session!.getSession(create);
  }

  changeSessionId(): string {
    return this[EXCHANGE].session!.changeSessionId();
  }

  getRequestedSessionId(): string | null {
    return this[EXCHANGE].session!.getRequestedSessionId();
  }

  isRequestedSessionIdValid(): boolean {
    return this[EXCHANGE].session!.isRequestedSessionIdValid();
  }

  isRequestedSessionIdFromCookie(): boolean {
    return this[EXCHANGE].session!.isRequestedSessionIdFromCookie();
  }

  isRequestedSessionIdFromURL(): boolean {
    return this[EXCHANGE].session!.isRequestedSessionIdFromURL();
  }

  getRemoteUser(): string | null {
    return this[EXCHANGE].principal?.name ?? null;
  }

  getUserPrincipal(): ReturnType<HttpServletRequest['getUserPrincipal']> {
    return this[EXCHANGE].principal;
  }

  getAuthType(): string | null {
    const { principal, app } = this[EXCHANGE];
    return principal && app.access!.authType;
  }

  isUserInRole(role: string): boolean {
    const { principal } = this[EXCHANGE];
    return principal !== null && (role === SIGNED_IN || (role !== '*' && principal.roles.includes(role)));
  }

  getAbortSignal(): AbortSignal {
    return this[EXCHANGE].aborter.signal;
  }

  upgrade(options: WebSocketOptions = {}): Promise<WebSocket> {
    const exchange = this[EXCHANGE];
    return exchange.frame.pending.add(import('./websocket.ts').then(({ upgrade }) => upgrade(exchange, options)));
  }

  getNodeRequest(): IncomingMessage {
    return this[EXCHANGE].nodeRequest;
  }
}
