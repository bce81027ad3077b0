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

const startedAt = new Date();
fs.rmSync('dist', { recursive: true, force: true });
const tsc = ['node_modules/typescript/lib/tsc.js', '--emitDeclarationOnly'];
const { status } = spawnSync(process.execPath, tsc, { stdio: 'inherit' });
if (status !== 0) process.exit(status ?? 1);

const { bin, exports } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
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
