// Requests that are cheap to send, and must be cheap to serve or be refused.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { MultipartParser } from '../../../runtime/http/multipart-parser.ts';
import { eventually } from '../../support/app.ts';
import { connect, exchange, gate, routes, start } from '../container/harness.ts';

const get = (target, headers = '') => `GET ${target} HTTP/1.1\r\nHost: a\r\n${headers}\r\n`;
const CLOSE = 'Connection: close\r\n';
const OFFER = 'Connection: Upgrade, HTTP2-Settings\r\nUpgrade: h2c\r\nHTTP2-Settings: AAMAAABk\r\n';
const post = (body, headers) =>
  `POST /echo HTTP/1.1\r\nHost: a\r\n${headers}Content-Length: ${body.length}\r\n\r\n${body}`;
const answersIn = (text) => [...text.matchAll(/\[(.*?)\]/g)].map((match) => match[1]);
const echo = routes({
  '/echo': async (request) => `[${await request.text()}]`,
  '/slow': () => sleep(30).then(() => '[slow]'),
  '/large': () => `[large]${' '.repeat(4_000_000)}`,
});

test('pipelined requests run one after another, and all are answered in order', async () => {
  const first = gate();
  let started = 0;
  const { port } = await start({
    servlets: routes({ '/n': async (request) => (started++, await first.opened, `[${request.getQueryString()}]`) }),
  });
  const numbers = Array.from({ length: 5000 }, (_, index) => String(index));
  const answers = exchange(port, numbers.map((n) => get(`/n?${n}`, n === '4999' ? CLOSE : '')).join(''));
  await eventually(() => started > 0);
  await sleep(100);
  assert.equal(started, 1);
  first.open();
  assert.deepEqual(answersIn(await answers), numbers);
});

test('pipelined requests of a client that has left never start', async () => {
  const first = gate();
  let started = 0;
  const { port, text } = await start({
    servlets: routes({ '/n': () => (started++, first.opened), '/count': () => `${started}` }),
  });
  const { socket } = await connect(port);
  socket.write(get('/n').repeat(50));
  await eventually(() => started > 0);
  socket.resetAndDestroy();
  await sleep(100);
  first.open();
  await sleep(100);
  assert.ok(Number(await text('/count')) <= 2);
});

const offers = {
  alone: [post('one', OFFER), ['one']],
  'behind a slow response': [get('/slow') + post('one', OFFER), ['slow', 'one']],
  'behind a large response': [get('/large') + get('/slow') + post('one', OFFER), ['large', 'slow', 'one']],
  'behind another offer': [get('/slow', OFFER) + post('one', OFFER), ['slow', 'one']],
  'of a WebSocket': [post('one', 'Connection: Upgrade\r\nUpgrade: websocket\r\n'), ['one']],
};

for (const [name, [requests, expected]] of Object.entries(offers)) {
  test(`a POST with an upgrade offer is served: ${name}`, async () => {
    const { port } = await start({ servlets: echo });
    const { socket, received } = await connect(port);
    const closed = once(socket, 'close');
    socket.write(requests as string);
    await eventually(() => answersIn(received()).length === expected.length, name, 5000);
    // Newer versions of Node cannot go on after such a body.
    const goesOn = !received().includes(CLOSE);
    assert.ok(goesOn || 'shouldUpgradeCallback' in http.createServer());
    if (goesOn) socket.write(post('last', CLOSE));
    await closed;
    assert.deepEqual(answersIn(received()), goesOn ? [...expected, 'last'] : expected);
  });
}

for (const isLate of [false, true]) {
  test(`upgradeHandler keeps the body of a POST that offers h2c, sent ${isLate ? 'late' : 'at once'}`, async (t) => {
    const { server } = await start({ servlets: echo });
    const outer = http.createServer(server.handler).on('upgrade', server.upgradeHandler).listen(0, '127.0.0.1');
    t.after(() => outer.close());
    await once(outer, 'listening');
    const { socket, received } = await connect(outer.address().port);
    const request = post('the body', OFFER);
    socket.write(isLate ? request.slice(0, -8) : request);
    if (isLate) await sleep(50).then(() => socket.write('the body'));
    await eventually(() => received().includes(']'), 'the answer', 5000);
    socket.destroy();
    assert.deepEqual(answersIn(received()), ['the body']);
  });
}

test('two Host headers and an unknown transfer coding are refused', async () => {
  const { port } = await start({ servlets: echo });
  assert.match(await exchange(port, get('/echo', `host: b\r\n${CLOSE}`)), /^HTTP\/1.1 400/);
  const coded = `POST /echo HTTP/1.1\r\nHost: a\r\n${CLOSE}Transfer-Encoding: gzip, chunked\r\n\r\n1\r\nx\r\n0\r\n\r\n`;
  assert.match(await exchange(port, coded), /^HTTP\/1.1 501/, 'TSP_TRANSFER_ENCODING');
});

test('a cookie is read as UTF-8 where it is that, and otherwise as Latin-1', async () => {
  const { text } = await start({
    servlets: routes({
      '/': (r) =>
        r
          .getCookies()
          .map((c) => c.value)
          .join('|'),
    }),
  });
  const cookie = `${Buffer.from('a=Zoë; b=voilà; c=東京').toString('latin1')}; d=caf\xe9`;
  assert.equal(await text('/', { headers: { cookie } }), 'Zoë|voilà|東京|café');
});

test('X-Forwarded-For may carry ports', async () => {
  const server = { trustProxy: ['loopback', '10.0.0.0/8'] };
  const { text } = await start({ server, servlets: routes({ '/': (request) => request.getRemoteAddr() }) });
  for (const [header, client] of [
    ['203.0.113.9:51234', '203.0.113.9'],
    ['[2001:db8::1]:443', '2001:db8::1'],
    ['[2001:db8::1]', '2001:db8::1'],
    ['2001:db8::1', '2001:db8::1'],
    ['198.51.100.1, 203.0.113.9:1, 10.0.0.2:8080', '203.0.113.9'],
  ]) {
    assert.equal(await text('/', { headers: { 'x-forwarded-for': header } }), client);
  }
});

test('a 304 has the Vary of the full response', async () => {
  const files = { 'a.css': 'a{}'.repeat(1000), 'a.png': 'x'.repeat(3000) };
  const site = await start({ server: { compression: true } }, files);
  for (const name of Object.keys(files)) {
    const full = await site.get(`/${name}`);
    const unchanged = await site.get(`/${name}`, { headers: { 'if-none-match': full.headers.etag } });
    assert.deepEqual([unchanged.status, unchanged.headers.vary], [304, full.headers.vary]);
  }
});

for (const size of [10, 500_000]) {
  test(`the ETag of ${size} bytes follows the content where file times are fixed`, async () => {
    const site = await start({});
    const release = async (letter) => {
      const file = path.join(site.root, 'a.txt');
      fs.mkdirSync(site.root, { recursive: true });
      fs.writeFileSync(`${file}.new`, letter.repeat(size));
      fs.utimesSync(`${file}.new`, 1, 1);
      fs.renameSync(`${file}.new`, file);
      return site.get('/a.txt');
    };
    const [first, second, third] = [await release('a'), await release('b'), await release('a')];
    assert.equal(second.body[0], 'b');
    assert.notEqual(second.headers.etag, first.headers.etag);
    assert.equal(third.headers.etag, first.headers.etag);
    assert.equal(first.headers['last-modified'], undefined);
  });
}

test('a part with odd headers is read, and one with too many is refused', async () => {
  const describe = async (part) => `${part.getName()}:${part.getSubmittedFileName()}:${await part.text()}`;
  const site = await start({
    servlets: routes({ '/': async (request) => (await Promise.all((await request.getParts()).map(describe))).join() }),
  });
  const upload = (headers) =>
    site.get('/', {
      method: 'POST',
      headers: { 'content-type': 'multipart/form-data; boundary=b' },
      body: `--b\r\n${headers}\r\n\r\nvalue\r\n--b--\r\n`,
    });
  const named = 'Content-Disposition: form-data; name="a"';
  for (const [headers, expected] of [
    [`no colon here\r\n${named}`, 'a:null:value'],
    [`X-Long: ${'x'.repeat(9000)}\r\n${named}`, 'a:null:value'],
    ['Content-Disposition : form-data;\r\n\tname="a"', 'a:null:value'],
    [`X-Empty:\r\n${named}`, 'a:null:value'],
    [`${named}; filename="say \\"hi\\"; then go.txt"`, 'a:say "hi"; then go.txt:value'],
  ]) {
    assert.equal((await upload(headers)).body, expected);
  }
  assert.equal((await upload(`X-Long: ${'x'.repeat(20_000)}\r\n${named}`)).status, 400);
});

test('a multipart body gives the same parts however it is cut into chunks', () => {
  const content = fc
    .array(fc.constantFrom('\r', '\n', '\r\n', '-', '--', '\r\n--bo', 'x'))
    .map((bits) => bits.join(''));
  const property = fc.property(fc.array(content), fc.integer({ min: 1, max: 40 }), (contents, size) => {
    const body = Buffer.from(`${contents.map((text) => `--bound\r\nA: b\r\n\r\n${text}\r\n`).join('')}--bound--`);
    const parts = [];
    const parser = new MultipartParser('bound', () => {
      const index = parts.push('') - 1;
      return (chunk) => (parts[index] += chunk.toString());
    });
    for (let at = 0; at < body.length; at += size) parser.write(body.subarray(at, at + size));
    parser.end();
    assert.deepEqual(parts, contents);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
