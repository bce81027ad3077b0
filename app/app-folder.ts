import fs from 'node:fs';
import path from 'node:path';
import type { AppConfig } from '../runtime/container/config/app-config.ts';
import { runtimeError } from '../runtime/support/errors/index.ts';
import { isFolder } from '../runtime/support/files.ts';
import { layoutAt, type Layout } from '../runtime/support/layout.ts';
import type { ImportModule } from '../runtime/container/pages/page-loader.ts';

/** The real path of a folder that must exist. Node knows modules by their real paths, and so do stack traces. */
export function requireFolder(dir: string): string {
  if (!isFolder(dir)) throw runtimeError('TSP_NO_FOLDER', dir);
  // Only the native one gives a drive's letter as Node's permission model will compare it.
  return fs.realpathSync.native(dir);
}

/** Where Maven, Eclipse or NetBeans has put the document root, if one of them has. */
export function javaWebappOf(dir: string): string | undefined {
  return ['src/main/webapp', 'WebContent/WEB-INF', 'web/WEB-INF']
    .find((folder) => isFolder(path.join(dir, folder)))
    ?.replace('/WEB-INF', '');
}

export function findLayout(folder: string): Layout {
  const { dir, documentRoot, configName } = layoutAt(requireFolder(folder));
  // A folder with a configuration is a project, whose other files were not meant to be served.
  if (configName && documentRoot === dir) throw runtimeError('TSP_NO_WEBAPP', dir, javaWebappOf(dir));
  return { dir, documentRoot, configName };
}

export async function importConfig(configName: string | null, importModule: ImportModule): Promise<AppConfig> {
  if (!configName) return {};
  const config: unknown = await ((await importModule(`./${configName}`)) as { default?: unknown }).default;
  if (typeof config !== 'object' || config === null) throw runtimeError('TSP_NO_CONFIG_EXPORT', configName);
  return config;
}
