// What checking needs of the configuration, which it never runs.
import fs from 'node:fs';
import path from 'node:path';
import type { PageOptions } from '../../runtime/page/page-loader.ts';
import { listSources } from '../load/source-modules/resolve.ts';
import { readLiteralPageOptions, readStaticConfig, type StaticConfig } from '../load/static-config.ts';

/** Where an application's parts are. */
export interface AppFolders {
  readonly dir: string;
  readonly documentRoot: string;
  readonly configName: string | null;
}

/** For the editor and for watching, which must go on whatever state the folder is in. */
export function appAt(dir: string): AppFolders {
  const webapp = path.join(dir, 'webapp');
  const configName = fs.readdirSync(dir).find((name) => /^tspages\.config\.m?[jt]s$/.test(name)) ?? null;
  return { dir, documentRoot: fs.existsSync(webapp) ? webapp : dir, configName };
}

/** A configuration that does not parse says nothing here; the type checker reports it. */
export async function pageOptionsOf({ dir, configName }: AppFolders): Promise<PageOptions> {
  return configName === null ? {} : readLiteralPageOptions(path.join(dir, configName)).catch(() => ({}));
}

/** Those of the configuration, then those made in `src/`. */
export async function viewResolversOf({ dir, configName }: AppFolders): Promise<StaticConfig['viewResolvers']> {
  if (configName === null) return [];
  const files = [path.join(dir, configName), ...listSources(path.join(dir, 'src'))].filter((file) =>
    fs.readFileSync(file, 'utf8').includes('InternalResourceViewResolver'),
  );
  const configs = await Promise.all(files.map((file) => readStaticConfig(file).catch(() => undefined)));
  return configs.flatMap((config) => config?.viewResolvers ?? [{ prefix: null, suffix: null }]);
}

/** Differs once the file has changed. */
export function stampOf(file: string): string {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  return `${stats?.mtimeMs} ${stats?.size}`;
}
