import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { createClient } from '@redis/client';
import { createFolder, eventually, freePort } from '../../../support/app.ts';

/** For a test's `skip` option. */
export const withoutRedis = spawnSync('redis-server', ['--version']).error ? 'redis-server is not installed' : false;

/** A Redis of the test's own on loopback, which keeps its data across `stop` and `start`. */
export async function startRedis() {
  const port = await freePort();
  const url = `redis://127.0.0.1:${port}`;
  const flags = ['--bind', '127.0.0.1', '--port', `${port}`, '--dir', createFolder(), '--save', '3600 1'];
  let child: ChildProcess;
  process.once('exit', () => child.kill('SIGKILL'));

  async function start() {
    let output = '';
    child = spawn('redis-server', flags, { stdio: ['ignore', 'pipe', 'inherit'] });
    child.stdout!.on('data', (text) => (output += text));
    await eventually(() => output.includes('Ready to accept'), 'Redis to start');
  }

  async function stop() {
    if (child.exitCode !== null) return;
    child.kill('SIGCONT');
    child.kill('SIGTERM');
    await once(child, 'exit');
  }

  async function command(...words: string[]) {
    const client = await createClient({ url }).connect();
    return client.sendCommand<unknown>(words).finally(() => client.destroy());
  }

  await start();
  return { url, start, stop, command, freeze: () => child.kill('SIGSTOP'), thaw: () => child.kill('SIGCONT') };
}

export type Redis = Awaited<ReturnType<typeof startRedis>>;
