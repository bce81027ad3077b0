// An application may save files among its static ones, at `getRealPath`, and in production that is inside a build.
// Each build lists the files that it wrote. Any other is carried over to the current build, and never deleted.
import fs from 'node:fs';
import path from 'node:path';
import { portableStampOf } from '../../runtime/support/file-stamp.ts';
import { copyFile, filesIn, isFile, statsOf } from '../../runtime/support/files.ts';
import { buildIds, currentId, distOf } from './manifest.ts';

const LIST = 'static-files.json';

type Stamps = Record<string, string>;

const stampsIn = (root: string): Stamps =>
  Object.fromEntries(
    filesIn(path.join(root, 'webapp')).map((name) => [name, stampAt(path.join(root, 'webapp', name))]),
  );

/** In whole seconds, which an archive or an image keeps too. */
const stampAt = (file: string) => portableStampOf(statsOf(file)).replace(/\d{1,3}(\.\d+)?\//, '/');

export function listOwnFiles(root: string): void {
  fs.writeFileSync(path.join(root, LIST), JSON.stringify(stampsIn(root)));
}

/** Gives the builds that hold nothing of the application's now, and so may be removed. */
export function carryWrittenFiles(dir: string): string[] {
  const current = currentId(dir);
  if (current === null) return [];
  const others = buildIds(dir).filter((id) => id !== current);
  // Newest first, so that its version of a file is the one that is served.
  return others.filter((id) => {
    try {
      carry(dir, id, path.join(distOf(dir), current));
      return true;
    } catch {
      return false;
    }
  });
}

function carry(dir: string, id: string, to: string): void {
  const from = path.join(distOf(dir), id);
  const stamps = stampsIn(from);
  const known = isFile(path.join(from, LIST))
    ? (JSON.parse(fs.readFileSync(path.join(from, LIST), 'utf8')) as Stamps)
    : null;
  // Version 0.1 kept no list. Its folder was last changed as it was published.
  const publishedAt = statsOf(from)!.ctimeMs;
  const isWritten = (name: string) =>
    known ? known[name] !== stamps[name] : statsOf(path.join(from, 'webapp', name))!.ctimeMs > publishedAt;
  const written = Object.keys(stamps).filter(isWritten);
  for (const name of written) {
    const [source, target] = [path.join(from, 'webapp', name), path.join(to, 'webapp', name)];
    if (!fs.existsSync(target)) linkOrCopy(source, target);
    else if (!isSameFile(source, target)) linkOrCopy(source, path.join(dir, '.tspages', 'kept', id, name));
  }
  // Listed, a file is not carried again after the application has deleted it.
  if (written.length > 0) fs.writeFileSync(path.join(from, LIST), JSON.stringify(stamps));
}

const isSameFile = (a: string, b: string) =>
  statsOf(a)!.size === statsOf(b)!.size && fs.readFileSync(a).equals(fs.readFileSync(b));

/** A link also gets the rest of a file that is still being written. */
function linkOrCopy(from: string, to: string): void {
  fs.mkdirSync(path.dirname(to), { recursive: true });
  try {
    fs.linkSync(from, to);
  } catch {
    if (!fs.existsSync(to) || !isSameFile(from, to)) copyFile(from, to);
  }
}
