import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Filter } from '../../../runtime/servlet/servlet.ts';
import { TspagesError } from '../../../runtime/support/errors/index.ts';
import { eventually } from '../../support/app.ts';
import { connect, exchange, gate, routes, start, type Handler } from './harness.ts';

const forward =
  (path: string): Handler =>
  (request, response) =>
    request.getRequestDispatcher(path)!.forward(request, response);
const later = (then: () => unknown) =>
  nextTurn()
    .then(() => nextTurn())
    .then(then);
const fail = (error: unknown) => () => {
  throw error;
};

const forgetful: Record<string, Filter['doFilter']> = {
  plain: (request, response, chain) => void chain.doFilter(request, response),
  async: async (request, response, chain) => void chain.doFilter(request, response),
  chained: (request, response, chain) => void chain.doFilter(request, response)?.then(() => {}),
  finally: (request, response, chain) => void chain.doFilter(request, response)?.finally(() => {}),
  catch: (request, response, chain) => void chain.doFilter(request, response)?.catch(() => response.setStatus(202)),
  timer: (request, response, chain) => void setImmediate(() => void chain.doFilter(request, response)),
};

const halfRead = gate();
const site = await start({
  filters: [
    {
      name: 'forgetful',
      urlPatterns: ['/*'],
      filter: {
        doFilter: (request, response, chain) =>
          (forgetful[request.getParameter('forget') ?? ''] ?? (() => chain.doFilter(request, response)))(
            request,
            response,
            chain,
          ),
      },
    },
  ],
  listeners: [
    {
      requestInitialized(event) {
        if (event.getServletRequest().getParameter('listener') === 'in') throw new Error('refused by a listener');
      },
      async requestDestroyed(event) {
        if (event.getServletRequest().getParameter('listener') === 'out') throw new Error('failed afterwards');
      },
    },
  ],
  servlets: routes({
    '/slow': () => later(() => 'slow'),
    '/slow-failure': () => later(fail(new Error('late secret'))),
    '/forgets': (request, response) => void forward(request.getParameter('to')!)(request, response),
    '/throws': fail(new Error('secret\n2030-01-01 INFO forged', { cause: new RangeError('the cause') })),
    '/nothing': () => Promise.reject(undefined),
    '/teapot': fail(new TspagesError('TSP_TEAPOT', 'secret', 418)),
    '/message': (request, response) => response.sendError(Number(request.getParameter('status')), '<b>why</b>'),
    '/download'(_, response) {
      response.setHeader('Content-Disposition', 'attachment');
      response.setHeader('Cache-Control', 'max-age=600');
      response.setHeader('X-Frame-Options', 'DENY');
      response.setContentLength(5);
      response.getOutputStream().print('half');
      throw new Error('failed');
    },
    async '/cut'(request, response) {
      response.getWriter().print('half');
      await response.flushBuffer();
      await (request.getProtocol() === 'HTTP/1.0' ? halfRead.opened : nextTurn());
      throw new Error('too late');
    },
    '/short'(_, response) {
      response.setContentLength(10);
      response.getWriter().print('half');
      return response.flushBuffer();
    },
    '/closed'(_, response) {
      response.getWriter().print('whole');
      response.getWriter().close();
      throw new Error('afterwards');
    },
  }),
});

test('a forgotten await on doFilter or forward still gives the page, or its error', async () => {
  for (const how of ['plain', 'async', 'chained', 'finally']) {
    assert.equal(await site.text(`/slow?forget=${how}`), 'slow', how);
    assert.equal(await site.status(`/slow-failure?forget=${how}`), 500, how);
    assert.equal(site.takeLog().match(/late secret/g)?.length, 1, how);
  }
  assert.equal(await site.text('/forgets?to=/slow'), 'slow');
  assert.equal(await site.status('/forgets?to=/slow-failure'), 500);
  assert.equal(await site.status('/slow-failure?forget=catch'), 202);
});

test('doFilter from a timer, after the request, is reported and harms nothing', async () => {
  assert.equal(await site.text('/slow?forget=timer'), '');
  await eventually(() => /doFilter was called after the request had ended/.test(site.takeLog()));
});

test('an error shows the client nothing, and the log its stack and cause on indented lines', async () => {
  site.takeLog();
  const { status, body } = await site.get('/throws');
  assert.equal(status, 500);
  assert.doesNotMatch(body, /secret|cause|\.ts/);
  const [first, ...rest] = site.takeLog().split('\n');
  assert.match(first!, /ERROR The request failed requestId=\S+ method=GET path=\/throws$/);
  assert.equal(rest[0], '  Error: secret\\n2030-01-01 INFO forged');
  assert.ok(rest.includes('  Caused by RangeError: the cause'));
  assert.ok(rest.some((line) => line.includes('faults.test.ts')) && rest.every((line) => line.startsWith('  ')));
});

test('any thrown value ends its request, and a TspagesError sets the status', async () => {
  assert.equal(await site.status('/nothing'), 500);
  const teapot = await site.get('/teapot');
  assert.deepEqual([teapot.status, teapot.body.includes('secret')], [418, false]);
});

test('the message of sendError is shown as text, and only for the faults of a client', async () => {
  assert.match(await site.text('/message?status=403'), /<p>&#60;b&#62;why&#60;\/b&#62;<\/p>/);
  assert.doesNotMatch(await site.text('/message?status=503'), /why/);
});

test('an error drops the headers of the lost body and keeps the others', async () => {
  const { headers, body } = await site.get('/download');
  assert.deepEqual(
    [headers['content-disposition'], headers['cache-control'], headers['x-frame-options']],
    [undefined, undefined, 'DENY'],
  );
  assert.match(body, /^<!doctype html>.*500 Internal Server Error/s);
});

test('a listener that fails before a request ends it; one that fails after is only logged', async () => {
  assert.equal(await site.status('/slow?listener=in'), 500);
  assert.equal(await site.text('/slow?listener=out'), 'slow');
  assert.match(site.takeLog(), /refused by a listener.*failed afterwards/s);
});

test('after commit, an error cuts the connection, so that the part never looks whole', async () => {
  assert.match(await exchange(site.port, 'GET /cut HTTP/1.1\r\nHost: x\r\n\r\n'), /\r\n\r\n4\r\nhalf\r\n$/);
  await assert.rejects(site.get('/cut'), { code: 'ECONNRESET' });
  await assert.rejects(site.get('/short'), { code: 'ECONNRESET' });
  assert.match(site.takeLog(), /4 bytes, but its Content-Length promised 10/);
});

test('an HTTP/1.0 client, for whom closing ends a body, gets a reset instead', async () => {
  const { socket, closed } = await connect(site.port);
  let code;
  socket.on('error', (error: NodeJS.ErrnoException) => (code = error.code));
  socket.once('data', () => halfRead.open()).write('GET /cut HTTP/1.0\r\n\r\n');
  await closed;
  assert.equal(code, 'ECONNRESET');
});

test('an error after a complete response leaves it whole', async () => {
  assert.equal(await site.text('/closed'), 'whole');
});

test('error pages go by nearest class, then status, then the default; a failing one keeps the status', async () => {
  class Special extends RangeError {}
  const { get, takeLog } = await start({
    errorPages: [
      { error: Error, location: '/page/error' },
      { error: RangeError, location: '/page/range' },
      { status: 413, location: '/page/413' },
      { status: 409, location: '/missing.html' },
      { status: 410, location: '/special' },
      { location: '/page/default' },
    ],
    servlets: routes({
      '/page/*': (request) => request.getPathInfo(),
      '/special': fail(new Special()),
      '/plain': fail(new TypeError()),
      '/text': fail('text'),
      '/large': fail(new TspagesError('TSP_LARGE', '', 413)),
      '/send/*': (request, response) => response.sendError(Number(request.getPathInfo()!.slice(1))),
    }),
  });
  const expected = {
    special: '500 /range',
    plain: '500 /error',
    text: '500 /default',
    large: '413 /413',
    none: '404 /default',
  };
  for (const [path, answer] of Object.entries(expected)) {
    const { status, body } = await get(`/${path}`);
    assert.equal(`${status} ${body}`, answer);
  }
  assert.match((await get('/send/409')).body, /409 Conflict/);
  assert.match((await get('/send/410')).body, /410 Gone/);
  assert.match(takeLog(), /There is nothing at \/missing.html.*The error page \/special failed/s);
});

test('a client that hangs up at any moment ends its request only, quietly', async () => {
  const entered = gate();
  let open = 0;
  const count = (change: number) => void (open += change);
  const { port, text, takeLog } = await start({
    listeners: [{ requestInitialized: () => count(1), requestDestroyed: () => count(-1) }],
    servlets: routes({
      '/ok': () => 'ok',
      '/read': (request) => request.text(),
      '/pipe': (request, response) => void request.getInputStream().pipe(response.getOutputStream()),
      async '/flood'(_, response) {
        entered.open();
        for (;;) {
          response.getWriter().print('x'.repeat(100_000));
          await response.flushBuffer();
        }
      },
    }),
  });
  const post = (path: string, type: string) =>
    `POST ${path} HTTP/1.1\r\nHost: x\r\nContent-Type: ${type}\r\nContent-Length: 99\r\n\r\na=1`;
  const starts = [
    'GET /o',
    post('/ok', 'application/x-www-form-urlencoded'),
    post('/read', 'text/plain'),
    post('/pipe', 'text/plain'),
  ];
  const clients = await Promise.all(
    [...starts, 'GET /flood HTTP/1.1\r\nHost: x\r\n\r\n'.repeat(2)].map(async (bytes) => {
      const { socket } = await connect(port);
      socket.pause().write(bytes);
      return socket;
    }),
  );
  await entered.opened;
  await eventually(() => open === 3);
  for (const socket of clients) socket.destroy();
  await eventually(() => open === 0);
  assert.equal(await text('/ok'), 'ok');
  assert.equal(takeLog(), '');
});
