import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { startRedis, withoutRedis } from '../../runtime/session/support/redis.ts';
import { copySample } from '../../sample-app/support.ts';
import { buildStandalone, createApp, createFolder, runCli, serve, writeFiles } from '../../support/app.ts';
import { send } from '../../support/http.ts';

const filesIn = (dir: string) =>
  (fs.readdirSync(dir, { recursive: true }) as string[]).filter((name) => fs.lstatSync(path.join(dir, name)).isFile());

test('the application that init writes takes under 3 MB, without its .env', async (t) => {
  const dir = createApp({ '.env': 'SECRET=hush' });
  assert.equal((await runCli(['init', dir])).status, 0);
  const out = await buildStandalone(dir);
  const size = filesIn(out).reduce((sum, name) => sum + fs.statSync(path.join(out, name)).size, 0);
  t.diagnostic(`${size} bytes`);
  assert.ok(size < 3e6, `${size} bytes`);
  assert.deepEqual(
    filesIn(out).filter((name) => name.endsWith('.env')),
    [],
  );

  const server = await serve('standalone', out);
  t.after(() => server.stop());
  const { body, headers } = await send(server.port, '/');
  assert.match(headers['content-security-policy'] as string, /'nonce-/);
  assert.equal((await send(server.port, /href="(\/style\.\w{8}\.css)"/.exec(body)![1]!)).status, 200);
});

test('the sample runs with its native addon, workers and a policy', { skip: withoutRedis }, async (t) => {
  const redis = await startRedis();
  const dir = copySample();
  const config = fs.readFileSync(path.join(dir, 'tspages.config.ts'), 'utf8');
  const session = `session: { store: new RedisSessionStore({ url: '${redis.url}' }) },`;
  const withRedis = `import { RedisSessionStore } from 'tspages/redis';\n${config.replace('defineApp({', `$&${session}`)}`;
  writeFiles(dir, { 'tspages.config.ts': withRedis });
  t.after(() => redis.stop());
  const out = await buildStandalone(dir);
  const data = createFolder();
  writeFiles(out, { 'policy.json': JSON.stringify({ read: [data], write: [data], addons: true }) });
  const flags = ['--workers', '2', '--policy', path.join(out, 'policy.json')];
  const server = await serve('standalone', out, flags, { LIBRARY_DATA: data });
  t.after(() => server.stop('SIGKILL'));
  assert.match((await send(server.port, '/sign-in')).headers['set-cookie']![0]!, /^JSESSIONID=/);
  const { body } = await send(server.port, '/?q=bronte');
  assert.match(body, /Jane Eyre/, server.output());
  assert.equal((await send(server.port, /src="([^"]+\.js)"/.exec(body)![1]!)).status, 200);
});

test('a folder with other files is refused (TSP_STANDALONE), and a second run keeps what the application saved', async () => {
  const dir = createApp({ 'webapp/index.tsp': 'home' });
  const taken = createFolder({ 'notes.txt': 'mine' });
  const refused = await runCli(['build', dir, '--standalone', taken]);
  assert.equal(refused.status, 1);
  assert.match(refused.output, /it holds other files/);
  assert.deepEqual(filesIn(taken), ['notes.txt']);

  const out = await buildStandalone(dir);
  writeFiles(out, { 'data/a.txt': 'saved' });
  assert.equal((await runCli(['build', dir, '--standalone', out])).status, 0);
  assert.equal(fs.readFileSync(path.join(out, 'data/a.txt'), 'utf8'), 'saved');
});
