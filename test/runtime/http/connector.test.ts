import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer, type IncomingMessage } from 'node:http';
import https from 'node:https';
import net, { type Socket } from 'node:net';
import path from 'node:path';
import { text as readText } from 'node:stream/consumers';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import zlib from 'node:zlib';
import { Server } from '../../../runtime/container/hosts/server.ts';
import { connect, exchange, gate, routes, start } from '../container/harness.ts';
import { accepts, createFolder, eventually, freePort } from '../../support/app.ts';
import { send } from '../../support/http.ts';

const servlets = routes({
  '/origin': (request) => `${request.getRequestURL()} ${request.getRemoteAddr()}`,
  '/text': (request) => request.text(),
});

const keys = createFolder();
const selfSigned = '-x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost -keyout key -out cert';
const hasOpenssl = spawnSync('openssl', ['req', ...selfSigned.split(' ')], { cwd: keys }).status === 0;

test('serves HTTP and HTTPS from several connectors', { skip: !hasOpenssl && 'openssl is not installed' }, async () => {
  const [key, cert] = ['key', 'cert'].map((name) => fs.readFileSync(path.join(keys, name)));
  const { addresses, text, server } = await start({ servlets, server: { connectors: [{}, { tls: { key, cert } }] } });
  const [plain, secure] = addresses;
  assert.equal(await text('/origin'), `${plain!.url}/origin 127.0.0.1`);
  const headers = { connection: 'upgrade', upgrade: 'h2c' };
  const request = https.get(`${secure!.url}/origin`, { ca: cert, servername: 'localhost', headers });
  const [response] = (await once(request, 'response')) as [IncomingMessage];
  assert.equal(await readText(response), `https://127.0.0.1:${secure!.port}/origin 127.0.0.1`);
  assert.equal(await exchange(secure!.port, 'GET / HTTP/1.0\r\n\r\n').then((answer) => answer.includes('200')), false);
  await server.close();
});

test('a busy port is one clear error, and leaves no other connector open', async () => {
  const { port } = await start({});
  const free = await freePort();
  const server = new Server({ host: '127.0.0.1', connectors: [{ port: free }, { port }] });
  await assert.rejects(server.listen(), { code: 'TSP_PORT_IN_USE', message: new RegExp(`^Port ${port} `) });
  assert.equal(await accepts(free), false);
  await server.close();
});

test('believes X-Forwarded-* only from trusted proxies, and only their part of it', async () => {
  const { addresses } = await start({
    servlets,
    server: {
      connectors: [
        {},
        { trustProxy: '10.0.0.0/8' },
        { trustProxy: 'loopback' },
        { trustProxy: ['loopback', '10.0.0.0/8'] },
        { proxyName: 'www.test', secure: true },
        { proxyPort: 81 },
      ],
    },
  });
  const headers = {
    host: 'inner.test',
    'x-forwarded-for': '192.0.2.66, 192.0.2.1, 10.0.0.1',
    'x-forwarded-proto': 'http, https, http',
    'x-forwarded-host': 'forged.test, outer.test:8443, middle.test',
  };
  assert.deepEqual(
    await Promise.all(addresses.map(async ({ port }) => (await send(port, '/origin', { headers })).body)),
    [
      'http://inner.test/origin 127.0.0.1',
      'http://inner.test/origin 127.0.0.1',
      'http://middle.test/origin 10.0.0.1',
      'https://outer.test:8443/origin 192.0.2.1',
      'https://www.test/origin 127.0.0.1',
      'http://inner.test:81/origin 127.0.0.1',
    ],
  );
});

test('refuses large headers with 431 and slow requests with 408, naming the setting', async () => {
  const { port, status, takeLog } = await start({
    servlets,
    server: { connectors: [{ maxHeaderBytes: 2000 }] },
  });
  assert.equal(await status('/origin', { headers: { 'x-long': 'x'.repeat(1500) } }), 200);
  assert.match(await exchange(port, `GET /${'x'.repeat(300_000)} HTTP/1.1\r\n\r\n`), /^HTTP\/1.1 431/);
  assert.equal(takeLog().match(/server.maxHeaderBytes/g)?.length, 1);
  assert.match(await exchange(port, 'nonsense\r\n\r\n'), /^HTTP\/1.1 400/);

  const slow = await start({ servlets, server: { headersTimeoutSeconds: 0.2, requestTimeoutSeconds: 0.3 } });
  const starts = ['GET / HTTP/1.1\r\nHo', 'POST /text HTTP/1.1\r\nHost: x\r\nContent-Length: 9\r\n\r\nx'];
  for (const answer of await Promise.all(starts.map((bytes) => exchange(slow.port, bytes))))
    assert.match(answer, /^HTTP\/1.1 408/);
  assert.equal(slow.takeLog().match(/server.headersTimeoutSeconds/g)?.length, 2);
});

test('keeps connections alive for as long and as often as configured', async () => {
  const request = 'GET /origin HTTP/1.1\r\nHost: x\r\n\r\n';
  const usual = await connect((await start({ servlets })).port);
  usual.socket.write(request);
  await eventually(() => usual.received().includes('Keep-Alive: timeout=75'));
  usual.socket.destroy();

  const { port } = await start({ servlets, server: { keepAliveTimeoutSeconds: 0.1, maxKeepAliveRequests: 2 } });
  const [idle, busy] = await Promise.all([exchange(port, request), exchange(port, request + request)]);
  assert.match(idle, /Connection: keep-alive/);
  assert.match(busy, /Connection: keep-alive.*Connection: close/s);
});

test('an offer to upgrade to anything but WebSocket is ignored, and the body is kept', async () => {
  const { port } = await start({ servlets });
  const offer =
    'POST /text HTTP/1.1\r\nHost: x\r\nConnection: Upgrade\r\nUpgrade: h2c\r\nContent-Length: 4\r\n\r\nbody';
  const isClosed = 'shouldUpgradeCallback' in createServer();
  const expected = isClosed ? /200 OK.*Connection: close.*\r\nbody$/s : /200 OK.*\r\nbodyHTTP\/1.1 200 OK/s;
  assert.match(await exchange(port, `${offer}GET /origin HTTP/1.0\r\n\r\n`), expected);
});

test('compresses by type, size and what the client accepts', async () => {
  const long = 'é'.repeat(1000);
  const finish = gate();
  const { get, port } = await start(
    {
      server: { compression: true },
      servlets: routes({
        '/page'(request, response) {
          response.setContentType(request.getParameter('type') ?? 'text/html');
          response.setHeader('Cache-Control', request.getParameter('cache'));
          return request.getParameter('short') ?? long;
        },
        async '/flushed'(_, response) {
          response.setContentType('text/html');
          response.getWriter().print('early');
          await response.flushBuffer();
          await finish.opened;
        },
      }),
    },
    { 'large.txt': long.repeat(2000) },
  );
  const accepting = (encodings: string, more = {}) => ({ headers: { 'accept-encoding': encodings, ...more } });
  const brotli = await get('/page', accepting('gzip, br'));
  assert.deepEqual([String(zlib.brotliDecompressSync(brotli.bytes)), brotli.headers.vary], [long, 'Accept-Encoding']);
  assert.equal(
    String(zlib.gunzipSync((await get('/page?type=application/ld%2Bjson', accepting('br;q=0.5, gzip'))).bytes)),
    long,
  );
  const plain = await get('/page');
  assert.deepEqual([plain.body, plain.headers.vary], [long, 'Accept-Encoding']);
  for (const query of ['short=x', 'type=image/png', 'cache=no-transform']) {
    assert.equal((await get(`/page?${query}`, accepting('gzip'))).headers['content-encoding'], undefined, query);
  }

  const file = await get('/large.txt', accepting('gzip'));
  assert.equal(String(zlib.gunzipSync(file.bytes)), long.repeat(2000));
  assert.match(file.headers.etag!, /^W\//);
  const again = await get('/large.txt', accepting('gzip', { 'if-none-match': file.headers.etag }));
  assert.deepEqual([again.status, again.headers.etag], [304, file.headers.etag]);
  assert.equal((await get('/large.txt', accepting('gzip', { range: 'bytes=0-1999' }))).body, long);

  const { socket, received, closed } = await connect(port);
  socket.write('GET /flushed HTTP/1.0\r\nAccept-Encoding: gzip\r\n\r\n');
  const soFar = () => Buffer.from(received().split('\r\n\r\n')[1] ?? '', 'latin1');
  await eventually(() => String(zlib.gunzipSync(soFar(), { finishFlush: zlib.constants.Z_SYNC_FLUSH })) === 'early');
  finish.open();
  await closed;
  assert.equal(String(zlib.gunzipSync(soFar())), 'early');
});

test('a client that stops reading is cut off, whether the response is complete or still being written', async () => {
  const sockets: Socket[] = [];
  const { port } = await start({
    server: { sendTimeoutSeconds: 0.1 },
    servlets: routes({
      '/'(request, response) {
        sockets.push(request.getNodeRequest().socket);
        response.setBufferSize(Number(request.getParameter('buffer')));
        return 'x'.repeat(30_000_000);
      },
      async '/flushing'(request, response) {
        sockets.push(request.getNodeRequest().socket);
        for (;;) await (response.getWriter().print('x'.repeat(100_000)), response.flushBuffer());
      },
    }),
  });
  const clients: Socket[] = [];
  for (const target of ['/?buffer=40000000', '/flushing']) {
    const socket = net.connect(port, '127.0.0.1').pause();
    socket.write(`GET ${target} HTTP/1.1\r\nHost: x\r\n\r\n`);
    clients.push(socket);
  }
  await eventually(() => sockets.filter((socket) => socket.destroyed).length === 2);
  for (const socket of clients) socket.destroy();
});

test('a slow client that keeps reading gets all of one large write', async () => {
  const size = 48_000_000;
  const { port } = await start({
    server: { sendTimeoutSeconds: 1 },
    servlets: routes({ '/': (_, response) => void response.getOutputStream().write(Buffer.alloc(size)) }),
  });
  const socket = net.connect(port, '127.0.0.1');
  socket.write('GET / HTTP/1.0\r\n\r\n');
  let [received, sincePause] = [0, 0];
  for await (const { length } of socket as AsyncIterable<Buffer>) {
    received += length;
    if ((sincePause += length) > 2_000_000) sincePause = await sleep(70, 0);
  }
  assert.ok(received > size, `only ${received} bytes came`);
});

test('no header is dropped, however many there are', async () => {
  const { port } = await start({ servlets });
  const body = 'GET /origin HTTP/1.0\r\n\r\n';
  const rest = `${'a:b\r\n'.repeat(2100)}Content-Length: ${body.length}\r\n\r\n${body}`;
  for (const offer of ['Connection: close', 'Connection: close, Upgrade\r\nUpgrade: h2c']) {
    const answer = await exchange(port, `POST /text HTTP/1.1\r\nHost: x\r\n${offer}\r\n${rest}`);
    assert.ok(answer.endsWith(`\r\n\r\n${body}`), answer);
  }
});

test('a TLS handshake that never comes is cut off', { skip: !hasOpenssl && 'openssl is not installed' }, async () => {
  const [key, cert] = ['key', 'cert'].map((name) => fs.readFileSync(path.join(keys, name)));
  const { port } = await start({ server: { tls: { key, cert }, headersTimeoutSeconds: 0.1 } });
  const { socket } = await connect(port);
  await eventually(() => socket.destroyed);
});

test('the head is the same whether or not it is flushed ahead, and announces no trailer', async () => {
  const { get } = await start({
    servlets: routes({
      '/'(request, response) {
        response.setHeader('X-Name', 'café');
        response.setHeader('Trailer', 'X-Sum');
        if (request.getQueryString()) void response.flushBuffer();
        return 'text';
      },
    }),
  });
  for (const target of ['/', '/?flush']) {
    const { headers, body } = await get(target);
    assert.deepEqual([headers['x-name'], headers.trailer, body], ['café', undefined, 'text']);
  }
});

test('a compressed body arrives whole though the connection falls behind many times', async () => {
  const pieces = Array.from({ length: 8 }, () => randomBytes(200_000).toString('base64'));
  const { get } = await start({
    server: { compression: true },
    servlets: routes({
      async '/'(_request, response) {
        response.setContentType('text/plain');
        for (const piece of pieces) {
          response.getWriter().write(piece);
          await response.flushBuffer();
        }
      },
    }),
  });
  const { bytes } = await get('/', { headers: { 'accept-encoding': 'gzip' } });
  assert.ok(String(zlib.gunzipSync(bytes)) === pieces.join(''));
});
