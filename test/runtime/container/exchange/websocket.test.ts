import assert from 'node:assert/strict';
import { once } from 'node:events';
import { test } from 'node:test';
import { WebSocket, type ClientOptions } from 'ws';
import { exchange, routes, start } from '../harness.ts';

const site = await start({
  session: { serializeRequests: true },
  filters: [
    {
      name: 'guard',
      urlPatterns: ['/chat'],
      filter: {
        doFilter(request, response, chain) {
          response.setHeader('X-Guard', 'passed');
          return request.getSession(false) ? chain.doFilter(request, response) : response.sendError(401);
        },
      },
    },
  ],
  servlets: routes({
    '/sign-in': (request) => request.getSession().setAttribute('user', 'Ada'),
    async '/chat'(request) {
      const user = request.getSession().getAttribute<string>('user');
      const socket = await request.upgrade({
        protocols: ['chat'],
        origins: ['https://friend.test'],
        maxMessageBytes: 10,
      });
      socket.on('message', async (data: Buffer) => {
        if (String(data) === 'fail') throw new Error('failed in a listener');
        socket.send(`${user}: ${String(data)}`);
      });
    },
    '/open': (request) => (request.getSession(), request.upgrade()),
  }),
});
const jar = new Map<string, string>();
await site.get('/sign-in', { jar });
const cookie = `JSESSIONID=${jar.get('JSESSIONID')}`;

const dial = (options: ClientOptions = {}, path = '/chat') =>
  new WebSocket(`ws://127.0.0.1:${site.port}${path}`, path === '/chat' ? ['other', 'chat'] : [], {
    headers: { cookie },
    ...options,
  });
const opened = async (socket = dial()) => (await once(socket, 'open'), socket);

test('a handshake goes through the filters and has the session, which it does not keep locked', async () => {
  const socket = dial({ origin: `http://127.0.0.1:${site.port}` });
  const [[response]] = await Promise.all([once(socket, 'upgrade'), opened(socket)]);
  assert.deepEqual([response.headers['x-guard'], socket.protocol], ['passed', 'chat']);
  socket.send('hi');
  assert.equal(String((await once(socket, 'message'))[0]), 'Ada: hi');
  assert.equal(await site.status('/sign-in', { jar }), 200);
  socket.close();
});

test('a session made during the handshake gets its cookie', async () => {
  const socket = dial({ headers: {} }, '/open');
  const [[response]] = await Promise.all([once(socket, 'upgrade'), opened(socket)]);
  assert.match(response.headers['set-cookie'][0], /^JSESSIONID=/);
  socket.close();
});

test('refuses with an ordinary response: by a filter, by origin, or as malformed', async () => {
  await assert.rejects(opened(dial({ headers: {} })), /response: 401/);
  await assert.rejects(opened(dial({ origin: 'https://other.test' })), /response: 403/);
  await assert.rejects(opened(dial({}, '/nothing')), /response: 404/);
  (await opened(dial({ origin: 'https://friend.test' }))).close();
  assert.equal(await site.status('/open'), 426);
  const keyless = 'GET /open HTTP/1.1\r\nHost: x\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n\r\n';
  assert.match(await exchange(site.port, keyless), /^HTTP\/1.1 400/);
});

test('a failing listener or an oversized message ends that connection only', async () => {
  for (const [message, code] of [
    ['fail', 1011],
    ['x'.repeat(11), 1009],
  ] as const) {
    const socket = await opened();
    socket.send(message);
    assert.equal((await once(socket, 'close'))[0], code);
  }
  assert.match(site.takeLog(), /failed in a listener.*Max payload size exceeded/s);
});

test('a stopping server says goodbye', async () => {
  const closed = once(await opened(), 'close');
  await site.server.close();
  assert.equal((await closed)[0], 1001);
  assert.equal(site.takeLog(), '');
});
