import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { createClient } from '@redis/client';
import { createFolder, eventually, freePort } from '../../../support/app.ts';

/** For a test's `skip` option. */
export const withoutRedis = spawnSync('redis-server', ['--version']).error ? 'redis-server is not installed' : false;

/** A Redis of the test's own on loopback, which keeps its data across `stop` and `start`. */
export async function startRedis(extraFlags: string[] = [], { host = '127.0.0.1', config = '' } = {}) {
  const port = await freePort();
  const url = `redis://${host.includes(':') ? `[${host}]` : host}:${port}`;
  const dir = createFolder({ 'redis.conf': config });
  const flags = [path.join(dir, 'redis.conf'), ...extraFlags, '--bind', host, '--port', `${port}`, '--dir', dir];
  if (!extraFlags.includes('--sentinel')) flags.push('--save', '3600 1', '--repl-diskless-sync-delay', '0');
  let child: ChildProcess;
  process.once('exit', () => child.kill('SIGKILL'));

  async function start() {
    let output = '';
    child = spawn('redis-server', flags, { stdio: ['ignore', 'pipe', 'inherit'] });
    child.stdout!.on('data', (text) => (output += text));
    await eventually(() => /Ready to accept|Sentinel ID is/.test(output), 'Redis to start');
  }

  async function end(signal: NodeJS.Signals) {
    if (child.exitCode !== null || child.signalCode !== null) return;
    child.kill('SIGCONT');
    child.kill(signal);
    await once(child, 'exit');
  }

  async function command(...words: string[]) {
    const client = await createClient({ socket: { host, port }, RESP: 2 }).connect();
    return client.sendCommand<unknown>(words).finally(() => client.destroy());
  }

  await start();
  return {
    url,
    port,
    start,
    stop: () => end('SIGTERM'),
    crash: () => end('SIGKILL'),
    command,
    freeze: () => child.kill('SIGSTOP'),
    thaw: () => child.kill('SIGCONT'),
  };
}

export type Redis = Awaited<ReturnType<typeof startRedis>>;
