import { checkAppConfig } from '../runtime/container/config/check-config.ts';
import { Application } from '../runtime/container/hosts/application.ts';
import { applicationOf } from '../runtime/container/hosts/context-access.ts';
import type { PageOptions } from '../runtime/container/pages/page-loader.ts';
import type { ServletContext } from '../runtime/servlet/servlet-context.ts';
import { createLogger } from '../runtime/support/create-logger.ts';
import type { Logger } from '../runtime/support/logger.ts';
import { rendererFor, type Renderer } from '../views/renderer.ts';
import { requireFolder } from './app-folder.ts';

export interface RendererOptions extends PageOptions {
  /** Whether each render checks its sources for changes. Default `true`. */
  reload?: boolean;
  /** What `c:url` puts before a path. Default `''`. */
  contextPath?: string;
  logger?: Logger;
}

/** Renders the pages in a folder, compiling them in memory; or those of a running application, also from a build. */
export function createRenderer(root: string, options?: RendererOptions): Renderer;
export function createRenderer(application: ServletContext): Renderer;
export function createRenderer(source: string | ServletContext, options: RendererOptions = {}): Renderer {
  return rendererFor(typeof source === 'string' ? opener(source, options) : async () => applicationOf(source));
}

/** Bad options are reported at once; the compiler is loaded at the first render. */
function opener(root: string, options: RendererOptions): () => Promise<Application> {
  const { reload = true, contextPath, logger = createLogger(), ...pages } = options;
  const dir = requireFolder(root);
  const config = { contextPath, pages, session: false as const };
  checkAppConfig(config);

  return async () => {
    const { openFolder } = await import('./open-folder.ts');
    const deployment = {
      config,
      dir,
      documentRoot: dir,
      development: reload,
      ...openFolder(dir, pages, reload, logger),
    };
    const host = {
      hostName: 'localhost',
      version: '',
      valves: [],
      persistSessions: false,
      shutdownTimeoutMs: 0,
    };
    return new Application(deployment, { ...host, logger });
  };
}
