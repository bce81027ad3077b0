// Runs the tests, or those that the arguments choose, and reports which lines of the source they ran.
// Most tests run dist/, so that is built with source maps for the while. c8 counts a bundle's unused lines as run.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { CoverageReport } from 'monocart-coverage-reports';

process.chdir(path.dirname(import.meta.dirname));

const SOURCE = /^(runtime|compiler|views|app|editor|cli)\/.*\.ts$/;
const counts = path.resolve('.tspages/coverage-counts');

function node(args, env = {}) {
  return spawnSync(process.execPath, args, { stdio: 'inherit', env: { ...process.env, ...env } }).status ?? 1;
}

if (node(['scripts/build.mjs', '--source-maps']) !== 0) process.exit(1);
fs.rmSync(counts, { recursive: true, force: true });
process.exitCode = node(['scripts/test.mjs', ...process.argv.slice(2)], { NODE_V8_COVERAGE: counts });

const isOurs = (file) => SOURCE.test(file) || file.startsWith('dist/');
const report = new CoverageReport({
  name: 'tspages',
  outputDir: '.tspages/coverage',
  reports: ['v8', 'console-summary'],
  entryFilter: ({ url }) => url.startsWith('file:') && isOurs(path.relative('.', fileURLToPath(url))),
  sourceFilter: (file) => SOURCE.test(file),
});
await report.addFromDir(counts);
await report.generate();
console.log('Each file is in .tspages/coverage/index.html.');

fs.rmSync(counts, { recursive: true });
node(['scripts/build.mjs']);
