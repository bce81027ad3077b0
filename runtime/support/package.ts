// The running copy of tspages. Its code is bundled, so no module can tell its place from `import.meta`.
import fs from 'node:fs';
import path from 'node:path';

/** Not found by the package's name: under a policy, Node 20 does not resolve that from within the package. */
function packageFolder(folder = import.meta.dirname): string {
  const parent = path.dirname(folder);
  return parent === folder || fs.existsSync(path.join(folder, 'package.json')) ? folder : packageFolder(parent);
}

export function version(): string {
  const manifest = fs.readFileSync(path.join(packageFolder(), 'package.json'), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}

/** A path in `dist/`. A script that is asked for here must be an entry point in scripts/build.mjs. */
export function builtFile(name = ''): string {
  return path.join(packageFolder(), 'dist', name);
}
