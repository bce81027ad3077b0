import assert from 'node:assert/strict';
import { once } from 'node:events';
import http from 'node:http';
import net, { type AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { createServer } from 'tspages';
import { eventually } from '../../support/app.ts';
import { posted, servedBy, startLogged, type Service } from '../../support/errors.ts';
import { send, type SendOptions } from '../../support/http.ts';

const limits = { maxParameters: 2, maxBodyBytes: 500, maxParts: 1, maxJsonDepth: 2 };
const start = (service: Service) => startLogged({ config: servedBy(service, { limits }) });

const json = (body: string, headers = {}) => posted('application/json', body, headers);
const filePart = '--b\r\nContent-Disposition: form-data; name="f"; filename="a.txt"\r\n\r\ntext\r\n';
const upload = (body: string) => posted('multipart/form-data; boundary=b', body);
const handshake = (headers: object) => ({
  headers: {
    connection: 'Upgrade',
    upgrade: 'websocket',
    'sec-websocket-version': '13',
    'sec-websocket-key': Buffer.alloc(16).toString('base64'),
    ...headers,
  },
});

const readJson: Service = (request) => request.json();
const readParts: Service = (request) => request.getParts();
const upgrade: Service = (request) => request.upgrade();

type Case = [code: string, status: number, message: RegExp, service: Service, sent?: SendOptions & { target?: string }];
const CASES: Case[] = [
  ['TSP_BAD_URI', 400, /path is followed by a fragment/, () => {}, { target: '/a#b' }],
  [
    'TSP_BAD_HEADER',
    400,
    /X-Page header is not a whole number/,
    (request) => request.getIntHeader('X-Page'),
    { headers: { 'x-page': 'two' } },
  ],
  [
    'TSP_BAD_HEADER',
    400,
    /X-Since header is not a date/,
    (request) => request.getDateHeader('X-Since'),
    { headers: { 'x-since': 'soon' } },
  ],
  [
    'TSP_TOO_MANY_PARAMETERS',
    400,
    /more than 2 .*limits\.maxParameters/,
    (request) => request.getParameter('a'),
    { target: '/?a&b&c' },
  ],
  ['TSP_BODY_TOO_LARGE', 413, /over 500 bytes \(limits\.maxBodyBytes\)/, readJson, json(`"${'x'.repeat(500)}"`)],
  [
    'TSP_TOO_MANY_PARTS',
    413,
    /more than 1 parts \(limits\.maxParts\)/,
    readParts,
    upload(`${filePart}${filePart}--b--`),
  ],
  ['TSP_BAD_JSON', 400, /body is not JSON: \w/, readJson, json('{ name: 1 }')],
  ['TSP_JSON_TOO_DEEP', 400, /more than 2 deep \(limits\.maxJsonDepth\)/, readJson, json('[[[]]]')],
  ['TSP_UNSUPPORTED_BODY', 415, /Content-Encoding gzip/, readJson, json('{}', { 'content-encoding': 'gzip' })],
  [
    'TSP_UNSUPPORTED_BODY',
    415,
    /unknown charset "utf-9"/,
    (request) => request.text(),
    posted('text/plain; charset=utf-9', 'a'),
  ],
  ['TSP_NOT_MULTIPART', 415, /it has application\/json, not multipart/, readParts, json('{}')],
  ['TSP_BAD_MULTIPART', 400, /no usable boundary/, readParts, posted('multipart/form-data', filePart)],
  ['TSP_BAD_MULTIPART', 400, /malformed: it ends before its closing boundary/, readParts, upload(filePart)],
  [
    'TSP_BODY_ALREADY_READ',
    500,
    /already been read by getInputStream/,
    async (request) => [await text(request.getInputStream()), await request.json()],
    json('{}'),
  ],
  [
    'TSP_FOREIGN_REQUEST',
    500,
    /the container passed in, or an HttpServletRequestWrapper/,
    (request, response) => request.getRequestDispatcher('/other')!.forward({} as never, response),
  ],
  [
    'TSP_BUFFER_IN_USE',
    500,
    /setBufferSize must be called before/,
    (_request, response) => {
      response.getWriter().print('a');
      response.setBufferSize(100);
    },
  ],
  ['TSP_NOT_AN_UPGRADE', 426, /not a WebSocket handshake/, upgrade],
  ['TSP_BAD_HANDSHAKE', 400, /malformed: .*Sec-WebSocket-Key/, upgrade, handshake({ 'sec-websocket-key': 'short' })],
  [
    'TSP_FOREIGN_ORIGIN',
    403,
    /A page of https:\/\/shop\.test may not/,
    upgrade,
    handshake({ origin: 'https://shop.test' }),
  ],
];

for (const [code, status, message, service, { target, ...sent } = {}] of CASES) {
  test(`${code}: ${message.source}`, async () => {
    const site = await start(service);
    assert.equal((await site.get(target, sent)).status, status);
    await site.assertLogged(code, message);
  });
}

test('TSP_BODY_TOO_SHORT: fewer bytes are written than Content-Length says', async () => {
  const site = await start(async (_request, response) => {
    response.setContentLength(10);
    response.getWriter().print('abc');
    await response.flushBuffer();
  });
  await assert.rejects(site.get());
  await site.assertLogged('TSP_BODY_TOO_SHORT', /has 3 bytes, but its Content-Length promised 10/);
});

test('TSP_REQUEST_OVER: the body is read after the servlet has returned', async () => {
  let readLate = (): Promise<unknown> => assert.fail('the servlet did not run');
  const site = await start((request) => (readLate = () => request.text()));
  await site.get('/', json('{}'));
  await assert.rejects(async () => readLate(), {
    code: 'TSP_REQUEST_OVER',
    message: /text\(\).* after the request had ended/,
  });
});

test('TSP_CLIENT_LEFT: the client hangs up in the middle of its body', async () => {
  let reading: Promise<string> | undefined;
  const site = await start((request) => (reading = request.text()));
  const socket = net.connect(site.port, '127.0.0.1');
  socket.write('POST / HTTP/1.1\r\nHost: localhost\r\nContent-Type: text/plain\r\nContent-Length: 10\r\n\r\nabc');
  await eventually(() => reading !== undefined);
  socket.destroy();
  await assert.rejects(reading!, { code: 'TSP_CLIENT_LEFT', message: /connection closed before/ });
});

test('TSP_BODY_TAKEN: a surrounding server reads the body first', async (t) => {
  const site = await start(readJson);
  const outer = http.createServer(
    (request, response) => void text(request).then(() => site.server.handler(request, response)),
  );
  t.after(() => outer.close());
  await once(outer.listen(0, '127.0.0.1'), 'listening');
  assert.equal((await send((outer.address() as AddressInfo).port, '/', json('{}'))).status, 500);
  await site.assertLogged('TSP_BODY_TAKEN', /Mount tspages before its body parsers/);
});

test('TSP_CANNOT_LISTEN: the system refuses the port', async (t) => {
  // A real refusal depends on who runs the tests.
  t.mock.method(net.Server.prototype, 'listen', function (this: net.Server) {
    process.nextTick(() => this.emit('error', Object.assign(new Error('permission denied'), { code: 'EACCES' })));
    return this;
  });
  const server = await createServer({ apps: [], host: '127.0.0.1', port: 80 });
  t.after(() => server.close());
  await assert.rejects(server.listen(), { code: 'TSP_CANNOT_LISTEN', message: /127\.0\.0\.1:80: permission denied/ });
});
