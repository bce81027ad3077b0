import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { AppConfig } from '../runtime/container/config/app-config.ts';
import { checkAppConfig } from '../runtime/container/config/check-config.ts';
import type { Deployment } from '../runtime/container/config/deployment.ts';
import { runtimeError } from '../runtime/support/errors/index.ts';
import { relativePath } from '../runtime/support/files.ts';
import { BuiltPageLoader } from '../runtime/page/built-loader.ts';
import { importConfig, requireFolder } from './app-folder.ts';
import { BuiltAssets } from './assets/built-assets.ts';
import { holdBuild } from './build/builds-in-use.ts';
import { distOf, readManifest, type Manifest } from './build/manifest.ts';
import { hostModules } from './build/module-host.ts';

/** The current build of the application in `folder`, or the `pinned` one. `given` takes the place of the built configuration. */
export async function deploymentFromBuild(folder: string, given?: AppConfig, pinned?: Manifest): Promise<Deployment> {
  // Under a policy the folder itself may not be read; the primary process has already resolved its path.
  const dir = pinned ? folder : requireFolder(folder);
  const manifest = pinned ?? readManifest(dir);
  holdBuild(dir, manifest.id);
  const root = path.join(distOf(dir), manifest.id);
  const modules = await openModules(dir, root, manifest);
  const config = given ?? (await importConfig(manifest.configName, modules.import));
  checkAppConfig(config);
  const pages = new BuiltPageLoader(
    path.join(root, 'pages'),
    modules.import,
    () => import('../runtime/mvc/generated-api.ts'),
  );
  return {
    config,
    dir,
    documentRoot: path.join(root, 'webapp'),
    pages,
    assets: new BuiltAssets(dir, manifest.id),
    development: false,
    modules,
  };
}

async function openModules(dir: string, root: string, manifest: Manifest): Promise<Deployment['modules']> {
  const index = path.join(root, 'modules/index.mjs');
  if (!fs.existsSync(index)) throw runtimeError('TSP_BUILD_DAMAGED', index);
  process.setSourceMapsEnabled(true);
  const missing = manifest.outside?.find((file) => !fs.existsSync(path.join(dir, file)));
  if (missing) throw runtimeError('TSP_BUILD_NEEDS_FILE', path.join(dir, missing));
  hostModules(manifest.id, dir, path.dirname(index));
  const { imports } = (await import(pathToFileURL(index).href)) as { imports: Map<string, () => Promise<object>> };
  return {
    import: (specifier) => imports.get(specifier)?.() ?? Promise.reject(runtimeError('TSP_NOT_IN_BUILD', specifier)),
    list(folder) {
      const prefix = path.posix.join(relativePath(dir, path.join(dir, folder)), '/').replace(/^\//, '');
      if (prefix && !prefix.startsWith('src/')) throw runtimeError('TSP_NOT_IN_BUILD', `The folder ${folder}`);
      return manifest.scanned.filter((specifier) => specifier.startsWith(`./${prefix}`));
    },
  };
}
