import path from 'node:path';
import type { AppConfig } from '../runtime/container/config/app-config.ts';
import type { Deployment } from '../runtime/container/config/deployment.ts';
import { runtimeError } from '../runtime/support/errors/index.ts';
import { isFolder } from '../runtime/support/files.ts';
import type { Layout } from '../runtime/support/layout.ts';
import type { Logger } from '../runtime/support/logger.ts';
import { logWarning } from './log-warning.ts';
import { findLayout, requireFolder } from './app-folder.ts';
import { requireOptionsOf } from '../runtime/support/options/options-of.ts';
import { anything, expect, shape } from '../runtime/support/options/rules.ts';
import { closest } from '../runtime/support/suggest.ts';

/** An application to serve: a folder, a configuration, or both. */
export interface AppSource {
  /** The application's folder. Default the working directory. */
  dir?: string;
  /** Takes the place of the folder's `tspages.config.ts`. Pages and static files come from `webapp/`. */
  config?: AppConfig;
  /** Serves what `tspages build` made, as `tspages start` does. Default `false`: runs the sources. */
  build?: boolean;
  /** Shows clients the details of errors. Default `false`. */
  development?: boolean;
}

export const APP_SOURCE_KEYS = ['dir', 'config', 'build', 'development'] as const;

/** An environment variable is text, and any text would count as `true`. */
const flag = expect('true or false', (value) => typeof value !== 'string' || !/^(false|0|no|off)$/i.test(value));

const rule = shape(
  {
    dir: anything,
    config: anything,
    build: flag,
    development: flag,
    contextPath: anything,
    host: anything,
    version: anything,
  },
  // Without its host or its configuration, an application would be served to the wrong visitors, or unguarded.
  { unknownKeys: (key) => (/host|conf/i.test(closest(key, ['host', 'config']) ?? key) ? 'refuse' : 'warn') },
);

/**
 * The imports are lazy, so that serving a build loads no compiler. `getLogger` is a function because the server is
 * made from the configuration that this loads.
 */
export async function loadDeployment(source: AppSource, getLogger: () => Logger): Promise<Deployment> {
  requireOptionsOf('An application', source, rule);
  const { dir = '.', config, development = false } = source;
  if (source.build) {
    const { deploymentFromBuild } = await import('./built-deployment.ts');
    return { ...(await deploymentFromBuild(path.resolve(dir), config)), development };
  }
  const { deploymentFromSources } = await import('./source-deployment.ts');
  const layout = layoutOf(source);
  return deploymentFromSources(layout, {
    config,
    development,
    onWarning: (warning) => logWarning(getLogger(), warning, layout.dir),
  });
}

function layoutOf({ dir: folder, config }: AppSource): Layout {
  if (folder !== undefined && !config) return findLayout(path.resolve(folder));
  // Only a folder that the caller named is served whole. The working directory holds the caller's own code.
  const dir = requireFolder(path.resolve(folder ?? '.'));
  const documentRoot = path.join(dir, 'webapp');
  const needsFiles = folder !== undefined || !config;
  if (needsFiles && !isFolder(documentRoot)) throw runtimeError('TSP_NO_WEBAPP', dir);
  return config ? { dir, documentRoot, configName: null } : findLayout(dir);
}
