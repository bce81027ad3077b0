import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { promisify } from 'node:util';
import { createFolder, freePort, projectRoot } from '../../support/app.ts';
import { servedBy, startLogged, type Service } from '../../support/errors.ts';

const CASES: [code: string, message: RegExp, service: Service][] = [
  [
    'TSP_SESSION_INVALIDATED',
    /getAttribute\(\) was called on a session that has ended/,
    (request) => {
      const session = request.getSession();
      session.invalidate();
      session.getAttribute('user');
    },
  ],
  ['TSP_SESSION_MISSING', /changeSessionId\(\) needs a session/, (request) => request.changeSessionId()],
  [
    'TSP_SESSION_INTERVAL',
    /seconds, not a string/,
    (request) => request.getSession().setMaxInactiveInterval('30m' as never),
  ],
];

for (const [code, message, service] of CASES) {
  test(`${code}: ${message.source}`, async () => {
    const site = await startLogged({ config: servedBy(service) });
    assert.equal((await site.get()).status, 500);
    await site.assertLogged(code, message);
  });
}

test('TSP_SESSION_AFTER_COMMIT: a session is asked for after a flush', async () => {
  const config = servedBy(async (request, response) => {
    await response.flushBuffer();
    request.getSession();
  });
  const site = await startLogged({ config });
  await assert.rejects(site.get());
  await site.assertLogged('TSP_SESSION_AFTER_COMMIT', /Call request\.getSession\(\) before flushing/);
});

test('TSP_SESSION_STORE_UNAVAILABLE: the store rejects', async () => {
  const fail = () => Promise.reject(new Error('the disk is full'));
  const store = { load: fail, create: fail, update: fail, delete: fail };
  const config = servedBy((request) => request.getSession().setAttribute('user', 'ada'), { session: { store } });
  const site = await startLogged({ config });
  assert.equal((await site.get()).status, 503);
  await site.assertLogged('TSP_SESSION_STORE_UNAVAILABLE', /cannot be used: the disk is full/);
});

test('TSP_REDIS_CLIENT_MISSING: everything but the optional package is installed', async () => {
  const dir = createFolder({
    'main.mjs': `import { RedisSessionStore } from 'tspages/redis';
      const store = new RedisSessionStore({ url: 'redis://127.0.0.1:${await freePort()}' });
      await store.open(console).catch((error) => console.log(error.code, error.message));
      process.exit();`,
    'node_modules/tspages/package.json': fs.readFileSync(path.join(projectRoot, 'package.json')),
  });
  const link = (from: string, to = from) =>
    fs.symlinkSync(path.join(projectRoot, from), path.join(dir, to), 'junction');
  link('dist', 'node_modules/tspages/dist');
  for (const name of fs.readdirSync(path.join(projectRoot, 'node_modules'))) {
    if (!/^(\.|@redis$|tspages$)/.test(name)) link(`node_modules/${name}`);
  }
  // Without the flag, Node would follow the links and find this checkout's own copy.
  const { stdout } = await promisify(execFile)(process.execPath, ['--preserve-symlinks', 'main.mjs'], { cwd: dir });
  assert.match(stdout, /^TSP_REDIS_CLIENT_MISSING .*npm install @redis\/client/);
});
