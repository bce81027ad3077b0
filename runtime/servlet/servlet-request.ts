import type { IncomingMessage } from 'node:http';
import type { Readable } from 'node:stream';
import type { WebSocket } from 'ws';
import type { User } from './principal.ts';
import type { RequestDispatcher, ServletContext } from './servlet-context.ts';
import type { HttpSession } from './http-session.ts';
import type { Cookie } from '../http/cookies.ts';

/** How a request reached a resource: from the client, by a forward or an include, or for an error page. */
export type DispatcherType = 'REQUEST' | 'FORWARD' | 'INCLUDE' | 'ERROR';

/** Which servlet a path was mapped to, and by which rule. */
export interface HttpServletMapping {
  getMappingMatch(): 'CONTEXT_ROOT' | 'DEFAULT' | 'EXACT' | 'EXTENSION' | 'PATH';
  /** The part of the path that the pattern's `*` matched, or else the exact path without its first `/`. */
  getMatchValue(): string;
  getPattern(): string;
  getServletName(): string;
}

/** A field or a file of a `multipart/form-data` body. It can be read until the request ends. */
export interface Part {
  /** The name of the form's field. */
  getName(): string;
  /** The client's name for the file, without folders; `null` for a text field. Never use it as a path. */
  getSubmittedFileName(): string | null;
  /** As the client declared it, so not to be trusted. */
  getContentType(): string | null;
  /** In bytes. */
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

/** The argument of `request.upgrade`. */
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
  /** `'http'` or `'https'`. Behind a proxy, this and the server's name and port need `server.trustProxy`. */
  getScheme(): string;
  isSecure(): boolean;
  getServerName(): string;
  getServerPort(): number;
  /** The client's address. Behind a proxy, it needs `server.trustProxy`. */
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
  /** The scheme, host, port and `getRequestURI()`, without the query. */
  getRequestURL(): string;
  /** Not decoded, and without the `?`. */
  getQueryString(): string | null;
  /** Such as `/shop`; `''` at the root. */
  getContextPath(): string;
  /** Decoded and normalized, like `getPathInfo`. */
  getServletPath(): string;
  /** What follows the prefix, for a servlet that is mapped to `/prefix/*`. */
  getPathInfo(): string | null;
  /** Where `getPathInfo()` would be on disk. */
  getPathTranslated(): string | null;
  getHttpServletMapping(): HttpServletMapping;
  getDispatcherType(): DispatcherType;
  getServletContext(): ServletContext;
  /** `path` starts at the context, or else at the current resource. `null` if it leaves the context. */
  getRequestDispatcher(path: string): RequestDispatcher | null;

  /** The first value. The name may be in any letter case. */
  getHeader(name: string): string | null;
  getHeaders(name: string): string[];
  /** In lower case. */
  getHeaderNames(): string[];
  /** -1 if the header is absent. */
  getIntHeader(name: string): number;
  /** Milliseconds, or -1 if the header is absent. */
  getDateHeader(name: string): number;
  getCookies(): Cookie[];
  /** The first of `getLocales()`. */
  getLocale(): Intl.Locale;
  /** From `Accept-Language`, best first; `pages.locale` if there is none. */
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
  /** `bytes()`, decoded in the request's charset. */
  text(): Promise<string>;
  /** `text()`, parsed. Malformed JSON ends the request with 400. */
  json(): Promise<unknown>;
  /** The body as it arrives, with no limit on its size. */
  getInputStream(): Readable;
  /** Reads a `multipart/form-data` body. Afterwards its text fields are parameters too. */
  getParts(): Promise<Part[]>;
  /** The first of `getParts()` with this name. */
  getPart(name: string): Promise<Part | null>;

  /** `T` is taken on trust. */
  getAttribute<T = unknown>(name: string): T | null;
  getAttributeNames(): string[];
  /** `null` and `undefined` remove the attribute. */
  setAttribute(name: string, value: unknown): void;
  removeAttribute(name: string): void;

  /** Creates the session if there is none, unless `create` is `false`. */
  getSession(create?: true): HttpSession;
  getSession(create: boolean): HttpSession | null;
  /** Gives the session a new id and keeps its attributes. Call it at each sign-in. */
  changeSessionId(): string;
  /** The id that the client sent, whether or not it is valid. */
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
