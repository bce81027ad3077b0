// Which file an import means. Nothing in this folder runs a module: that is the job of app/modules.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { isFile } from '../../runtime/support/files.ts';
import { isRelative } from '../dependency.ts';
import { aliasTargets, tsconfigFor } from './tsconfig.ts';

const EXTENSIONS = ['.ts', '.tsx', '.mts', '.js', '.jsx', '.mjs', '.cjs', '.json'];

export const MODULE_FILE = /\.([mc]?[jt]s|[jt]sx|json)$/;

export const isTypeScript = (file: string) => /\.([mc]?ts|tsx)$/.test(file);
export const isInPackage = (file: string) => /[\\/]node_modules[\\/]/.test(file);
/** Whether tspages, and not Node, must load the file. Node takes the JavaScript of packages as it is. */
export const isSource = (file: string) =>
  MODULE_FILE.test(file) && (!isInPackage(file) || isTypeScript(file) || file.endsWith('.json'));
export const isOwnEntryPoint = (specifier: string) => /^tspages(\/|$)/.test(specifier);

/** The files that a path in an import may mean, best first. As in TypeScript, `a.js` means `a.ts` if there is one. */
export function spellingsOf(target: string): string[] {
  const typed = /\.[mc]?jsx?$/.test(target) ? [target.replace(/js(x?)$/, 'ts$1'), target.replace(/js$/, 'tsx')] : [];
  return [
    ...typed,
    target,
    ...EXTENSIONS.map((extension) => target + extension),
    ...EXTENSIONS.map((extension) => path.join(target, `index${extension}`)),
  ];
}

/** `importer` is a file, or a folder that ends in a separator. */
export const folderOf = (importer: string) => path.dirname(importer.endsWith(path.sep) ? `${importer}index` : importer);

/** The files that a path or a tsconfig alias may mean; none for a package name. */
export function candidatesFor(specifier: string, importer: string): string[] {
  const folder = folderOf(importer);
  if (/^file:\/\/\/[^?#]*$/.test(specifier)) return spellingsOf(fileURLToPath(specifier));
  const isPath = isRelative(specifier) || path.isAbsolute(specifier);
  return (isPath ? [path.resolve(folder, specifier)] : aliasTargets(specifier, tsconfigFor(folder))).flatMap(
    spellingsOf,
  );
}

/** What the tsconfig.json files above the nearest make of an alias. `check` applies the application's to every file. */
export function outerAliases(specifier: string, importer: string): string[] {
  const [nearest] = tsconfigFor(folderOf(importer)).files;
  const folder = nearest && path.dirname(nearest);
  if (!folder || folder === path.dirname(folder) || isRelative(specifier)) return [];
  return [...candidatesFor(specifier, folder), ...outerAliases(specifier, folder)];
}

export const findSource = (specifier: string, importer: string) => candidatesFor(specifier, importer).find(isFile);

/** Every script under `folder`, sorted, but for declarations, dotfiles and packages. */
export function listSources(folder: string, seen = new Set<string>()): string[] {
  if (!fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
  // Links to folders are followed, and may form a loop.
  if (seen.size === seen.add(fs.realpathSync.native(folder)).size) return [];
  return fs
    .readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .flatMap((entry) => {
      const file = path.join(folder, entry.name);
      if (!entry.isFile() && !isFile(file)) return listSources(file, seen);
      return /(?<!\.d)\.([mc]?[jt]s|[jt]sx)$/.test(entry.name) ? [file] : [];
    })
    .sort();
}
