import assert from 'node:assert/strict';
import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { test } from 'node:test';
import { createServer, HttpServlet, type AppConfig, type HttpServletRequest, type HttpServletResponse } from 'tspages';
import { createFolder, runCli } from '../support/app.ts';
import { send } from '../support/http.ts';
import { configWith } from '../support/cli-fixtures.ts';

const LOOPBACK = { host: '127.0.0.1', port: 0, log: { level: 'silent' } } as const;

function counting(label: string, contextPath = ''): AppConfig {
  class Counter extends HttpServlet {
    override doGet(request: HttpServletRequest, response: HttpServletResponse) {
      const visits = Number(request.getSession().getAttribute('visits')) + 1;
      request.getSession().setAttribute('visits', visits);
      response.getWriter().print(`${label} ${visits}`);
    }
  }
  const servlets = [{ name: 'counter', servlet: new Counter(), urlPatterns: ['/count'] }];
  return { contextPath, servlets, session: { persist: false } };
}

const dir = createFolder({
  'tspages.config.ts': configWith("contextPath: '/shop', server: { port: 1, health: true }"),
  'src/main.ts': "export function fail() { throw new Error('the detail'); }",
  'webapp/index.tsp': '${1 + 1}',
});

for (const build of [false, true]) {
  test(`serves a folder from its ${build ? 'build' : 'sources'}, with no detail in errors`, async (t) => {
    if (build) await runCli(['build', dir]);
    const server = await createServer({ dir, build, ...LOOPBACK });
    t.after(() => server.close());
    const [{ port }] = (await server.listen()) as [AddressInfo & { url: string; secure: boolean }];
    assert.equal((await send(port, '/shop/')).body, '2');
    assert.equal((await send(port, '/healthz')).status, 200);
    assert.doesNotMatch((await send(port, '/shop/run/fail')).body, /the detail/);
  });
}

test('mounts in another server, and a configuration alone serves no file of the working directory', async (t) => {
  const server = await createServer({ config: counting('mounted', '/app') });
  const host = http.createServer((request, response) => server.handler(request, response, () => response.end('host')));
  t.after(() => (host.close(), server.close()));
  await once(host.listen(0, '127.0.0.1'), 'listening');
  const { port } = host.address() as AddressInfo;
  assert.equal((await send(port, '/app/count')).body, 'mounted 1');
  assert.equal((await send(port, '/elsewhere')).body, 'host');
  assert.equal((await send(port, '/app/LICENSE')).status, 404);
});

test('deploys, reloads and undeploys while serving', async (t) => {
  const server = await createServer({ apps: [{ dir, contextPath: '/moved' }], ...LOOPBACK });
  t.after(() => server.close());
  const port = (await server.listen())[0]!.port;
  assert.equal((await send(port, '/moved/')).body, '2');

  const jar = new Map();
  const app = await server.deploy({ config: counting('old') });
  assert.equal((await send(port, '/count', { jar })).body, 'old 1');
  await app.reload({ config: counting('new') });
  assert.equal((await send(port, '/count', { jar })).body, 'new 2');
  await app.undeploy();
  assert.equal((await send(port, '/count')).status, 404);
  assert.deepEqual(
    server.apps.map(({ contextPath }) => contextPath),
    ['/moved'],
  );
});

test('refuses a missing folder, an unknown option, and an unnamed folder with no webapp/', async () => {
  await assert.rejects(createServer(`${dir}/nowhere`), { code: 'TSP_NO_FOLDER' });
  await assert.rejects(createServer({ config: {}, prot: 1 } as object), /prot/);
  await assert.rejects(createServer(), { code: 'TSP_NO_WEBAPP' });
});

test("logs the compiler's warnings about a page", async (t) => {
  const lines: string[] = [];
  const note = (_fields, message) => void lines.push(message);
  const server = await createServer({
    dir: createFolder({ 'index.tsp': '<form:input path="name"/>' }),
    logger: { debug() {}, info() {}, warn: note, error: note },
  });
  t.after(() => server.close());
  await server.fetch(new Request('http://localhost/'));
  assert.match(lines.join('\n'), /^index\.tsp:1:1: warning TSP_FORGOTTEN_TAGLIB/);
});
