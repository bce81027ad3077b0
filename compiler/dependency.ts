import fs from 'node:fs';
import path from 'node:path';
import { relativePath } from '../runtime/support/files.ts';

/** A module that a page imports: by a package's name, or as a file, which may lack its extension. */
export type Dependency =
  { readonly name: string; readonly file?: undefined } | { readonly file: string; readonly name?: undefined };

export const isRelative = (specifier: string) => /^\.\.?(\/|$)/.test(specifier);

export function dependencyOf(specifier: string, folder: string): Dependency {
  return isRelative(specifier) ? { file: path.resolve(folder, specifier) } : { name: specifier };
}

/** How a module in `folder` would import it. */
export function specifierOf({ name, file }: Dependency, folder: string): string {
  if (file === undefined) return name;
  const relative = relativePath(folder, file);
  return relative === '..' || relative.startsWith('../') ? relative : `./${relative}`;
}

/** Where `name/folder` would be within the package that is installed for `dir`; `null` if there is no such package. */
export function findInPackages(specifier: string, dir: string): string | null {
  const name = /^(@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/.exec(specifier)?.[0];
  if (name === undefined) return null;
  if (fs.existsSync(path.join(dir, 'node_modules', name))) return path.join(dir, 'node_modules', specifier);
  return path.dirname(dir) === dir ? null : findInPackages(specifier, path.dirname(dir));
}
