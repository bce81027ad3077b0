import fs from 'node:fs';
import path from 'node:path';
import { isHiddenPath, isProtectedPath, isSourceFile } from '../../runtime/container/static/private-files.ts';
import { copyFile, relativePath } from '../../runtime/support/files.ts';
import type { Layout } from '../../runtime/support/layout.ts';

/** Message bundles are read wherever a link leads, as from a package that several applications share. */
const BUNDLES = /^\/WEB-INF\/(i18n|classes)(\/|$)/;

/** Copies what the server may send or include, and returns the number of files. */
export function copyStaticFiles(
  { dir, documentRoot }: Layout,
  outDir: string,
  onWarning: (message: string) => void,
): number {
  const root = fs.realpathSync.native(documentRoot);
  const isBare = documentRoot === dir;

  // A link becomes a copy, after which the server could no longer see that it leads somewhere private.
  function mayCopy(name: string, real: string, isFolder: boolean): boolean {
    const target = relativePath(root, real);
    if (BUNDLES.test(name) && (isFolder || name.endsWith('.properties'))) return !isHiddenPath(name, isBare);
    if (/^\.\.(\/|$)/.test(target) || path.isAbsolute(target)) {
      const isStatic = !isProtectedPath(name) && !isHiddenPath(name, isBare) && !isSourceFile(name, real);
      if (isStatic)
        onWarning(
          `${name} is a link that leads out of the document root, so it is not served. Use staticFiles.folders.`,
        );
      return false;
    }
    if (isProtectedPath(target) && !isProtectedPath(name)) return false;
    return [name, target].every((each) => !isHiddenPath(each, isBare) && (isFolder || !isSourceFile(each, real)));
  }

  function copy(name: string, ancestors: string[]): number {
    const source = path.join(root, name);
    // A link may lead nowhere.
    if (!fs.existsSync(source)) return 0;
    const [real, stats] = [fs.realpathSync.native(source), fs.statSync(source)];
    if (ancestors.includes(real) || !mayCopy(name, real, stats.isDirectory())) return 0;
    const target = path.join(outDir, name);
    if (stats.isDirectory()) {
      fs.mkdirSync(target);
      return fs.readdirSync(real).reduce((files, entry) => files + copy(`${name}/${entry}`, [...ancestors, real]), 0);
    }
    if (!stats.isFile()) return 0;
    copyFile(real, target);
    return 1;
  }

  return copy('', []);
}
