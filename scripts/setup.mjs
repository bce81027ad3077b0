// Installs and builds whatever is missing or stale, so that `npm start` and `npm test` work on a fresh clone.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

process.chdir(path.dirname(import.meta.dirname));

const modified = (file) => fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function run(command) {
  const { status } = spawnSync(command, { stdio: 'inherit', shell: true });
  if (status !== 0) process.exit(status ?? 1);
}

function isInstalled() {
  const { dependencies, devDependencies } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
  return Object.keys({ ...dependencies, ...devDependencies }).every((name) => fs.existsSync(`node_modules/${name}`));
}

function isBuilt() {
  const sources = fs.readdirSync('.').filter((name) => name.endsWith('.ts'));
  for (const folder of ['runtime', 'compiler', 'views', 'app', 'editor/client', 'editor/server', 'cli'].filter(
    fs.existsSync,
  )) {
    sources.push(folder, ...fs.readdirSync(folder, { recursive: true }).map((name) => path.join(folder, name)));
  }
  const builtAt = modified('dist/.built');
  return sources.every((file) => modified(file) <= builtAt);
}

if (!isInstalled()) run('npm ci --include=dev --ignore-scripts');
if (!isBuilt()) run('node scripts/build.mjs');
