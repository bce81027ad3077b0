import type { Readable } from 'node:stream';
import type { HttpServletRequest } from './servlet-request.ts';
import type { HttpServletResponse } from './servlet-response.ts';
import type { Logger } from '../support/logger.ts';

/** Hands a request to another resource of the application. Await or return what its methods give. */
export interface RequestDispatcher {
  /** Drops what was written, lets the target answer, and ends the response. */
  forward(request: HttpServletRequest, response: HttpServletResponse): void | Promise<void>;
  /** Adds the target's body to the response. */
  include(request: HttpServletRequest, response: HttpServletResponse): void | Promise<void>;
}

/** One application. Its paths start with `/` at the document root. */
export interface ServletContext {
  /** Such as `/shop`; `''` at the root. */
  getContextPath(): string;
  /** The `displayName` setting. */
  getServletContextName(): string | null;
  /** The name of the application's host. */
  getVirtualServerName(): string;
  getServerInfo(): string;
  /** From the `initParams` setting. */
  getInitParameter(name: string): string | null;
  getInitParameterNames(): string[];

  /** `T` is taken on trust. */
  getAttribute<T = unknown>(name: string): T | null;
  getAttributeNames(): string[];
  /** `null` and `undefined` remove the attribute. */
  setAttribute(name: string, value: unknown): void;
  removeAttribute(name: string): void;

  /** `path` may have a query. `null` if it leaves the context. */
  getRequestDispatcher(path: string): RequestDispatcher | null;
  /** By a servlet's name; `'default'` serves the static files. */
  getNamedDispatcher(name: string): RequestDispatcher | null;

  /** Whether `path` is a page or a file. */
  hasResource(path: string): boolean;
  /** Where `path` would be on disk; `null` if it leaves the document root. */
  getRealPath(path: string): string | null;
  getResourceAsStream(path: string): Readable | null;
  /** The entries of a folder as paths; those of folders end in `/`. */
  getResourcePaths(path: string): string[] | null;
  /** By the file's extension. */
  getMimeType(file: string): string | null;

  getLogger(): Logger;
  log(message: string, error?: unknown): void;
}
