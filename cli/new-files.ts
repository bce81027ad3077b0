// For the commands that fill a folder, and overwrite nothing.
import fs from 'node:fs';
import path from 'node:path';
import { runtimeError } from '../runtime/support/errors/index.ts';

/** A link that leads nowhere counts too. */
export const existsIn = (dir: string, name: string): boolean =>
  fs.lstatSync(path.join(dir, name), { throwIfNoEntry: false }) !== undefined;

export function refuseClashes(dir: string, names: Iterable<string>): void {
  const clashes = [...new Set(names)].filter((name) => existsIn(dir, name));
  if (clashes.length > 0) throw runtimeError('TSP_FILES_EXIST', dir, clashes);
}

export function writeNew(dir: string, name: string, content: string | Uint8Array): void {
  fs.mkdirSync(path.dirname(path.join(dir, name)), { recursive: true });
  fs.writeFileSync(path.join(dir, name), content, { flag: 'wx' });
}
