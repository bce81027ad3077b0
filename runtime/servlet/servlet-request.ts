import type { IncomingMessage } from 'node:http';
import type { Readable } from 'node:stream';
import type { WebSocket } from 'ws';
import type { User } from './principal.ts';
import type { RequestDispatcher, ServletContext } from './servlet-context.ts';
import type { HttpSession } from './http-session.ts';
import type { Cookie } from '../http/cookies.ts';

export type DispatcherType = 'REQUEST' | 'FORWARD' | 'INCLUDE' | 'ERROR';

/** Which servlet a path was mapped to, and by which rule. */
export interface HttpServletMapping {
  getMappingMatch(): 'CONTEXT_ROOT' | 'DEFAULT' | 'EXACT' | 'EXTENSION' | 'PATH';
  getMatchValue(): string;
  getPattern(): string;
  getServletName(): string;
}

/** A field or a file of a `multipart/form-data` body. It can be read until the request ends. */
export interface Part {
  getName(): string;
  /** The client's name for the file, without folders; `null` for a text field. Never use it as a path. */
  getSubmittedFileName(): string | null;
  getContentType(): string | null;
  getSize(): number;
  getHeader(name: string): string | null;
  getHeaders(name: string): string[];
  getHeaderNames(): string[];
  getInputStream(): Readable;
  bytes(): Promise<Buffer>;
  text(): Promise<string>;
  /** Saves the content as `file`. */
  write(file: string): Promise<void>;
  /** Frees the part's storage before the request ends. */
  delete(): Promise<void>;
}

export interface WebSocketOptions {
  /** The subprotocols on offer; the client's first match is chosen. Default none. */
  protocols?: readonly string[];
  /** Origins that may connect besides the server's own, such as `'https://app.example'`, or `'*'`. Default none. */
  origins?: readonly string[];
  /** Largest message. Default `limits.maxBodyBytes`. */
  maxMessageBytes?: number;
}

/** A request, with Jakarta's names. An absent value is `null`. */
export interface HttpServletRequest {
  getMethod(): string;
  /** Such as `'HTTP/1.1'`. */
  getProtocol(): string;
  getScheme(): string;
  isSecure(): boolean;
  getServerName(): string;
  getServerPort(): number;
  getRemoteAddr(): string;
  /** The same as `getRemoteAddr`: no name is looked up. */
  getRemoteHost(): string;
  getRemotePort(): number;
  getLocalAddr(): string;
  getLocalName(): string;
  getLocalPort(): number;
  /** The id that this request has in the log. */
  getRequestId(): string;

  /** The path as the client sent it: not decoded, not normalized, without the query. */
  getRequestURI(): string;
  getRequestURL(): string;
  getQueryString(): string | null;
  getContextPath(): string;
  /** Decoded and normalized, like `getPathInfo`. */
  getServletPath(): string;
  getPathInfo(): string | null;
  getPathTranslated(): string | null;
  getHttpServletMapping(): HttpServletMapping;
  getDispatcherType(): DispatcherType;
  getServletContext(): ServletContext;
  /** `path` starts at the context, or else at the current resource. `null` if it leaves the context. */
  getRequestDispatcher(path: string): RequestDispatcher | null;

  getHeader(name: string): string | null;
  getHeaders(name: string): string[];
  /** In lower case. */
  getHeaderNames(): string[];
  /** -1 if the header is absent. */
  getIntHeader(name: string): number;
  /** Milliseconds, or -1 if the header is absent. */
  getDateHeader(name: string): number;
  getCookies(): Cookie[];
  getLocale(): Intl.Locale;
  getLocales(): Intl.Locale[];

  /** From the query, then from a posted form. */
  getParameter(name: string): string | null;
  getParameterValues(name: string): string[] | null;
  getParameterNames(): string[];
  getParameterMap(): Map<string, string[]>;

  getContentType(): string | null;
  /** -1 if unknown. */
  getContentLength(): number;
  getContentLengthLong(): number;
  /** The charset that was set or declared. With none, the body is read as UTF-8. */
  getCharacterEncoding(): string | null;
  /** Counts only before the first parameter is read. */
  setCharacterEncoding(charset: string): void;
  /** The whole body, up to `limits.maxBodyBytes`. It can be read again. */
  bytes(): Promise<Buffer>;
  text(): Promise<string>;
  json(): Promise<unknown>;
  /** The body as it arrives, with no limit on its size. */
  getInputStream(): Readable;
  /** Reads a `multipart/form-data` body. Afterwards its text fields are parameters too. */
  getParts(): Promise<Part[]>;
  getPart(name: string): Promise<Part | null>;

  /** `T` is taken on trust. */
  getAttribute<T = unknown>(name: string): T | null;
  getAttributeNames(): string[];
  /** `null` and `undefined` remove the attribute. */
  setAttribute(name: string, value: unknown): void;
  removeAttribute(name: string): void;

  getSession(create?: true): HttpSession;
  getSession(create: boolean): HttpSession | null;
  changeSessionId(): string;
  getRequestedSessionId(): string | null;
  isRequestedSessionIdValid(): boolean;
  isRequestedSessionIdFromCookie(): boolean;
  isRequestedSessionIdFromURL(): boolean;

  /** The name of the user that `security.authenticate` gave; `null` for a visitor. */
  getRemoteUser(): string | null;
  /** That user. One from a filter's wrapper may have only `getName`. */
  getUserPrincipal(): ({ getName(): string } & Partial<User>) | null;
  getAuthType(): string | null;
  /** `'**'` is anyone who is signed in. */
  isUserInRole(role: string): boolean;

  /** Aborts when the client leaves before the response is complete. */
  getAbortSignal(): AbortSignal;
  /** Accepts a WebSocket handshake. The response ends with it. */
  upgrade(options?: WebSocketOptions): Promise<WebSocket>;
  /** Node's own request, for what has no method here, such as a client certificate. */
  getNodeRequest(): IncomingMessage;
}
