// Finds the installed packages that a build needs. A package is taken whole, less its types and documents: no tracing of
// its code could tell every file that it computes the name of, as the loaders of native addons do.
import fs from 'node:fs';
import path from 'node:path';
import { findPackage } from '../../../compiler/dependency.ts';
import { filesIn, isFile } from '../../../runtime/support/files.ts';

interface Manifest extends Partial<Record<`${'d' | 'devD' | 'optionalD' | 'peerD'}ependencies`, object>> {
  name?: string;
  libc?: string[];
  peerDependenciesMeta?: Record<string, { optional?: boolean }>;
}

const NEVER_RUN =
  /\.(d\.[cm]?ts|[cm]?[jt]s\.map|tsbuildinfo|flow)$|(^|\/)((readme|changelog|history)[^/]*\.md|\.env[^/]*|\.npmrc|\.dev\.vars)$/i;

export function manifestIn(folder: string): Manifest {
  const file = path.join(folder, 'package.json');
  return isFile(file) ? (JSON.parse(fs.readFileSync(file, 'utf8').replace(/^\ufeff/, '')) as Manifest) : {};
}

/** The package that a file belongs to. */
export function packageOf(file: string): string {
  const folder = path.dirname(file);
  return folder === file || manifestIn(folder).name !== undefined ? folder : packageOf(folder);
}

export function filesOfPackage(folder: string): string[] {
  const files = filesIn(folder, (name) => !/^node_modules$|(^|\/)\.(git|tspages|github)$/.test(name));
  return files.filter((name) => !NEVER_RUN.test(name) && isFile(path.join(folder, name)));
}

/** Packages with all that they depend on. tspages is left out, because a standalone folder has one copy for all. */
export class PackageSet {
  /** Real paths. */
  readonly folders = new Set<string>();
  /** From where Node looks to where the package is, as pnpm and workspaces link them. */
  readonly links = new Map<string, string>();

  add(name: string, from: string): void {
    const place = name === 'tspages' || name.startsWith('@types/') ? undefined : findPackage(name, from);
    if (place === undefined) return;
    const real = fs.realpathSync.native(place);
    if (real !== place) this.links.set(place, real);
    this.addFolder(real);
  }

  addFolder(real: string): void {
    if (this.folders.has(real)) return;
    this.folders.add(real);
    const { dependencies, optionalDependencies, peerDependencies = {}, peerDependenciesMeta = {} } = manifestIn(real);
    // An optional peer, such as a database's driver, is there for a reason, unless it is a compiler.
    const peers = Object.keys(peerDependencies).filter(
      (name) => !(peerDependenciesMeta[name]?.optional && /^(typescript|ts-node|tsx|esbuild)$/.test(name)),
    );
    for (const name of [...Object.keys({ ...dependencies, ...optionalDependencies }), ...peers]) this.add(name, real);
  }
}
