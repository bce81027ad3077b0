// Scratch applications, driven as a user drives them: a folder, the command line and HTTP.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export type Files = Record<string, string | Uint8Array>;

export const projectRoot = path.resolve(import.meta.dirname, '../..');
const cliPath = path.join(projectRoot, 'dist/cli/bin.js');

const cleanUps: (() => void)[] = [];
process.once('exit', () => {
  for (const cleanUp of cleanUps.reverse()) cleanUp();
});

export function writeFiles(root: string, files: Files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), content);
  }
}

/** A folder holding just `files`, removed when the process exits. */
export function createFolder(files: Files = {}) {
  const dir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'tspages-test-')));
  cleanUps.push(() => fs.rmSync(dir, { recursive: true, force: true }));
  writeFiles(dir, files);
  return dir;
}

/** An application with a `webapp/` and this checkout installed. */
export function createApp(files: Files = {}) {
  const dir = createFolder({ 'package.json': '{ "private": true, "type": "module" }\n', ...files });
  for (const folder of ['webapp', 'node_modules']) fs.mkdirSync(path.join(dir, folder), { recursive: true });
  fs.symlinkSync(projectRoot, path.join(dir, 'node_modules/tspages'), 'junction');
  return dir;
}

/** Makes packages of this checkout's part of the application. */
export function install(dir: string, ...names: string[]) {
  for (const name of names) {
    const link = path.join(dir, 'node_modules', name);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.symlinkSync(path.join(projectRoot, 'node_modules', name), link, 'junction');
  }
  return dir;
}

function spawnCli(args: string[], env = {}, [program, ...first] = [process.execPath, cliPath]) {
  const child = spawn(program, [...first, ...args], {
    env: { ...process.env, NO_COLOR: '1', ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', (text) => (output += text));
  cleanUps.push(() => child.kill('SIGKILL'));
  const exited = once(child, 'close').then(([status]) => status as number | null);
  return { child, exited, output: () => output };
}

export async function runCli(args: string[], env = {}) {
  const { exited, output } = spawnCli(args, env);
  return { status: await exited, output: output() };
}

let portsTried = 0;

/**
 * A port that nothing listens on. It is below those that the system hands out for port 0, or another server could get
 * it first. Each test process starts in a block of its own.
 */
export async function freePort(): Promise<number> {
  const port = 11_000 + ((process.pid * 100 + portsTried++) % 20_000);
  const probe = net.createServer().listen(port, '127.0.0.1');
  try {
    await once(probe, 'listening');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
    return freePort();
  }
  await once(probe.close(), 'close');
  return port;
}

export function accepts(port: number) {
  return new Promise<boolean>((resolve) => {
    const socket = net.connect(port, '127.0.0.1');
    socket.once('error', () => resolve(false));
    socket.once('connect', () => {
      socket.destroy();
      resolve(true);
    });
  });
}

/** Polls until `probe` gives something truthy, and returns that. */
export async function eventually<T>(probe: () => T | Promise<T>, what = String(probe), timeout = 30_000) {
  for (const deadline = Date.now() + timeout; Date.now() < deadline; await sleep(15)) {
    const result = await probe();
    if (result) return result;
  }
  throw new Error(`gave up waiting for: ${what}`);
}

/** `tspages dev`, `tspages start` or a standalone folder on a free loopback port. */
export async function serve(
  command: 'dev' | 'start' | 'standalone',
  dir: string,
  flags: string[] = [],
  env = {},
  chosenPort?: number,
) {
  const port = chosenPort ?? (await freePort());
  const options = ['--host', '127.0.0.1', '--port', `${port}`, ...flags];
  const { child, exited, output } =
    command === 'standalone'
      ? spawnCli(options, env, [process.execPath, path.join(dir, 'server.mjs')])
      : spawnCli([command, dir, ...options], env);
  await eventually(async () => child.exitCode !== null || (await accepts(port)), `tspages ${command} to listen`);
  if (child.exitCode !== null) throw new Error(`tspages ${command} exited with ${await exited}:\n${output()}`);
  const stop = (signal: NodeJS.Signals = 'SIGTERM') => {
    child.kill(signal);
    return exited;
  };
  return { port, url: `http://127.0.0.1:${port}`, child, output, stop };
}

/** Builds `dir` into a standalone folder, and moves that to where nothing is installed. */
export async function buildStandalone(dir: string) {
  const [out, moved] = [path.join(createFolder(), 'out'), path.join(createFolder(), 'moved')];
  const { status, output } = await runCli(['build', dir, '--standalone', out]);
  if (status !== 0) throw new Error(output);
  fs.renameSync(out, moved);
  return moved;
}
