import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { before, test } from 'node:test';
import { createApp, createFolder, eventually, runCli, serve, writeFiles } from '../../support/app.ts';
import { send } from '../../support/http.ts';

const config = `
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { Worker } from 'node:worker_threads';
import { hello } from 'greeting';
import { linked } from 'linked';
import { HttpServlet } from 'tspages';

const routes = {
  '/package': () => hello + linked,
  '/read': (request) => fs.readFileSync(request.getParameter('file'), 'utf8'),
  '/write': (request) => fs.writeFileSync(request.getParameter('file'), 'written'),
  '/spawn': () => execFileSync(process.execPath, ['--version']).length > 0,
  '/thread': () => new Worker('', { eval: true }).terminate(),
  '/upload': async (request) => (await (await request.getPart('file')).bytes()).length,
  '/count': (request) => {
    const session = request.getSession();
    session.setAttribute('n', (session.getAttribute('n') ?? 0) + 1);
    return session.getAttribute('n');
  },
};
class Routes extends HttpServlet {
  async service(request, response) {
    response.getWriter().print(await routes[request.getServletPath()](request));
  }
}
export default { servlets: [{ name: 'routes', servlet: new Routes(), urlPatterns: Object.keys(routes) }] };`;

let dir: string;

before(async () => {
  dir = createApp({
    'data/open.txt': 'open',
    'data-private/closed.txt': 'closed',
    'node_modules/greeting/package.json': '{ "main": "index.js" }',
    'node_modules/greeting/index.js': 'exports.hello = "hello";',
    'webapp/static.txt': 'static',
    'webapp/page.tsp': '${1 + 1}',
    'tspages.config.ts': config,
  });
  const linked = createFolder({ 'package.json': '{ "main": "index.js" }', 'index.js': 'exports.linked = "!";' });
  fs.symlinkSync(linked, path.join(dir, 'node_modules/linked'), 'junction');
  fs.mkdirSync(path.join(dir, 'out'));
  const { status, output } = await runCli(['build', dir]);
  assert.equal(status, 0, output);
});

function policyFlags(policy: string) {
  writeFiles(dir, { 'policy.json': policy });
  return ['--policy', path.join(dir, 'policy.json')];
}

const at = (route: string, file: string) => `/${route}?file=${encodeURIComponent(path.join(dir, file))}`;

test('what the policy lists works, and the rest fails its request with the permission in the log', async (t) => {
  const server = await serve('start', dir, policyFlags('{ "read": ["data"], "write": ["out", "new.txt"] }'));
  t.after(() => server.stop());
  const denied: [string, RegExp][] = [
    [at('read', 'data-private/closed.txt'), /FileSystemRead.*closed\.txt/],
    [at('read', 'policy.json'), /FileSystemRead.*policy\.json/],
    [at('write', 'data/open.txt'), /FileSystemWrite.*open\.txt/],
    [at('write', '.tspages/dist/manifest.json'), /FileSystemWrite.*manifest\.json/],
    ['/spawn', /ChildProcess/],
    ['/thread', /WorkerThreads/],
  ];
  for (const [target, permission] of denied) {
    const { status, body } = await send(server.port, target);
    assert.equal(status, 500, target);
    assert.ok(!body.includes(dir));
    await eventually(() => permission.test(server.output()), `${permission} in the log`, 10_000);
  }

  assert.equal((await send(server.port, at('read', 'data/open.txt'))).body, 'open');
  for (const file of ['out/a.txt', 'new.txt']) {
    await send(server.port, at('write', file));
    assert.equal((await send(server.port, at('read', file))).body, 'written');
  }
  assert.equal((await send(server.port, '/static.txt')).body, 'static');
  assert.equal((await send(server.port, '/missing.txt')).status, 404);
  assert.equal((await send(server.port, '/package')).body, 'hello!');

  assert.equal((await send(server.port, '/page.tsp')).body, '2');

  const body = new FormData();
  body.append('file', new Blob([Buffer.alloc(2_000_000)]), 'large.bin');
  assert.equal(await (await fetch(`${server.url}/upload`, { method: 'POST', body })).text(), '2000000');
});

test('spawn and threads can be allowed, and sessions outlast a restart', async (t) => {
  const jar = new Map<string, string>();
  for (const visits of ['1', '2']) {
    const server = await serve('start', dir, policyFlags('{ "spawn": true, "threads": true }'));
    t.after(() => server.stop());
    assert.equal((await send(server.port, '/spawn')).body, 'true');
    assert.equal((await send(server.port, '/thread')).status, 200);
    assert.equal((await send(server.port, '/count', { jar })).body, visits, server.output());
    assert.equal(await server.stop(), 0);
  }
});

test('a bad policy stops the start with one line', async () => {
  const bad: [string, RegExp][] = [
    ['{ read: [] }', /not JSON/],
    ['[]', /must be an object/],
    ['{ "reed": [] }', /"reed" does not exist\. Did you mean read\?$/m],
    ['{ "read": ["data/*.txt"] }', /without wildcards/],
    ['{ "spawn": ["git"] }', /"spawn" must be true or false/],
  ];
  for (const [policy, message] of bad) {
    const { status, output } = await runCli([
      'start',
      dir,
      '--host',
      '127.0.0.1',
      '--port',
      '0',
      ...policyFlags(policy),
    ]);
    assert.equal(status, 1);
    assert.match(output, /^tspages: The policy .*\n$/);
    assert.match(output, message);
  }
});
