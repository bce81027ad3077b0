import fs from 'node:fs';
import path from 'node:path';
import type { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { Application } from '../runtime/container/application.ts';
import { checkAppConfig } from '../runtime/container/check-config.ts';
import { applicationOf } from '../runtime/container/context-access.ts';
import type { ServletContext } from '../runtime/container/servlet-context.ts';
import { runtimeError } from '../runtime/errors/index.ts';
import { requireCharset } from '../runtime/http/charset.ts';
import type { Logger } from '../runtime/logger.ts';
import { createLogger } from '../runtime/loggers.ts';
import type { PageOptions } from '../runtime/page/page-loader.ts';
import { Rendering, type RenderOptions } from './rendering.ts';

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
  /** The bytes, in the page's charset, as the page flushes them. */
  stream(page: string, model?: object, options?: RenderOptions): Readable;
}

/** Renders the pages in a folder, compiling them in memory; or those of a running application, also from a build. */
export function createRenderer(root: string, options?: RendererOptions): Renderer;
export function createRenderer(application: ServletContext): Renderer;
export function createRenderer(source: string | ServletContext, options: RendererOptions = {}): Renderer {
  let opening: Promise<Application> | undefined;
  const open = typeof source === 'string' ? opener(source, options) : async () => applicationOf(source);

  function start(page: string, model: object = {}, given: RenderOptions = {}): Rendering {
    const rendering = new Rendering();
    (opening ??= open())
      .then((app) => rendering.run(app, page, model, given))
      .catch((error: Error) => rendering.destroy(error));
    return rendering;
  }

  return {
    stream: start,
    async render(page, model, given) {
      const rendering = start(page, model, given);
      const bytes = await buffer(rendering);
      return requireCharset(rendering.charset).decode(bytes);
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
    const { openFolder } = await import('../compiler/load/open-folder.ts');
    const deployment = {
      config,
      dir,
      documentRoot: dir,
      development: reload,
      ...openFolder(dir, pages, reload, logger),
    };
    const setting = { hostName: 'localhost', version: '', valves: [], persistSessions: false, shutdownTimeoutMs: 0 };
    return new Application(deployment, { ...setting, logger });
  };
}
