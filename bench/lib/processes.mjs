import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from './free-port.mjs';

export const CLI = path.join(import.meta.dirname, '../../dist/cli/bin.js');

const cleanUps = [];
process.once('exit', () => cleanUps.reverse().forEach((cleanUp) => cleanUp()));
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));

/** A folder that is removed at exit: empty, or a copy of `source`. */
export function scratchFolder(source) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'tspages-bench-')));
  cleanUps.push(() => fs.rmSync(folder, { recursive: true, force: true }));
  if (source) fs.cpSync(source, folder, { recursive: true, filter: (file) => path.basename(file) !== '.tspages' });
  return folder;
}

/** Runs a tspages command, and gives the milliseconds that it took. */
export function runCli(...args) {
  const startedAt = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], { encoding: 'utf8' });
  if (status !== 0) throw new Error(`tspages ${args.join(' ')} failed:\n${stdout}${stderr}`);
  return performance.now() - startedAt;
}

/** Starts a server that listens on `PORT`, and waits for its first good answer to `target`. */
export async function startServer([command, ...args], target, env = {}) {
  const port = await freePort();
  const startedAt = performance.now();
  const child = spawn(command, args, {
    env: { ...process.env, NODE_ENV: 'production', PORT: String(port), ...env },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let errors = '';
  child.stderr.on('data', (chunk) => (errors = (errors + chunk).slice(-4000)));
  cleanUps.push(() => child.kill('SIGKILL'));
  const exited = once(child, 'exit');

  const get = async (url, init) => {
    const response = await fetch(`http://127.0.0.1:${port}${url}`, init);
    if (!response.ok) throw new Error(`${url} answered ${response.status}\n${errors}`);
    return response.text();
  };
  while ((await get(target).catch(() => null)) === null) {
    if (child.exitCode !== null || performance.now() - startedAt > 90_000)
      throw new Error(`${args.join(' ')} did not start:\n${errors}`);
    await sleep(3);
  }
  const stop = () => (child.kill(), exited);
  return { port, pid: child.pid, get, stop, startMs: performance.now() - startedAt };
}

/** A Redis of our own, as its URL; `null` where it is not installed. */
export async function startRedis() {
  if (spawnSync('redis-server', ['--version']).error) return null;
  const port = await freePort();
  const child = spawn('redis-server', ['--bind', '127.0.0.1', '--port', String(port), '--save', ''], {
    cwd: scratchFolder(),
  });
  cleanUps.push(() => child.kill('SIGKILL'));
  let output = '';
  await new Promise((ready) => child.stdout.on('data', (text) => /Ready to accept/.test((output += text)) && ready()));
  for (const handle of [child, child.stdin, child.stdout, child.stderr]) handle.unref();
  return `redis://127.0.0.1:${port}`;
}

export const peerCommand = (name, ...args) => [
  process.execPath,
  path.join(import.meta.dirname, `../peers/${name}.mjs`),
  ...args,
];

/** The command for a server that answers each target with its text. */
export function floorCommand(bodies) {
  const file = path.join(scratchFolder(), 'bodies.json');
  fs.writeFileSync(file, JSON.stringify(bodies));
  return peerCommand('floor', file);
}

/** The CPU time of all a process's threads, user and system. Linux only; elsewhere NaN. */
export function cpuMicroseconds(pid) {
  if (process.platform !== 'linux') return NaN;
  const fields = fs
    .readFileSync(`/proc/${pid}/stat`, 'utf8')
    .replace(/^.*\) /s, '')
    .split(' ');
  return (Number(fields[11]) + Number(fields[12])) * 10_000;
}

/** `VmRSS` for now, `VmHWM` for the peak. Linux only; elsewhere NaN. */
export function megabytes(pid, field) {
  if (process.platform !== 'linux') return NaN;
  return Number(new RegExp(`${field}:\\s*(\\d+)`).exec(fs.readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024;
}
