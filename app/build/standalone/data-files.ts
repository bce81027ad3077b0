import path from 'node:path';
import { readModuleText } from '../../../compiler/modules/read-module.ts';
import { MODULE_FILE } from '../../../compiler/modules/resolve.ts';
import { filesIn, isFile, isFolder, isWithin, relativePath } from '../../../runtime/support/files.ts';

/** One string, or several in a row as `path.join` takes them; of a template, its fixed start. */
const STRINGS = /(?:(['"`])[\w@./ -]*(?:\1|(?=\$\{))\s*,?\s*)+/g;
const DATABASE = /\.(db|sqlite3?)(-(wal|shm|journal))?$/;
/** Top-level folders that hold what an application saves, not what it ships. */
const STATE = /^(data|uploads|storage|var|tmp|logs?)$/;

/** The files and folders that the modules name by a path from their own place, such as templates and migrations. */
export function dataFilesOf(sources: Iterable<string>, dir: string): string[] {
  const files = new Set<string>();
  for (const source of sources) {
    const text = readModuleText(source);
    if (!/import\.meta\.(url|dirname|filename)|__dirname|__filename/.test(text)) continue;
    for (const [strings] of text.matchAll(STRINGS)) {
      const place = path.join(path.dirname(source), ...strings.split(/['"`]\s*,?\s*/));
      // A folder that holds the module says nothing of which files it reads.
      if (isWithin(place, source) || (isFolder(place) && STATE.test(relativePath(dir, place)))) continue;
      const named = isFile(place)
        ? [place]
        : filesIn(place, (name) => !name.includes('node_modules')).map((name) => path.join(place, name));
      for (const file of named) if (isShipped(file, dir, source)) files.add(file);
    }
  }
  return [...files];
}

function isShipped(file: string, dir: string, source: string): boolean {
  const isNear = isWithin(dir, file) || isWithin(path.resolve(source, '../..'), file);
  const isCode = MODULE_FILE.test(file) && !file.endsWith('.json');
  const isPrivate = /(^|\/)(\.[^./]|node_modules\/)|^webapp\//.test(relativePath(dir, file));
  return isNear && isFile(file) && !isCode && !isPrivate && !DATABASE.test(file);
}
