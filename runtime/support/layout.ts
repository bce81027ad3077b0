import fs from 'node:fs';
import path from 'node:path';
import { isFolder } from './files.ts';

export const CONFIG_NAMES = ['ts', 'mts', 'js', 'mjs'].map((extension) => `tspages.config.${extension}`);

export const isPagePath = (name: string): boolean => /\.[tj]sp$/.test(name);

/** Where the parts of an application are. */
export interface Layout {
  dir: string;
  /** `webapp/`, or `dir` itself for a bare folder of pages. */
  documentRoot: string;
  /** The configuration's file name. */
  configName: string | null;
}

/** Refuses nothing, since an editor or a watcher must go on whatever state the folder is in. */
export function layoutAt(dir: string): Layout {
  const configName = CONFIG_NAMES.find((name) => fs.existsSync(path.join(dir, name))) ?? null;
  const webapp = path.join(dir, 'webapp');
  return { dir, documentRoot: isFolder(webapp) ? webapp : dir, configName };
}
