import type { Deployment } from '../runtime/container/config/deployment.ts';
import type { Logger } from '../runtime/support/logger.ts';
import { andThen } from '../runtime/support/maybe-promise.ts';
import type { PageClass, PageLoader, PageOptions } from '../runtime/container/pages/page-loader.ts';
import { CompilingPageLoader } from '../compiler/load/compiling-loader.ts';
import { logWarning } from './log-warning.ts';
import { sourceModules, type SourceModules } from './modules/source-modules.ts';

export interface PageFolders {
  /** The document root, and then the folders in which what it lacks is looked for. */
  readonly roots: readonly string[];
  /** One more extension that pages have, such as `.html`. */
  readonly extension?: string | undefined;
}

/** A folder of pages inside another program. Nothing is written to disk, and the module hooks are installed only if a page imports. */
export function openFolder(
  { roots, extension }: PageFolders,
  options: PageOptions,
  reload: boolean,
  logger: Logger,
): Pick<Deployment, 'pages' | 'modules'> {
  const dir = roots[0]!;
  let modules: SourceModules | undefined;
  const importModule = (specifier: string) => (modules ??= sourceModules(dir)).import(specifier);
  const pages = new CompilingPageLoader({
    dir,
    documentRoot: dir,
    fallbackRoots: roots.slice(1),
    extension,
    options,
    importModule,
    store: false,
    onWarning: (warning) => logWarning(logger, warning, dir),
  });
  return { pages: reload ? pages : loadedOnce(pages), modules: { import: importModule, list: () => [] } };
}

function loadedOnce(loader: PageLoader): PageLoader {
  const pages = new Map<string, PageClass>();
  return {
    has: (path) => pages.has(path) || loader.has(path),
    load: (path) => pages.get(path) ?? andThen(loader.load(path), (page) => (page && pages.set(path, page), page)),
  };
}
