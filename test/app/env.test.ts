import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import { createTestApp } from 'tspages/testing';
import { createApp, eventually, runCli, serve, writeFiles } from '../support/app.ts';
import { configWith } from '../support/cli-fixtures.ts';
import { send } from '../support/http.ts';

const app = (files = {}) =>
  createApp({
    'tspages.config.ts': configWith(),
    'src/main.ts': 'const seen = [process.env.SHOP, process.env.TOWN].join();\nexport const show = () => seen;',
    '.env': '\ufeffSHOP="Käse & Co" # a comment\r\nTOWN=Linz\r\n',
    ...files,
  });

test('dev reads .env and follows it, and a real variable wins', async (t) => {
  const dir = app({ 'webapp/.env': 'A=1' });
  const server = await serve('dev', dir, [], { TOWN: 'Graz' });
  t.after(() => server.stop());
  const show = async () => (await send(server.port, '/run/show')).body;
  assert.equal(await show(), 'Käse & Co,Graz');
  assert.equal((await send(server.port, '/.env')).status, 404);
  writeFiles(dir, { '.env': 'TOWN=Wels' });
  await eventually(async () => (await show()) === ',Graz', 'the edit', 10_000);
});

test('start reads each --env-file in place of .env, and names one that is missing (TSP_ENV_FILE)', async (t) => {
  const dir = app({ a: 'SHOP=a', b: 'SHOP=b' });
  await runCli(['build', dir]);
  const flags = (...names: string[]) => names.flatMap((name) => ['--env-file', path.join(dir, name)]);
  const server = await serve('start', dir, flags('a', 'b'));
  t.after(() => server.stop());
  assert.equal((await send(server.port, '/run/show')).body, 'b,');
  writeFiles(dir, { '.env': Buffer.from('SHOP=Käse', 'latin1') });
  await assert.rejects(serve('start', dir), /\.env cannot be read: it is not UTF-8/);
  await assert.rejects(serve('start', dir, flags('missing')), /missing/);
});

test('createTestApp reads .env', async (t) => {
  const shop = await createTestApp({ dir: app() });
  t.after(() => shop.close());
  assert.equal(await (await shop.get('/run/show')).text(), 'Käse & Co,Linz');
});
