import { checkAppConfig } from '../runtime/container/config/check-config.ts';
import { Application } from '../runtime/container/hosts/application.ts';
import { applicationOf } from '../runtime/container/hosts/context-access.ts';
import type { PageOptions } from '../runtime/container/pages/page-loader.ts';
import type { ServletContext } from '../runtime/servlet/servlet-context.ts';
import { createLogger } from '../runtime/support/create-logger.ts';
import type { Logger } from '../runtime/support/logger.ts';
import type { PageModels, TypedRenderer } from '../views/page-models.ts';
import { rendererFor, type Renderer } from '../views/renderer.ts';
import { requireFolder } from './app-folder.ts';
import type { PageFolders } from './open-folder.ts';

/** The `pages` settings, and those of a renderer. */
export interface RendererOptions extends PageOptions {
  /** Whether each render checks its sources for changes. Default `true`. */
  reload?: boolean;
  /** What `c:url` puts before a path. Default `''`. */
  contextPath?: string;
  /** Gets warnings, such as a refused value. Default: text on the console. */
  logger?: Logger;
}

/**
 * Renders the pages in a folder, compiling them in memory; or those of a running application, also from a build.
 *
 * @example
 * const html = await createRenderer('mail').render('welcome.tsp', { name: 'Ada' });
 */
export function createRenderer<Root extends string>(root: Root, options?: RendererOptions): RendererOf<Root>;
export function createRenderer(application: ServletContext): RendererOf<''>;
export function createRenderer(source: string | ServletContext, options: RendererOptions = {}): Renderer {
  return typeof source === 'string'
    ? folderRenderer({ roots: [source] }, options)
    : rendererFor(async () => applicationOf(source));
}

/** Typed by its pages, once `tspages check` or `tspages dev` has declared them. */
type RendererOf<Root> = [Root] extends [keyof PageModels] ? TypedRenderer<PageModels[Root]> : Renderer;

/** Bad options are reported at once; the compiler is loaded at the first render. */
export function folderRenderer(folders: PageFolders, options: RendererOptions): Renderer {
  const { reload = true, contextPath, logger = createLogger(), ...pages } = options;
  const roots = [requireFolder(folders.roots[0]!), ...folders.roots.slice(1)];
  const dir = roots[0]!;
  const config = { contextPath, pages, session: false as const };
  checkAppConfig(config);

  return rendererFor(async () => {
    const { openFolder } = await import('./open-folder.ts');
    const deployment = {
      config,
      dir,
      documentRoot: dir,
      development: reload,
      ...openFolder({ ...folders, roots }, pages, reload, logger),
      pageExtension: folders.extension,
    };
    const host = {
      hostName: 'localhost',
      version: '',
      valves: [],
      persistSessions: false,
      shutdownTimeoutMs: 0,
    };
    return new Application(deployment, { ...host, logger });
  });
}
