import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { createApp, eventually, runCli, serve } from '../../support/app.ts';
import { configWith } from '../../support/cli-fixtures.ts';
import { send } from '../../support/http.ts';

const uploader = (settings = '', files = {}) =>
  createApp({
    'tspages.config.ts': configWith(settings),
    'src/main.ts': `import fs from 'node:fs';
      import path from 'node:path';
      export function save(request) {
        const file = request.getServletContext().getRealPath('/uploads/' + request.getParameter('name'));
        fs.mkdirSync(path.dirname(file), { recursive: true });
        fs.writeFileSync(file, '\${6 * 7}');
        return 'saved';
      }`,
    ...files,
  });

test('a file saved into a build is served after three more builds', async (t) => {
  const dir = uploader();
  await runCli(['build', dir]);
  let server = await serve('start', dir);
  t.after(() => server.stop());
  assert.equal((await send(server.port, '/run/save?name=a.txt')).body, 'saved');
  await server.stop();
  for (let count = 0; count < 3; count++) assert.equal((await runCli(['build', dir])).status, 0);
  server = await serve('start', dir);
  assert.equal((await send(server.port, '/uploads/a.txt')).body, '${6 * 7}');
});

for (const mode of ['dev', 'start'] as const) {
  test(`${mode}: staticFiles.folders takes uploads, and runs none of them`, async (t) => {
    const dir = uploader("staticFiles: { folders: { '/uploads': 'data/uploads' } }", { 'data/secret.txt': 'hush' });
    if (mode === 'start') await runCli(['build', dir]);
    const server = await serve(mode, dir);
    t.after(() => server.stop());
    for (const name of ['a.txt', 'b.tsp']) await send(server.port, `/run/save?name=${name}`);
    assert.deepEqual(fs.readdirSync(path.join(dir, 'data/uploads')), ['a.txt', 'b.tsp']);
    assert.equal((await send(server.port, '/uploads/a.txt')).body, '${6 * 7}');
    assert.equal((await send(server.port, '/uploads/b.tsp')).status, 404);
    assert.notEqual((await send(server.port, '/uploads/%2e%2e/secret.txt')).status, 200);
  });
}

test('dev warns of a write under webapp/, and says why a file is private', async (t) => {
  const video = Buffer.alloc(188 * 4, 0xff).map((byte, index) => (index % 188 ? byte : 0x47));
  const files = { 'webapp/packages.json': '[]', 'webapp/seg0.ts': video, 'webapp/code.ts': 'Go' };
  const server = await serve('dev', uploader('', files));
  t.after(() => server.stop());
  await send(server.port, '/run/save?name=a.txt');
  await eventually(() => server.output().includes('wrote webapp/uploads/a.txt'), 'the warning', 5000);
  const statuses = ['/packages.json', '/seg0.ts', '/code.ts'].map(
    async (target) => (await send(server.port, target)).status,
  );
  assert.deepEqual(await Promise.all(statuses), [200, 200, 404]);
  await eventually(() => /code\.ts.*private/.test(server.output()), 'the reason', 5000);
});
