import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { AppConfig } from '../../../runtime/container/config/app-config.ts';
import type { Valve } from '../../../runtime/servlet/servlet.ts';
import { accepts, eventually } from '../../support/app.ts';
import { connect, deployment, gate, routes, start, startServer } from './harness.ts';

class Visits {
  count = 0;
  add = 1;
  next(): number {
    return (this.count += this.add);
  }
}

/** Answers with its name, and with `?session` also with the number of visits. */
const named = (name: string, config: AppConfig = {}) =>
  deployment({
    servlets: routes({
      '/*'(request) {
        if (request.getParameter('session') === null)
          return `${name} ${request.getContextPath()} ${request.getPathInfo()}`;
        const session = request.getSession();
        if (session.isNew()) session.setAttribute('visits', new Visits());
        return `${name} ${session.getAttribute<Visits>('visits')!.next()}`;
      },
    }),
    session: { classes: { Visits } },
    ...config,
  });

test('picks the host by name, alias or default, and the context by the longest path', async () => {
  const hosts = [{ name: 'shop.test', aliases: ['*.shop.test', 'store.test'] }, { name: 'other.test' }];
  const { server, text, status } = await startServer({ hosts, defaultHost: 'other.test' });
  await server.deploy(named('other'));
  for (const contextPath of ['/a', '/a/b']) await server.deploy(named('shop', { contextPath }), { host: 'shop.test' });
  const at = (host: string, target: string) => text(target, { headers: { host } });
  assert.equal(await at('SHOP.test.:81', '/a/b/c'), 'shop /a/b /c');
  assert.equal(await at('www.shop.test', '/a/bc'), 'shop /a /bc');
  assert.equal(await at('store.test', '/a/'), 'shop /a /');
  assert.equal(await at('a.b.shop.test', '/a/x'), 'other  /a/x');
  assert.equal(await at('other.test', 'http://shop.test/a/x'), 'shop /a /x');
  assert.equal(await status('/b', { headers: { host: 'shop.test' } }), 404);
  await assert.rejects(server.deploy(named('x'), { host: 'nope.test' }), /server.hosts has only shop.test, other.test/);
  await assert.rejects(server.deploy(named('again')), { code: 'TSP_ALREADY_DEPLOYED' });
});

test('valves run from the server inwards, see the final status, and can answer', async () => {
  const events: string[] = [];
  const valve = (name: string): Valve[] => [
    {
      init: () => void events.push(`init ${name}`),
      destroy: () => void events.push(`destroy ${name}`),
      async invoke(request, response, next) {
        if (request.getParameter('stop') === name) return response.sendError(403);
        response.addHeader('X-Valves', name);
        await next();
        if (name === 'server') events.push(`saw ${response.getStatus()}`);
      },
    },
  ];
  const failing = { service: () => Promise.reject(new Error('failed')) };
  const { get, text, server } = await start(
    {
      contextPath: '/app',
      server: { valves: valve('server'), hosts: [{ name: 'localhost', valves: valve('host') }] },
      valves: valve('app'),
      servlets: [{ name: 'failing', servlet: failing, urlPatterns: ['/x'], valves: valve('servlet') }],
      errorPages: [{ status: 403, location: '/403.txt' }],
    },
    { '403.txt': 'no entry' },
  );
  assert.equal((await get('/app/x')).headers['x-valves'], 'server, host, app, servlet');
  assert.equal((await get('/elsewhere')).headers['x-valves'], 'server, host');
  assert.equal(await text('/app/x?stop=app'), 'no entry');
  await server.close();
  const levels = ['server', 'host', 'app', 'servlet'];
  const [inits, destroys] = [
    levels.map((level) => `init ${level}`),
    levels.map((level) => `destroy ${level}`).reverse(),
  ];
  assert.deepEqual(events, [...inits, 'saw 500', 'saw 404', 'saw 403', ...destroys]);
});

test('a reload lets running requests finish, makes new ones wait, and keeps sessions', async () => {
  const [entered, finish] = [gate(), gate()];
  const events: string[] = [];
  const { server, text } = await startServer();
  const first = named('first', { listeners: [{ contextDestroyed: () => void events.push('destroyed') }] });
  const slow = routes({ '/slow': () => (entered.open(), finish.opened.then(() => (events.push('finished'), 'slow'))) });
  const app = await server.deploy({
    ...first,
    config: { ...first.config, servlets: [...first.config.servlets!, ...slow] },
  });
  const jar = new Map<string, string>();
  assert.equal(await text('/?session', { jar }), 'first 1');

  const running = text('/slow');
  await entered.opened;
  const reloading = app.reload(named('second'));
  const waiting = text('/?session', { jar });
  finish.open();
  await reloading;
  assert.deepEqual([await running, await waiting, events], ['slow', 'second 2', ['finished', 'destroyed']]);
});

test('when a reload fails the old application comes back with its sessions', async () => {
  const { server, text } = await startServer();
  const app = await server.deploy(named('old'));
  const jar = new Map<string, string>();
  await text('/?session', { jar });
  const broken = named('new', { listeners: [{ contextInitialized: () => Promise.reject(new Error('broken')) }] });
  await assert.rejects(app.reload(broken), /broken/);
  await assert.rejects(
    app.reload(() => Promise.reject(new Error('does not load'))),
    /does not load/,
  );
  await assert.rejects(app.reload(named('new', { contextPath: 'bad' })), { code: 'TSP_BAD_SETTING' });
  assert.equal(await text('/?session', { jar }), 'old 2');
});

test('an application that will not start again answers 503 until a reload mends it', async () => {
  let starts = 0;
  const { server, status, text } = await startServer();
  const app = await server.deploy(
    named('once', { listeners: [{ contextInitialized: () => assert.equal(++starts, 1) }] }),
  );
  await assert.rejects(app.reload());
  assert.equal(await status('/'), 503);
  await app.reload(named('mended', { contextPath: '/moved' }));
  assert.deepEqual([await status('/'), await text('/moved/x')], [404, 'mended /moved /x']);
});

test('with two versions, sessions stay on theirs and others go to the highest', async () => {
  const { server, text, status } = await startServer();
  const old = await server.deploy(named('v9'), { version: '9' });
  const [before, after] = [new Map<string, string>(), new Map<string, string>()];
  await text('/?session', { jar: before });
  const latest = await server.deploy(named('v10'), { version: '10' });
  assert.equal(await text('/?session', { jar: before }), 'v9 2');
  assert.equal(await text('/?session', { jar: after }), 'v10 1');
  await old.undeploy();
  assert.equal(await text('/?session', { jar: before }), 'v10 1');
  await latest.undeploy();
  assert.deepEqual([await status('/'), server.apps], [404, []]);
  await assert.rejects(latest.reload(), { code: 'TSP_NOT_DEPLOYED' });
});

test('hold makes requests wait', async () => {
  const { server, text } = await startServer();
  const until = gate();
  server.hold(until.opened);
  const waiting = text('/x');
  await server.deploy(named('late'));
  until.open();
  assert.equal(await waiting, 'late  /x');
});

test('close stops accepting, finishes what is running, and waits for a slow reader', async () => {
  const [entered, finish] = [gate(), gate()];
  const size = 20_000_000;
  const { server, port } = await start({
    servlets: routes({
      '/slow': () => (entered.open(), finish.opened.then(() => 'slow')),
      '/large': (_, response) => (response.setBufferSize(size), 'x'.repeat(size)),
    }),
  });
  const [silent, running, reader] = await Promise.all([connect(port), connect(port), connect(port)]);
  reader.socket.write('GET /large HTTP/1.1\r\nHost: x\r\n\r\n');
  await new Promise((resolve) => reader.socket.once('data', () => resolve(reader.socket.pause())));
  running.socket.write('GET /slow HTTP/1.1\r\nHost: x\r\n\r\n');
  await entered.opened;

  const closing = server.close();
  await silent.closed;
  assert.equal(await accepts(port), false);
  finish.open();
  assert.match(await running.closed, /Connection: close\r\n\r\nslow$/);
  reader.socket.resume();
  assert.equal((await reader.closed).split('\r\n\r\n')[1]!.length, size);
  await closing;
  await assert.rejects(server.listen(), { code: 'TSP_SERVER_CLOSED' });
});

test('close cuts what is still running at the deadline', async () => {
  let entered = false;
  const { server, get, takeLog } = await start({
    server: { shutdownTimeoutSeconds: 0.05 },
    servlets: routes({ '/': () => ((entered = true), new Promise(() => {})) }),
  });
  const stuck = assert.rejects(get('/'), { code: 'ECONNRESET' });
  await eventually(() => entered);
  await server.close();
  await stuck;
  assert.match(takeLog(), /Connections were cut at the end of server.shutdownTimeoutSeconds/);
});

test('memory sessions outlive a graceful stop', async () => {
  const saved = deployment({
    servlets: routes({ '/': (request) => (request.getSession().isNew() ? 'new' : 'known') }),
  });
  const jar = new Map<string, string>();
  for (const expected of ['new', 'known']) {
    const { server, text } = await startServer();
    await server.deploy(saved);
    assert.equal(await text('/', { jar }), expected);
    await server.close();
  }
});
