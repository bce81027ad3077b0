import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import path from 'node:path';
import { after, test } from 'node:test';
import { gunzipSync } from 'node:zlib';
import { WebSocket } from 'ws';
import { createFolder, eventually, runCli, serve, writeFiles } from '../../support/app.ts';
import { send, type SendOptions } from '../../support/http.ts';
import { configWith, NAVIGATION } from '../../support/cli-fixtures.ts';

const SCRIPT = '<script src="/.tspages/reload.js" async></script>';
const DOCUMENT = `<html><body><script>"</body>"</script>${'é '.repeat(900)}</BODY></html>`;
const MAIN = `
const html = (response, text) => { response.setContentType('text/html'); return text; };
export const whole = (_, response) => html(response, ${JSON.stringify(DOCUMENT)});
export const fragment = (_, response) => html(response, '<li>' + 'x'.repeat(2000));
export async function streamed(_, response) { response.setHeader('x-name', 'é');
  response.getWriter().print(html(response, '<body>a</bo'));
  await response.flushBuffer();
  return 'dy>';
}
export function headers(request, response) {
  response.addCookie({ name: 'a', value: '1' });
  response.addCookie({ name: 'b', value: '2' });
  return JSON.stringify(request.getHeaderNames().filter((name) => name !== 'host').map((name) => [name, request.getHeaders(name)]));
}
export const echo = (request) => request.text();
export const peer = (request) => [request.getRemoteAddr(), request.getRemotePort(), request.getLocalPort(), request.getScheme()].join(' ');
export async function socket(request) {
  const socket = await request.upgrade();
  socket.on('message', (data) => socket.send('got ' + data));
}
export function fail(request) {
  throw new RangeError(request.getParameter('message'), { cause: new Error('deeper') });
}`;
const SETTINGS =
  "server: { compression: true }, limits: { maxBodyBytes: 1000 }, dev: { allowedHosts: ['shop.example'] }";

const dir = createFolder({
  'tspages.config.ts': configWith(SETTINGS),
  'src/main.ts': MAIN,
  'webapp/page.html': DOCUMENT,
  'webapp/notes.txt': DOCUMENT,
  'webapp/style.css': '',
  'secret.ts': 'the secret',
});
await runCli(['build', dir]);
const [dev, production] = await Promise.all([serve('dev', dir), serve('start', dir)]);
after(() => Promise.all([dev.stop(), production.stop()]));

const requests: [target: string, options?: SendOptions][] = [
  ['/run/whole'],
  ['/run/whole', { headers: { accept: 'text/html', 'hx-request': 'true' } }],
  ['/run/whole', { headers: { accept: 'text/html', 'sec-fetch-dest': 'empty', 'accept-encoding': 'gzip' } }],
  ['/run/whole', { method: 'HEAD', headers: NAVIGATION }],
  ['/run/fragment', { headers: { ...NAVIGATION, 'accept-encoding': 'gzip' } }],
  ['/run/streamed'],
  ['/run/headers', { headers: { 'x-one': 'é', cookie: 'a=b' } }],
  ['/run/echo', { method: 'POST', body: 'é', headers: { 'transfer-encoding': 'chunked' } }],
  ['/page.html'],
  ['/notes.txt', { headers: NAVIGATION }],
  ['/page.html', { headers: { ...NAVIGATION, range: 'bytes=5-' } }],
];

for (const [target, options] of requests) {
  test(`answers as production does: ${target} ${JSON.stringify(options ?? {})}`, async () => {
    const [ours, theirs] = await Promise.all(
      [dev, production].map(async ({ port }) => {
        const { status, headers, bytes } = await send(port, target, options);
        return { status, headers: { ...headers, date: '' }, bytes };
      }),
    );
    assert.deepEqual(ours, theirs);
    assert.ok(ours!.status < 300);
  });
}

test('the script goes before the last </body> of a document that a browser navigated to', async () => {
  for (const target of ['/run/whole', '/page.html']) {
    for (const headers of [NAVIGATION, { accept: 'text/html' }, { ...NAVIGATION, 'accept-encoding': 'br' }]) {
      assert.equal((await send(dev.port, target, { headers })).body, DOCUMENT.replace('</BODY>', `${SCRIPT}</BODY>`));
    }
  }
  assert.equal((await send(dev.port, '/run/streamed', { headers: NAVIGATION })).body, `<body>a</body>${SCRIPT}`);
  const zipped = await send(dev.port, '/run/whole', { headers: { 'accept-encoding': 'gzip' } });
  assert.equal(gunzipSync(zipped.bytes).toString(), DOCUMENT);
});

test('limits hold as in production', async () => {
  assert.equal((await send(dev.port, '/run/echo', { method: 'POST', body: 'x'.repeat(3_000_000) })).status, 413);
  assert.equal((await send(dev.port, '/', { headers: { big: 'x'.repeat(20_000) } })).status, 431);
});

test('a client that expects 100 Continue gets it', async () => {
  const request = http.request(`${dev.url}/run/echo`, {
    method: 'POST',
    headers: { expect: '100-continue' },
    agent: false,
  });
  await once(request, 'continue');
  const [response] = await once(request.end('late'), 'response');
  assert.equal((await response.toArray()).join(''), 'late');
});

test("the application sees the client's own address", async () => {
  const [response] = await once(http.get(`${dev.url}/run/peer`, { agent: false }), 'response');
  const { localPort } = response.socket;
  assert.equal((await response.toArray()).join(''), `127.0.0.1 ${localPort} ${dev.port} http`);
});

test('answers only to allowed host names', async () => {
  const statusFor = async (host: string) => (await send(dev.port, '/page.html', { headers: { host } })).status;
  for (const host of ['localhost:1', 'a.LOCALHOST', 'shop.test', '10.0.0.7', '[::1]:80', 'shop.example']) {
    assert.equal(await statusFor(host), 200, host);
  }
  for (const host of [
    'other.example',
    'localhost.example',
    'a.shop.example',
    '127.0.0.1.example',
    'latest',
    'a@localhost',
  ]) {
    assert.equal(await statusFor(host), 403, host);
  }
  const socket = new WebSocket(`ws://127.0.0.1:${dev.port}/run/socket`, { headers: { host: 'other.example' } });
  assert.match((await once(socket, 'error'))[0].message, /403/);
});

test('the error page has the message, source, stack and cause, all escaped', async () => {
  const target = `/run/fail?message=${encodeURIComponent('<img src=x>')}`;
  const { status, body } = await send(dev.port, target, { headers: NAVIGATION });
  assert.equal(status, 500);
  assert.match(body, /<h1>&lt;img src=x&gt;<\/h1>[^]*src\/main.ts:22:9[^]*<mark>new<\/mark> RangeError[^]*deeper/);
  assert.doesNotMatch(body, /<img/);
  assert.match((await send(dev.port, target)).body, /^src\/main.ts:22:9: RangeError: <img src=x>/);
  await eventually(() => /^> 22 \| +throw new RangeError/m.test(dev.output()));
  assert.doesNotMatch((await send(production.port, target)).body, /main.ts|img/);
});

test('a message shaped like a stack frame shows no file', async () => {
  const message = encodeURIComponent(`x\n    at ${path.join(dir, 'secret.ts')}:1:1`);
  assert.doesNotMatch((await send(dev.port, `/run/fail?message=${message}`)).body, /the secret/);
});

async function listenForUpdates(port: number, age = 0) {
  const socket = new WebSocket(`ws://127.0.0.1:${port}/.tspages/reload?age=${age}`);
  const updates: string[] = [];
  socket.on('message', (data: Buffer) => updates.push(data.toString()));
  await once(socket, 'open');
  return updates;
}

test('tells browsers of changed, new and deleted files, and of a change that they missed', async () => {
  const updates = await listenForUpdates(dev.port);
  const changes: [() => void, string][] = [
    [() => writeFiles(dir, { 'webapp/style.css': 'a {}' }), 'styles'],
    [() => writeFiles(dir, { 'webapp/WEB-INF/i18n/messages.properties': 'a=b' }), 'page'],
    [() => fs.rmSync(path.join(dir, 'webapp/style.css')), 'styles'],
  ];
  for (const [change, expected] of changes) {
    updates.length = 0;
    change();
    await eventually(() => updates.includes(expected));
  }
  const late = await listenForUpdates(dev.port, 600_000);
  await eventually(() => late.includes('page'));
});

test('polls on request', async () => {
  const bare = createFolder({ 'index.html': 'a' });
  const { port, stop } = await serve('dev', bare, ['--poll']);
  const updates = await listenForUpdates(port);
  await eventually(() => (writeFiles(bare, { 'index.html': `${Date.now()}` }), updates.includes('page')));
  await stop();
});

test('WebSockets pass through, and a reload closes them as going away', async () => {
  const socket = new WebSocket(`ws://127.0.0.1:${dev.port}/run/socket`);
  await once(socket, 'open');
  socket.send('hi');
  assert.equal(String((await once(socket, 'message'))[0]), 'got hi');
  writeFiles(dir, { 'src/main.ts': `${MAIN}\n` });
  assert.equal((await once(socket, 'close'))[0], 1001);
});

const certificate =
  'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost -keyout key.pem -out cert.pem';
const withoutOpenSsl =
  spawnSync('openssl', certificate.split(' '), { cwd: dir }).status !== 0 && 'openssl is not on PATH';

test('switches to HTTPS when the configuration does', { skip: withoutOpenSsl }, async () => {
  const [key, cert] = ['key.pem', 'cert.pem'].map((name) => fs.readFileSync(path.join(dir, name), 'utf8'));
  writeFiles(dir, { 'tspages.config.ts': configWith(`server: { tls: ${JSON.stringify({ key, cert })} }`) });
  await eventually(() => dev.output().includes(`https://127.0.0.1:${dev.port}/`));
  const options = {
    host: '127.0.0.1',
    port: dev.port,
    path: '/run/peer',
    servername: 'localhost',
    ca: cert,
    agent: false,
  };
  const [response] = await once(https.get(options), 'response');
  assert.match((await response.toArray()).join(''), / https$/);
});
