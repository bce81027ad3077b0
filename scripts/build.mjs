// Builds dist/: tsc checks the types and writes the declarations, and esbuild writes the code.
// The code is bundled because Node takes twice as long to start from several hundred small modules.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';

process.chdir(path.dirname(import.meta.dirname));

/** What `builtFile` in runtime/support/package.ts is asked for: code that runs in a process or thread of its own. */
const STANDALONE = [
  'cli/cluster/worker.ts',
  'cli/dev/child.ts',
  'compiler/check/mapper/main.ts',
  'compiler/check/views/updater-thread.ts',
  'app/modules/hooks.ts',
];

/** Removes the declarations that no entry point imports, directly or not. */
function dropUnreached(entryPoints) {
  const reached = new Set(entryPoints.map((file) => path.resolve(file)));
  for (const file of reached) {
    const code = fs.readFileSync(file, 'utf8').replace(/\/\*\*[^]*?\*\//g, '');
    for (const [, specifier] of code.matchAll(/(?:from |import ?\(?)['"](\.[^'"]*)\.[jt]s['"]/g))
      reached.add(path.resolve(path.dirname(file), `${specifier}.d.ts`));
  }
  const all = fs.readdirSync('dist', { recursive: true }).map((name) => path.resolve('dist', name));
  // A folder comes after what it holds.
  for (const file of all.sort().reverse()) {
    if (!file.endsWith('.d.ts') && fs.readdirSync(file).length === 0) fs.rmdirSync(file);
    else if (file.endsWith('.d.ts') && !reached.has(file)) fs.rmSync(file);
  }
}

const startedAt = new Date();
fs.rmSync('dist', { recursive: true, force: true });
const tsc = ['node_modules/typescript/lib/tsc.js', '--emitDeclarationOnly'];
const { status } = spawnSync(process.execPath, tsc, { stdio: 'inherit' });
if (status !== 0) process.exit(status ?? 1);

const { bin, exports } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
dropUnreached(Object.values(exports).flatMap((entry) => entry.types ?? []));

const published = [bin.tspages, ...Object.values(exports).flatMap((entry) => entry.default ?? [])];
buildSync({
  entryPoints: [...published.map((file) => path.relative('dist', file).replace(/js$/, 'ts')), ...STANDALONE],
  outbase: '.',
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  target: 'node20.19',
  charset: 'utf8',
  sourcemap: process.argv.includes('--source-maps'),
  logLevel: 'warning',
});

// VS Code loads an extension as CommonJS, and installs none of its dependencies.
buildSync({
  entryPoints: ['editor/client/extension.ts'],
  outfile: 'editor/dist/extension.cjs',
  bundle: true,
  minify: true,
  external: ['vscode'],
  platform: 'node',
  target: 'node20',
  logLevel: 'warning',
});

fs.chmodSync(bin.tspages, 0o755);
fs.writeFileSync('dist/.built', '');
fs.utimesSync('dist/.built', startedAt, startedAt);
