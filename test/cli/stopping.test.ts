// However a server is stopped, its sessions are there at the next start.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { createApp, eventually, runCli, serve } from '../support/app.ts';
import { send } from '../support/http.ts';

async function build() {
  const dir = createApp({
    'webapp/set.tsp': '<% session.setAttribute("user", request.getParameter("user")) %>',
    'webapp/get.tsp': '${user}',
    'webapp/slow.tsp': '<% await new Promise((done) => setTimeout(done, Number(request.getParameter("ms")))) %>',
  });
  assert.equal((await runCli(['build', dir])).status, 0);
  return dir;
}

async function signIn(server, user) {
  const jar = new Map();
  await send(server.port, `/set.tsp?user=${user}`, { jar });
  return jar;
}

async function usersAfterStart(dir, jars, flags = []) {
  const server = await serve('start', dir, flags);
  const users = await Promise.all(jars.map(async (jar) => (await send(server.port, '/get.tsp', { jar })).body));
  await server.stop();
  return users;
}

test('SIGHUP stops a server that has no workers gracefully', async () => {
  const dir = await build();
  const server = await serve('start', dir);
  const jar = await signIn(server, 'ada');
  assert.equal(await server.stop('SIGHUP'), 0);
  assert.deepEqual(await usersAfterStart(dir, [jar]), ['ada']);
});

test('two servers in one folder each get their own sessions back, and a lone successor gets all', async () => {
  const dir = await build();
  const first = [await serve('start', dir), await serve('start', dir)];
  const jars = [await signIn(first[0], 'ada'), await signIn(first[1], 'bo')];
  await Promise.all(first.map((server) => server.stop()));

  const second = [];
  for (const { port } of first) second.push(await serve('start', dir, [], {}, port));
  const userOn = async (server, jar) => (await send(server.port, '/get.tsp', { jar: new Map(jar) })).body;
  assert.deepEqual([await userOn(second[0], jars[0]), await userOn(second[1], jars[1])], ['ada', 'bo']);
  await Promise.all(second.map((server) => server.stop()));
  assert.deepEqual(await usersAfterStart(dir, jars), ['ada', 'bo']);
});

test('a client that has sent one byte does not hold up the stop', async () => {
  const dir = await build();
  const server = await serve('start', dir);
  const jar = await signIn(server, 'ada');
  net
    .connect(server.port, '127.0.0.1')
    .on('error', () => {})
    .write('G');
  await send(server.port, '/get.tsp');
  assert.equal(await server.stop(), 0);
  assert.doesNotMatch(server.output(), /Connections were cut/);
  assert.deepEqual(await usersAfterStart(dir, [jar]), ['ada']);
});

test('sessions are saved while a slow request delays the stop, in case a kill follows', async () => {
  const dir = await build();
  const server = await serve('start', dir);
  const jar = await signIn(server, 'ada');
  send(server.port, '/slow.tsp?ms=60000').catch(() => {});
  await send(server.port, '/slow.tsp?ms=100');
  void server.stop();
  const folder = path.join(dir, '.tspages/sessions');
  await eventually(() => fs.existsSync(folder) && fs.readdirSync(folder).some((name) => name.endsWith('.jsonl')));
  assert.equal(await server.stop('SIGKILL'), null);
  assert.deepEqual(await usersAfterStart(dir, [jar]), ['ada']);
});

test('SIGTERM at any moment of a roll loses no session', async () => {
  const dir = await build();
  const jars = [];
  for (const delay of [0, 150, 400, 800, 1300]) {
    const server = await serve('start', dir, ['--workers', '1']);
    await eventually(() => server.output().includes('Listening'));
    jars.push(await signIn(server, 'ada'));
    const slow = send(server.port, '/slow.tsp?ms=1000').catch(() => {});
    server.child.kill('SIGHUP');
    await sleep(delay);
    assert.equal(await server.stop(), 0);
    await slow;
  }
  assert.deepEqual(await usersAfterStart(dir, jars), Array(jars.length).fill('ada'));
});
