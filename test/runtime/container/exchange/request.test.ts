import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { connect, exchange, form, routes, start } from '../harness.ts';
import { eventually } from '../../../support/app.ts';

const site = await start({
  limits: { maxBodyBytes: 1000, maxParameters: 5, maxJsonDepth: 3 },
  pages: { locale: 'de-CH' },
  servlets: routes({
    '/ok': () => 'ok',
    '/params': (request) => JSON.stringify([...request.getParameterMap()]),
    '/encoded'(request) {
      request.setCharacterEncoding(request.getHeader('X-Charset')!);
      return request.getParameter('a');
    },
    '/twice': async (request) =>
      `${request.getParameter('a')} ${await request.text()} ${String(await request.getInputStream().toArray())}`,
    '/json': async (request) => JSON.stringify(await request.json()),
    '/text': (request) => request.text(),
    '/stream': async (request) => String(Buffer.concat(await request.getInputStream().toArray()).length),
    '/mixed': (request) => (request.getInputStream(), request.text()),
    '/first'(request) {
      return request
        .getInputStream()
        [Symbol.asyncIterator]()
        .next()
        .then(() => 'enough');
    },
    async '/accepted'(request, response) {
      response.getWriter().close();
      request.getServletContext().log(`read ${(await request.text()).length}`);
    },
    '/headers': (request) =>
      JSON.stringify([
        request.getHeader('X-A'),
        request.getHeaders('x-a'),
        request.getHeader('constructor'),
        request.getHeaders('__proto__'),
      ]),
    '/typed': (request) => `${request.getIntHeader('X-Int')} ${request.getDateHeader('X-Date')}`,
    '/locale': (request) => request.getLocales().join(),
  }),
});
const post = (body: string | Uint8Array, headers = {}) => ({ method: 'POST', body, headers });

test('refuses a path that two programs could read differently', async () => {
  for (const path of ['/%2e%2e/ok', '/x/.%2E/ok', '/x/%2e/ok', '/x/..;/ok', '/x/.;a/ok', '/x%2fok', '/../ok']) {
    assert.equal(await site.status(path), 400, path);
  }
  assert.match(await exchange(site.port, 'GET /caf\xe9 HTTP/1.0\r\n\r\n'), /^HTTP\/1.1 400/);
  for (const host of ['bad host', 'a/b', 'a:x', 'a:99999'])
    assert.equal(await site.status('/ok', { headers: { host } }), 400, host);
  assert.equal(await site.status('/ok', { method: 'TRACE' }), 405);
  assert.equal(await site.status('*', { method: 'OPTIONS' }), 200);
});

test('no parameter name reaches a prototype', async () => {
  const answer = await site.text('/params?__proto__[x]=1', form('__proto__=2&constructor=3'));
  assert.equal(answer, '[["__proto__[x]",["1"]],["__proto__",["2"]],["constructor",["3"]]]');
});

test('decodes a form in the charset that is set before its first parameter is read', async () => {
  const samples = {
    Cp1252: ['%80', '€'],
    GBK: ['%D6%D0', '中'],
    SJIS: ['%95%5C', '表'],
    EUC_KR: ['%C7%D1', '한'],
    ISO8859_1: ['%E9', 'é'],
  };
  for (const [charset, [encoded, text]] of Object.entries(samples)) {
    const { headers, ...rest } = form(`a=${encoded}`, 'UTF-8');
    assert.equal(await site.text('/encoded', { ...rest, headers: { ...headers, 'x-charset': charset } }), text);
  }
});

test('a body that cannot be decoded is a 415, never garbled text', async () => {
  assert.equal(await site.status('/params', form('a=%E9', 'nonsense')), 415);
  assert.equal(await site.status('/text', post(gzipSync('a'), { 'content-encoding': 'gzip' })), 415);
  assert.equal(await site.text('/text', post('a', { 'content-encoding': 'UTF-8' })), 'a');
  assert.equal(await site.status('/text', post('aGk=', { 'content-type': 'text/plain;charset=base64' })), 415);
  assert.equal(
    await site.status('/params', post(gzipSync('a=1'), { ...form('').headers, 'content-encoding': 'gzip' })),
    415,
  );
});

test('a form can still be read as text and as a stream, but a streamed body is not kept', async () => {
  assert.equal(await site.text('/twice', form('a=1')), '1 a=1 a=1');
  assert.equal(await site.status('/mixed', post('x')), 500);
  assert.match(site.takeLog(), /already been read by getInputStream\(\)/);
});

test('JSON that is malformed or too deep is a 400', async () => {
  assert.equal(await site.text('/json', post('\ufeff[[["[[\\"["]]]')), '[[["[[\\"["]]]');
  for (const body of ['', '{"a":', '[[[[]]]]']) assert.equal(await site.status('/json', post(body)), 400, body);
  assert.match(site.takeLog(), /WARN.*limits.maxJsonDepth/);
});

test('holds the limits on bodies and parameters, and names them in the log', async () => {
  assert.equal(await site.status('/text', post('x'.repeat(1000))), 200);
  assert.equal(await site.status('/text', post('x'.repeat(1001))), 413);
  assert.equal(await site.status('/text', post('x'.repeat(1001), { 'transfer-encoding': 'chunked' })), 413);
  assert.equal(await site.status('/ok', form('x'.repeat(1001))), 413);
  assert.equal(site.takeLog().match(/over 1000 bytes \(limits.maxBodyBytes\)/g)?.length, 3);
  assert.equal(await site.status('/ok?a&b', form('c&&d&e')), 200);
  assert.equal(await site.status('/ok?a&b', form('c&d&e&f')), 400);
  assert.equal(await site.status('/params?a&b&c&d&e&f'), 400);
  assert.equal(site.takeLog().match(/limits.maxParameters/g)?.length, 2);
  assert.equal(await site.text('/stream', post('x'.repeat(500_000))), '500000');
});

test('a client that sends all of a refused body before reading still gets the refusal', async () => {
  const size = 30_000_000;
  const { socket, closed } = await connect(site.port);
  socket.pause().write(`POST /text HTTP/1.1\r\nHost: x\r\nConnection: close\r\nContent-Length: ${size}\r\n\r\n`);
  assert.ok(!(await new Promise((resolve) => socket.write(Buffer.alloc(size), resolve))));
  socket.resume();
  assert.match(await closed, /^HTTP\/1.1 413 .*<\/html>\n$/s);
});

test('a body that is unread or half read does not spoil the next request on its connection', async () => {
  const withBody = (path: string) =>
    `POST ${path} HTTP/1.1\r\nHost: x\r\nContent-Length: 900000\r\n\r\n${'x'.repeat(900_000)}`;
  const answers = await exchange(site.port, `${withBody('/ok')}${withBody('/first')}GET /locale HTTP/1.0\r\n\r\n`);
  assert.match(answers, /\r\nokHTTP.*\r\nenoughHTTP.*\r\nde-CH$/s);
});

test('a body can be read after the response has been sent', async () => {
  const { socket, received } = await connect(site.port);
  socket.write('POST /accepted HTTP/1.1\r\nHost: x\r\nContent-Length: 4\r\n\r\nab');
  await eventually(() => received().includes('200 OK'));
  socket.write('cd');
  await eventually(() => site.takeLog().includes('read 4'));
  socket.destroy();
});

test('asks for a body with 100 Continue only when it is wanted and within the limit', async () => {
  const head = (length: number) =>
    `POST /text HTTP/1.1\r\nHost: x\r\nConnection: close\r\nExpect: 100-continue\r\nContent-Length: ${length}\r\n\r\n`;
  assert.match(await exchange(site.port, head(5000)), /^HTTP\/1.1 413/);
  const { socket, closed, received } = await connect(site.port);
  socket.write(head(2));
  await eventually(() => received() === 'HTTP/1.1 100 Continue\r\n\r\n');
  socket.write('hi');
  assert.match(await closed, /200 OK.*hi$/s);
});

test('keeps repeated headers apart, and reads numbers and dates strictly', async () => {
  const answer = await exchange(site.port, 'GET /headers HTTP/1.0\r\nX-A: 1, 2\r\nx-a: 3\r\n\r\n');
  assert.equal(answer.split('\r\n\r\n')[1], '["1, 2",["1, 2","3"],null,[]]');
  assert.equal(await site.text('/typed'), '-1 -1');
  assert.equal(
    await site.text('/typed', { headers: { 'x-int': '12', 'x-date': 'Thu Jan  1 00:00:01 1970' } }),
    '12 1000',
  );
  assert.equal(await site.status('/typed', { headers: { 'x-int': '1e3' } }), 400);
  assert.equal(await site.status('/typed', { headers: { 'x-date': 'version 2' } }), 400);
});

test("with no usable language the locale is the application's", async () => {
  assert.equal(await site.text('/locale', { headers: { 'accept-language': '*, not_a_tag, fr;q=x' } }), 'de-CH');
});
