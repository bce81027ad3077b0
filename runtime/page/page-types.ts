// What scriptlets and tag libraries see of a running page.
import type { ServletContext } from '../servlet/servlet-context.ts';
import type { ServletConfig } from '../servlet/servlet.ts';
import type { HttpServletRequest } from '../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../servlet/servlet-response.ts';
import type { HttpSession } from '../servlet/http-session.ts';
import type { Scope } from './scopes.ts';

/** A page's `out`. */
export interface JspWriter {
  /** Escapes the value for the place where it lands. */
  print(value: unknown): void;
  /** Like `print`, followed by a line end. */
  println(value?: unknown): void;
  /** Writes the text as it is. */
  write(text: string): void;
  newLine(): void;
  /** Sends what was written. Gives a promise while the client is behind. */
  flush(): void | Promise<void>;
  /** Drops what this page wrote; throws if part of it has been sent. */
  clear(): void;
  /** Drops what this page wrote and has not been sent. */
  clearBuffer(): void;
  close(): void;
  getBufferSize(): number;
  /** The bytes that still fit in the buffer. */
  getRemaining(): number;
  isAutoFlush(): boolean;
}

/** What an error page was called for. */
export interface ErrorData {
  readonly statusCode: number;
  readonly requestURI: string | null;
  readonly servletName: string | null;
  /** What was thrown, if anything was. */
  readonly throwable: unknown;
}

/** The scopes, request and response of one run of a page or tag file. */
export interface PageContext {
  readonly PAGE_SCOPE: 1;
  readonly REQUEST_SCOPE: 2;
  readonly SESSION_SCOPE: 3;
  readonly APPLICATION_SCOPE: 4;

  getRequest(): HttpServletRequest;
  getResponse(): HttpServletResponse;
  /** `null` in a page with `session="false"`. */
  getSession(): HttpSession | null;
  getServletContext(): ServletContext;
  getServletConfig(): ServletConfig;
  getOut(): JspWriter;
  /** The page's instance, which all requests share. */
  getPage(): object;
  /** In an error page, what was thrown. */
  getException(): Error | null;
  getErrorData(): ErrorData;

  /** From page scope, unless another is given. */
  getAttribute(name: string, scope?: Scope): unknown;
  /** `null` and `undefined` remove the attribute. */
  setAttribute(name: string, value: unknown, scope?: Scope): void;
  /** From every scope, unless one is given. */
  removeAttribute(name: string, scope?: Scope): void;
  /** Looks in the page, request, session and application scopes, in that order. */
  findAttribute(name: string): unknown;
  /** The first scope that has the attribute, or 0. */
  getAttributesScope(name: string): Scope | 0;
  getAttributeNamesInScope(scope: Scope): string[];

  /** Adds the output of a page, servlet or file, as `jsp:include` does. */
  include(path: string, flush?: boolean): void | Promise<void>;
  /** Drops the output so far, and lets `path` answer. */
  forward(path: string): void | Promise<void>;
}
