import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import { runtimeError } from '../../runtime/support/errors/index.ts';
import { createApp, createFolder, eventually, freePort, runCli, serve } from '../support/app.ts';
import { send } from '../support/http.ts';

/** The terminal shows these errors without their codes, so each is known by its message in the catalogue. */
function assertShows(output: string, { message }: Error) {
  assert.ok(output.includes(message), `Expected: ${message}\nFound: ${output}`);
}

async function assertFails(args: string[], error: Error) {
  const { status, output } = await runCli(args);
  assertShows(output, error);
  assert.equal(status, 1);
}

const loopback = async () => ['--host', '127.0.0.1', '--port', `${await freePort()}`];

test('an unknown command', () => assertFails(['bake'], runtimeError('TSP_USAGE', 'There is no command "bake".', '')));

test('init in a folder that has an application', async () => {
  const dir = createFolder({ 'tspages.config.ts': '' });
  await assertFails(['init', dir], runtimeError('TSP_FILES_EXIST', dir, ['tspages.config.ts']));
});

test('a policy that is a list', async () => {
  const dir = createApp({ 'policy.json': '["data"]' });
  const file = path.join(dir, 'policy.json');
  const error = runtimeError('TSP_POLICY', file, 'it must be an object such as { "read": ["data"] }');
  await assertFails(['start', dir, '--policy', file, ...(await loopback())], error);
});

test('several workers with sessions in memory', async () => {
  const dir = createApp();
  assert.equal((await runCli(['build', dir])).status, 0);
  const error = runtimeError('TSP_WORKERS_SHARE_NO_SESSIONS', 2);
  await assertFails(['start', dir, '--workers', '2', ...(await loopback())], error);
});

test('dev serves a page that it cannot cache, and reports one that ends the process', async (t) => {
  const dir = createApp({
    '.tspages': 'a file',
    'webapp/index.tsp': '${1 + 1}',
    'webapp/quit.tsp': '<% process.exit(3); %>',
  });
  const server = await serve('dev', dir);
  t.after(() => server.stop());

  assert.equal((await send(server.port, '/')).body, '2');
  await eventually(() => /warning TSP_CACHE_NOT_WRITTEN: .* could not be saved: E[A-Z]+/.test(server.output()));

  const { status, body } = await send(server.port, '/quit.tsp');
  assert.equal(status, 500);
  assertShows(body, runtimeError('TSP_APP_EXITED', 'status 3'));
});
