// Runs the tests whose path contains one of the arguments, or all of them. `--quick` stands for QUICK.
// The files are listed here because Node 20, given a folder, finds no TypeScript tests and exits 0.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

process.chdir(path.dirname(import.meta.dirname));

/** The compiler and most of the runtime, by tests that start few processes. Keep it under 30 s on two cores. */
const QUICK = [
  'test/layers',
  'compiler/analyze/',
  'compiler/generate/',
  'runtime/page/',
  'runtime/mvc/',
  'runtime/support/',
];

const filters = process.argv.slice(2).flatMap((argument) => (argument === '--quick' ? QUICK : argument));
const files = fs
  .readdirSync('test', { recursive: true })
  .map((name) => `test/${name.replaceAll(path.sep, '/')}`)
  .filter((file) => file.endsWith('.test.ts'))
  .filter((file) => filters.length === 0 || filters.some((filter) => file.includes(filter)))
  .sort();
if (files.length === 0) {
  console.error(`No test file matches ${filters.join(' or ')}.`);
  process.exit(1);
}

const flags = ['--test', '--test-reporter=spec', `--test-concurrency=${Math.max(2, os.availableParallelism() - 1)}`];
const { status } = spawnSync(process.execPath, ['--import', 'tsx', ...flags, ...files], { stdio: 'inherit' });
process.exit(status ?? 1);
