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

/** The variables that an application sees, and the lines that it is warned of. */
async function read(content: string | Buffer) {
  const dir = app({
    '.env': content,
    'src/main.ts':
      "export const show = () => JSON.stringify(Object.entries(process.env).filter(([name]) => name.startsWith('V_')));",
  });
  const server = await serve('dev', dir);
  const { body } = await send(server.port, '/run/show').finally(() => server.stop());
  const output = server.output();
  const warned = [...new Set(Array.from(output.matchAll(/in line (\d+) of/g), ([, line]) => Number(line)))];
  return { output, variables: Object.fromEntries(JSON.parse(body)), warned };
}

test('.env may have export, spaces, each kind of quotes, and comments in any encoding', async () => {
  const text = `export\tV_A=1\nV_B\u00a0=\u00a02\nV_C='{"a":"#b"}' # it's\nV_D="x\n\n# y"\nV_E=it's # c\nV_F= # c\nV_G=\`"'\``;
  const { variables, warned } = await read(Buffer.concat([Buffer.from('# Käse\n', 'latin1'), Buffer.from(text)]));
  assert.deepEqual(variables, {
    V_A: '1',
    V_B: '2',
    V_C: '{"a":"#b"}',
    V_D: 'x\n\n# y',
    V_E: "it's",
    V_F: '',
    V_G: `"'`,
  });
  assert.deepEqual(warned, []);
});

test('a line of .env that would be misread is named, without its value', async () => {
  const { variables, warned, output } = await read('V_A="hush\\"b"\nV_B="open\nV_C="3"\nset V_D=hush\nV_E=pa#hush');
  assert.deepEqual(variables, { V_C: '3', V_E: 'pa' });
  assert.deepEqual(warned, [1, 2, 4, 5]);
  assert.doesNotMatch(output, /hush/);
});

test('UTF-16 that was appended to a .env is refused', async () => {
  const content = Buffer.concat([Buffer.from('V_A=1\n'), Buffer.from('V_B=2\r\n', 'utf16le')]);
  await assert.rejects(read(content), /it is not UTF-8/);
});
