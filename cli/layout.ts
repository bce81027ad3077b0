import fs from 'node:fs';
import path from 'node:path';
import type { AppConfig } from '../runtime/container/app-config.ts';
import { runtimeError } from '../runtime/errors/index.ts';
import type { ImportModule } from '../runtime/page/page-loader.ts';

export const CONFIG_NAMES = ['ts', 'mts', 'js', 'mjs'].map((extension) => `tspages.config.${extension}`);

/** Where the parts of an application are. */
export interface Layout {
  dir: string;
  /** `webapp/`, or `dir` itself for a bare folder of pages. */
  documentRoot: string;
  /** The configuration's file name. */
  configName: string | null;
}

export const isFolder = (file: string) => fs.existsSync(file) && fs.statSync(file).isDirectory();

/** The real path of a folder that must exist. Node knows modules by their real paths, and so do stack traces. */
export function requireFolder(dir: string): string {
  if (!isFolder(dir)) throw runtimeError('TSP_NO_FOLDER', dir);
  return fs.realpathSync(dir);
}

/** Where Maven, Eclipse or NetBeans has put the document root, if one of them has. */
export function javaWebappOf(dir: string): string | undefined {
  return ['src/main/webapp', 'WebContent/WEB-INF', 'web/WEB-INF']
    .find((folder) => isFolder(path.join(dir, folder)))
    ?.replace('/WEB-INF', '');
}

export function findLayout(folder: string): Layout {
  const dir = requireFolder(folder);
  const configName = CONFIG_NAMES.find((name) => fs.existsSync(path.join(dir, name))) ?? null;
  const webapp = path.join(dir, 'webapp');
  if (isFolder(webapp)) return { dir, documentRoot: webapp, configName };
  // A folder with a configuration is a project, whose other files were not meant to be served.
  if (configName) throw runtimeError('TSP_NO_WEBAPP', dir, javaWebappOf(dir));
  return { dir, documentRoot: dir, configName };
}

export async function importConfig(configName: string | null, importModule: ImportModule): Promise<AppConfig> {
  if (!configName) return {};
  const config: unknown = await ((await importModule(`./${configName}`)) as { default?: unknown }).default;
  if (typeof config !== 'object' || config === null) throw runtimeError('TSP_NO_CONFIG_EXPORT', configName);
  return config;
}
