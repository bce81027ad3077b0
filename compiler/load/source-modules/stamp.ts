import fs from 'node:fs';

/** Differs whenever the file does, also when an older one replaces it; `''` if there is no such file. */
export function stampOf(file: string): string {
  try {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    return stats?.isFile() ? `${stats.mtimeMs}/${stats.ctimeMs}/${stats.size}/${stats.ino}` : '';
  } catch {
    return '';
  }
}
