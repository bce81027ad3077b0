import fs from 'node:fs';
import type { Readable } from 'node:stream';
import { runtimeError } from '../../support/errors/index.ts';
import { ObservedAttributes } from '../exchange/attributes.ts';
import type { Logger } from '../../support/logger.ts';
import type { Application } from './application.ts';
import { APPLICATION } from './context-access.ts';
import type { RequestDispatcher, ServletContext } from '../../servlet/servlet-context.ts';
import { initParameters } from '../dispatch/servlet-holder.ts';
import { mimeTypeOf } from '../static/mime-types.ts';

/** An application as its own code sees it. */
export class ApplicationFacade implements ServletContext {
  readonly [APPLICATION]: Application;
  readonly #attributes = new ObservedAttributes();
  readonly #parameters: ReturnType<typeof initParameters>;

  constructor(app: Application) {
    this[APPLICATION] = app;
    this.#parameters = initParameters(app.config);
    app.events.watchContext(this.#attributes, this);
  }

  getContextPath(): string {
    return this[APPLICATION].encodedPath;
  }

  getServletContextName(): string | null {
    return this[APPLICATION].config.displayName ?? null;
  }

  getVirtualServerName(): string {
    return this[APPLICATION].settings.hostName;
  }

  getServerInfo(): string {
    return 'tspages';
  }

  getInitParameter(name: string): string | null {
    return this.#parameters.getInitParameter(name);
  }

  getInitParameterNames(): string[] {
    return this.#parameters.getInitParameterNames();
  }

  getAttribute<T = unknown>(name: string): T | null {
    return (this.#attributes.values.get(name) as T | undefined) ?? null;
  }

  getAttributeNames(): string[] {
    return [...this.#attributes.values.keys()];
  }

  setAttribute(name: string, value: unknown): void {
    this.#attributes.set(name, value);
  }

  removeAttribute(name: string): void {
    this.#attributes.remove(name);
  }

  getRequestDispatcher(path: string): RequestDispatcher | null {
    if (path[0] !== '/') throw runtimeError('TSP_BAD_DISPATCH_PATH', path);
    return this[APPLICATION].dispatchers.forPath(path);
  }

  getNamedDispatcher(name: string): RequestDispatcher | null {
    return this[APPLICATION].dispatchers.forName(name);
  }

  hasResource(path: string): boolean {
    return this[APPLICATION].root.has(path);
  }

  getRealPath(path: string): string | null {
    return this[APPLICATION].root.fileOf(path);
  }

  getResourceAsStream(path: string): Readable | null {
    const found = this[APPLICATION].root.find(path);
    return found?.stats.isFile() ? fs.createReadStream(found.file) : null;
  }

  getResourcePaths(path: string): string[] | null {
    return this[APPLICATION].root.list(path);
  }

  getMimeType(file: string): string | null {
    return mimeTypeOf(file, this[APPLICATION].config.staticFiles?.mimeTypes);
  }

  getLogger(): Logger {
    return this[APPLICATION].logger;
  }

  log(message: string, error?: unknown): void {
    if (error === undefined) this.getLogger().info({}, message);
    else this.getLogger().error({ err: error }, message);
  }
}
