// Compiles the source into dist/.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const root = path.dirname(import.meta.dirname);
const dist = path.join(root, 'dist');
const stamp = path.join(dist, '.built');
const startedAt = new Date();

fs.rmSync(dist, { recursive: true, force: true });
const tsc = path.join(root, 'node_modules/typescript/lib/tsc.js');
const { status } = spawnSync(process.execPath, [tsc, '--project', root], { stdio: 'inherit' });
if (status !== 0) process.exit(status ?? 1);

const bin = path.join(dist, 'cli/bin.js');
if (fs.existsSync(bin)) fs.chmodSync(bin, 0o755);
fs.writeFileSync(stamp, '');
fs.utimesSync(stamp, startedAt, startedAt);
