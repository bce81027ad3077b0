import fs from 'node:fs';
import path from 'node:path';
import { isHiddenPath, isProtectedPath, isSourcePath } from '../../runtime/container/static/private-files.ts';
import { relativePath } from '../../runtime/support/files.ts';
import type { Layout } from '../../runtime/support/layout.ts';

/** Copies what the server may send or include, and returns the number of files. */
export function copyStaticFiles({ dir, documentRoot }: Layout, outDir: string): number {
  const root = fs.realpathSync.native(documentRoot);
  const isBare = documentRoot === dir;

  // A link becomes a copy, after which the server could no longer see that it leads somewhere private.
  function mayCopy(name: string, real: string, isFolder: boolean): boolean {
    const target = relativePath(root, real);
    if (/^\.\.(\/|$)/.test(target) || path.isAbsolute(target)) return false;
    if (isProtectedPath(target) && !isProtectedPath(name)) return false;
    return [name, target].every((each) => !isHiddenPath(each, isBare) && (isFolder || !isSourcePath(each)));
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
    fs.copyFileSync(real, target, fs.constants.COPYFILE_FICLONE);
    // A file's ETag comes from its time, and must outlast a rebuild.
    fs.utimesSync(target, stats.atimeMs / 1000, stats.mtimeMs / 1000);
    return 1;
  }

  return copy('', []);
}
