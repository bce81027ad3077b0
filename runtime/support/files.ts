import fs from 'node:fs';
import path from 'node:path';

/** `file` as seen from `folder`, with forward slashes on every system. */
export function relativePath(folder: string, file: string): string {
  return path.relative(folder, file).replaceAll(path.sep, '/');
}

/** Whether `file` is `folder` or lies below it. */
export function isWithin(folder: string, file: string): boolean {
  const relative = relativePath(folder, file);
  return !/^\.\.(\/|$)/.test(relative) && !path.isAbsolute(relative);
}

/** `undefined` also for a path that is malformed or out of reach. */
export function statsOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export const isFile = (file: string): boolean => statsOf(file)?.isFile() ?? false;
export const isFolder = (file: string): boolean => statsOf(file)?.isDirectory() ?? false;

/** The files and links below `folder`, as paths from it. `enters` is asked about each folder on the way. */
export function filesIn(folder: string, enters: (name: string) => boolean = () => true, prefix = ''): string[] {
  if (!isFolder(folder)) return [];
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const name = prefix + entry.name;
    if (!entry.isDirectory()) return name;
    return enters(name) ? filesIn(path.join(folder, entry.name), enters, `${name}/`) : [];
  });
}

/** Writes a file, and the folders that it needs. */
export function saveFile(file: string, content: string | Uint8Array): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, content);
}

/** Keeps the file's time, which its `Last-Modified` comes from. */
export function copyFile(from: string, to: string): void {
  const { atimeMs, mtimeMs } = fs.statSync(from);
  fs.mkdirSync(path.dirname(to), { recursive: true });
  fs.copyFileSync(from, to, fs.constants.COPYFILE_FICLONE);
  fs.utimesSync(to, atimeMs / 1000, mtimeMs / 1000);
}
