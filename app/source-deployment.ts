import { CompilingPageLoader } from '../compiler/load/compiling-loader.ts';
import { sourceModules } from './modules/source-modules.ts';
import type { AppConfig } from '../runtime/container/config/app-config.ts';
import { checkAppConfig } from '../runtime/container/config/check-config.ts';
import type { Deployment } from '../runtime/container/config/deployment.ts';
import type { Layout } from '../runtime/support/layout.ts';
import type { PageLoader } from '../runtime/container/pages/page-loader.ts';
import { andThen } from '../runtime/support/maybe-promise.ts';
import { importConfig } from './app-folder.ts';
import { SourceAssets } from './assets/source-assets.ts';

type CompilerEvents = Pick<ConstructorParameters<typeof CompilingPageLoader>[0], 'onCompile' | 'onWarning'>;

interface SourceOptions extends CompilerEvents {
  /** Takes the place of the configuration file. */
  config?: AppConfig;
  development: boolean;
}

/** An application that runs from its sources: modules are transformed, and pages compiled, when first needed. */
export async function deploymentFromSources(layout: Layout, options: SourceOptions): Promise<Deployment> {
  const { dir, documentRoot, configName } = layout;
  const { development, onCompile, onWarning } = options;
  const modules = sourceModules(dir);
  const config = options.config ?? (await importConfig(configName, modules.import));
  checkAppConfig(config);
  const assets = new SourceAssets({ dir, documentRoot, plugins: config.assets?.plugins ?? [], minify: false });
  const loader = new CompilingPageLoader({
    dir,
    documentRoot,
    options: config.pages ?? {},
    importModule: modules.import,
    onCompile,
    onWarning,
    onAssets: (paths) => assets.add(paths),
  });
  const pages: PageLoader = {
    has: (path) => loader.has(path),
    load: (path) => andThen(loader.load(path), (page) => andThen(assets.refresh(), () => page)),
  };
  return { config, dir, documentRoot, pages, assets, development, modules };
}
