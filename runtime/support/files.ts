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
