import path from 'node:path';
import { isFolder, relativePath } from '../runtime/support/files.ts';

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
  const folder = name && findPackage(name, dir);
  return folder ? path.join(folder, specifier.slice(name.length)) : null;
}

/** Where Node finds the package `name` from the folder `from`; the place may be a link. */
export function findPackage(name: string, from: string): string | undefined {
  const place = path.join(from, 'node_modules', name);
  if (isFolder(place)) return place;
  return path.dirname(from) === from ? undefined : findPackage(name, path.dirname(from));
}
