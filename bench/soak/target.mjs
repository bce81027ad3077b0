// Builds and starts the soak's application in a scratch folder, with a Redis of its own if redis-server is installed.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { freePort } from '../lib/free-port.mjs';
import { STATIC_TEXT } from './mix.mjs';

const root = path.resolve(import.meta.dirname, '../..');
const cli = path.join(root, 'dist/cli/bin.js');

function launch(command, args, env, readyLine) {
  const child = spawn(command, args, { env: { ...process.env, ...env }, stdio: ['ignore', 'pipe', 'pipe'] });
  process.prependOnceListener('exit', () => child.kill('SIGKILL'));
  return new Promise((resolve, reject) => {
    let last = '';
    for (const input of [child.stdout, child.stderr]) {
      createInterface({ input }).on('line', (line) => readyLine.test((last = line)) && resolve(child));
    }
    child.once('close', () => reject(new Error(`${command} stopped: ${last}`)));
  });
}

export async function startTarget(workers) {
  const dir = fs.mkdtempSync(path.join(os.tmpdir(), 'tspages-soak-'));
  process.once('exit', () => fs.rmSync(dir, { recursive: true, force: true }));
  const uploads = path.join(dir, 'uploads');
  fs.cpSync(path.join(import.meta.dirname, 'app'), dir, { recursive: true });
  fs.writeFileSync(path.join(dir, 'webapp/file.txt'), STATIC_TEXT);
  for (const folder of [uploads, path.join(dir, 'node_modules')]) fs.mkdirSync(folder);
  fs.symlinkSync(root, path.join(dir, 'node_modules/tspages'));
  fs.symlinkSync(path.join(root, 'node_modules/zod'), path.join(dir, 'node_modules/zod'));
  execFileSync(process.execPath, [cli, 'build', dir]);

  const env = { TMPDIR: uploads, SOAK_REDIS_URL: '' };
  if (!spawnSync('redis-server', ['--version']).error) {
    const port = await freePort();
    await launch('redis-server', ['--bind', '127.0.0.1', '--port', port, '--dir', dir, '--save', ''], {}, /Ready to/);
    env.SOAK_REDIS_URL = `redis://127.0.0.1:${port}`;
  }
  const port = await freePort();
  const flags = ['--host', '127.0.0.1', '--port', port, '--workers', workers];
  const primary = await launch(process.execPath, [cli, 'start', dir, ...flags], env, /http:\/\/\S+:\d+/);

  return {
    port,
    primary,
    hasSessions: env.SOAK_REDIS_URL !== '',
    workers: () => (readProc(primary.pid, `task/${primary.pid}/children`).match(/\d+/g) ?? []).map(Number),
    temporaryFiles: () =>
      fs.readdirSync(uploads, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile()).length,
  };
}

const readProc = (pid, file) => fs.readFileSync(`/proc/${pid}/${file}`, 'utf8');

export const residentMegabytes = (pid) => Number(/VmRSS:\s*(\d+)/.exec(readProc(pid, 'status'))[1]) / 1024;
export const openFiles = (pid) => fs.readdirSync(`/proc/${pid}/fd`).length;
