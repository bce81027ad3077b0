import fs from 'node:fs';
import path from 'node:path';
import { runtimeError } from '../../support/errors/index.ts';
import { isWithin } from '../../support/files.ts';

/** The folders of `staticFiles.folders`, the longest path first. One that is missing is made. */
export function mountsOf(folders: Readonly<Record<string, string>>, dir: string): { path: string; folder: string }[] {
  const mounts = Object.entries(folders).map(([at, given]) => {
    const folder = path.resolve(dir, given);
    const refuse = (problem: string) => runtimeError('TSP_BAD_SETTING', `staticFiles.folders['${at}']`, problem);
    if (!/^(\/(?![.]|web-inf(\/|$)|meta-inf(\/|$))[^/\\*?#%;]+)+$/i.test(at)) {
      throw refuse("must be at a public path such as '/uploads', with no slash at its end");
    }
    // In those, an upload would be run as a page or a module, or removed by a build.
    const isOwn = ['webapp', 'src', 'node_modules', '.tspages'].some((name) => isWithin(path.join(dir, name), folder));
    if (isOwn || isWithin(folder, dir)) throw refuse("must be a folder of its own, such as 'data/uploads'");
    try {
      fs.mkdirSync(folder, { recursive: true });
    } catch {
      // A folder that is only read need not be writable, and one that cannot be read fails its requests.
    }
    return { path: at, folder };
  });
  return mounts.sort((a, b) => b.path.length - a.path.length);
}
