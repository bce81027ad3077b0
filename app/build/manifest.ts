import fs from 'node:fs';
import path from 'node:path';
import { runtimeError } from '../../runtime/support/errors/index.ts';
import { version } from '../../runtime/support/package.ts';

export const BUILD_FORMAT = 1;

/** `.tspages/dist/manifest.json`. Replacing this one file is what makes a build current. */
export interface Manifest {
  format: number;
  /** Of tspages. Compiled pages call its internals, so only the same version can run them. */
  version: string;
  /** The folder beside the manifest that holds `pages/`, `modules/` and `webapp/`. */
  id: string;
  configName: string | null;
  /** The modules that a component scan can find. */
  scanned: string[];
  /** The files of packages that the build imports by their paths, from the application's folder. */
  outside?: string[];
}

export const distOf = (dir: string) => path.join(dir, '.tspages', 'dist');
export const manifestOf = (dir: string) => path.join(distOf(dir), 'manifest.json');

/** The builds on disk, the newest first. */
export function buildIds(dir: string): string[] {
  const names = fs.existsSync(distOf(dir)) ? fs.readdirSync(distOf(dir)) : [];
  return names
    .filter((name) => /^\d{14}-[\da-f]+$/.test(name))
    .sort()
    .reverse();
}

export function currentId(dir: string): string | null {
  return fs.existsSync(manifestOf(dir)) ? (parse(fs.readFileSync(manifestOf(dir), 'utf8'))?.id ?? null) : null;
}

export function readManifest(dir: string): Manifest {
  const file = manifestOf(dir);
  if (!fs.existsSync(file)) throw runtimeError('TSP_NO_BUILD', dir);
  const manifest = parse(fs.readFileSync(file, 'utf8'));
  if (typeof manifest?.version !== 'string') throw runtimeError('TSP_BUILD_DAMAGED', file);
  if (manifest.version !== version()) throw runtimeError('TSP_BUILD_VERSION', manifest.version, version());
  if (manifest.format !== BUILD_FORMAT) {
    throw runtimeError('TSP_BUILD_VERSION', `${manifest.version} in format ${manifest.format}`, version());
  }
  if (typeof manifest.id !== 'string' || !Array.isArray(manifest.scanned))
    throw runtimeError('TSP_BUILD_DAMAGED', file);
  return manifest as Manifest;
}

function parse(text: string): Partial<Manifest> | null {
  try {
    return JSON.parse(text) as Partial<Manifest> | null;
  } catch {
    return null;
  }
}
