import path from 'node:path';
import type { AppConfig } from '../runtime/container/config/app-config.ts';
import type { Deployment } from '../runtime/container/config/deployment.ts';
import { runtimeError } from '../runtime/support/errors/index.ts';
import { isFolder } from '../runtime/support/files.ts';
import type { Layout } from '../runtime/support/layout.ts';
import { findLayout, requireFolder } from './app-folder.ts';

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

/** The imports are lazy, so that serving a build loads no compiler. */
export async function loadDeployment(source: AppSource): Promise<Deployment> {
  const { dir = '.', config, development = false } = source;
  if (source.build) {
    const { deploymentFromBuild } = await import('./built-deployment.ts');
    return { ...(await deploymentFromBuild(path.resolve(dir), config)), development };
  }
  const { deploymentFromSources } = await import('./source-deployment.ts');
  return deploymentFromSources(layoutOf(source), { config, development });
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
