// What checking needs of the configuration, which it never runs.
import fs from 'node:fs';
import path from 'node:path';
import type { Layout } from '../../runtime/support/layout.ts';
import type { PageOptions } from '../../runtime/container/pages/page-loader.ts';
import { listSources } from '../modules/resolve.ts';
import { readLiteralPageOptions, readStaticConfig, type StaticConfig } from '../load/static-config.ts';

/** A configuration that does not parse says nothing here; the type checker reports it. */
export async function pageOptionsOf({ dir, configName }: Layout): Promise<PageOptions> {
  return configName === null ? {} : readLiteralPageOptions(path.join(dir, configName)).catch(() => ({}));
}

/** Those of the configuration, then those made in `src/`. */
export async function viewResolversOf({ dir, configName }: Layout): Promise<StaticConfig['viewResolvers']> {
  if (configName === null) return [];
  const files = [path.join(dir, configName), ...listSources(path.join(dir, 'src'))].filter((file) =>
    fs.readFileSync(file, 'utf8').includes('InternalResourceViewResolver'),
  );
  const configs = await Promise.all(files.map((file) => readStaticConfig(file).catch(() => undefined)));
  return configs.flatMap((config) => config?.viewResolvers ?? [{ prefix: null, suffix: null }]);
}
