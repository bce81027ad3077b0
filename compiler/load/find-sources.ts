import fs from 'node:fs';
import path from 'node:path';
import { isPagePath } from '../../runtime/support/layout.ts';
import { isTagPath } from '../files.ts';

const isSource = (name: string) => isPagePath(name) || isTagPath(name);

/** The pages and tag files under a document root, as paths from it. `dir` is the application's folder. */
export function findSources(dir: string, documentRoot: string, isWanted = isSource): string[] {
  const found: string[] = [];
  function visit(folder: string, around: string[]): void {
    const real = fs.realpathSync(path.join(documentRoot, folder));
    // A link may lead back to a folder above it.
    if (around.includes(real)) return;
    for (const name of fs.readdirSync(real).sort()) {
      const webPath = `${folder}/${name}`;
      const isHidden = name === 'node_modules' || (name.startsWith('.') && name !== '.well-known');
      if (isHidden || (webPath === '/src' && documentRoot === dir)) continue;
      const stats = fs.statSync(path.join(real, name), { throwIfNoEntry: false });
      if (stats?.isDirectory()) visit(webPath, [...around, real]);
      else if (stats?.isFile() && isWanted(name)) found.push(webPath);
    }
  }
  visit('', []);
  return found;
}
