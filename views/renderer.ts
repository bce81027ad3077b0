import fs from 'node:fs';
import path from 'node:path';
import type { Readable } from 'node:stream';
import { Application } from '../runtime/container/hosts/application.ts';
import { checkAppConfig } from '../runtime/container/config/check-config.ts';
import { applicationOf } from '../runtime/container/hosts/context-access.ts';
import type { ServletContext } from '../runtime/servlet/servlet-context.ts';
import { createLogger } from '../runtime/support/create-logger.ts';
import { runtimeError } from '../runtime/support/errors/index.ts';
import { requireCharset } from '../runtime/http/charset.ts';
import type { Logger } from '../runtime/support/logger.ts';
import { andThen, attempt, type MaybePromise } from '../runtime/support/maybe-promise.ts';
import type { PageOptions } from '../runtime/container/pages/page-loader.ts';
import { Rendering, type RenderOptions } from './rendering.ts';
import { BufferSink, StreamSink, type Sink } from './sinks.ts';

export interface RendererOptions extends PageOptions {
  /** Whether each render checks its sources for changes. Default `true`. */
  reload?: boolean;
  /** What `c:url` puts before a path. Default `''`. */
  contextPath?: string;
  logger?: Logger;
}

/** Renders pages with no request behind them. `page` is a path from the root, and may end in `#fragment`. */
export interface Renderer {
  render(page: string, model?: object, options?: RenderOptions): Promise<string>;
  /** In the page's charset. */
  bytes(page: string, model?: object, options?: RenderOptions): Promise<Buffer>;
  /** The same bytes, as the page flushes them. */
  stream(page: string, model?: object, options?: RenderOptions): Readable;
}

/** Renders the pages in a folder, compiling them in memory; or those of a running application, also from a build. */
export function createRenderer(root: string, options?: RendererOptions): Renderer;
export function createRenderer(application: ServletContext): Renderer;
export function createRenderer(source: string | ServletContext, options: RendererOptions = {}): Renderer {
  const open = typeof source === 'string' ? opener(source, options) : async () => applicationOf(source);
  let opened: MaybePromise<Rendering> | undefined;

  function run(sink: Sink, page: string, model: object = {}, given: RenderOptions = {}): MaybePromise<string> {
    opened ??= open().then((app) => (opened = new Rendering(app)));
    return andThen(opened, (rendering) => rendering.run(sink, page, model, given));
  }

  return {
    async render(page, model, given) {
      const sink = new BufferSink();
      return andThen(run(sink, page, model, given), (charset) => requireCharset(charset).decode(sink.bytes));
    },
    async bytes(page, model, given) {
      const sink = new BufferSink();
      return andThen(run(sink, page, model, given), () => sink.bytes);
    },
    stream(page, model, given) {
      const sink = new StreamSink();
      void attempt<unknown>(
        () => run(sink, page, model, given),
        (error) => sink.destroy(error as Error),
      );
      return sink;
    },
  };
}

/** Bad options are reported at once; the compiler is loaded at the first render. */
function opener(root: string, options: RendererOptions): () => Promise<Application> {
  const { reload = true, contextPath, logger = createLogger(), ...pages } = options;
  if (!fs.statSync(root, { throwIfNoEntry: false })?.isDirectory()) throw runtimeError('TSP_NO_FOLDER', root);
  const dir = fs.realpathSync(path.resolve(root));
  const config = { contextPath, pages, session: false as const };
  checkAppConfig(config);

  return async () => {
    // oxlint-disable-next-line no-restricted-imports
    const { openFolder } = await import('../app/open-folder.ts');
    const deployment = {
      config,
      dir,
      documentRoot: dir,
      development: reload,
      ...openFolder(dir, pages, reload, logger),
    };
    const surroundings = {
      hostName: 'localhost',
      version: '',
      valves: [],
      persistSessions: false,
      shutdownTimeoutMs: 0,
    };
    return new Application(deployment, { ...surroundings, logger });
  };
}
