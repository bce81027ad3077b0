// The running copy of tspages. Its code is bundled, so no module can tell its place from `import.meta`.
import { createRequire } from 'node:module';
import path from 'node:path';

const require = createRequire(import.meta.url);

export function version(): string {
  return (require('tspages/package.json') as { version: string }).version;
}

/** A path in `dist/`. A script that is asked for here must be an entry point in scripts/build.mjs. */
export function builtFile(name = ''): string {
  return path.join(path.dirname(require.resolve('tspages/package.json')), 'dist', name);
}
