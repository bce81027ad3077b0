import assert from 'node:assert/strict';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { AccessLogValve } from '../../../runtime/container/observe/access-log-valve.ts';
import { createLogger } from '../../../runtime/support/create-logger.ts';
import { createFolder, eventually } from '../../support/app.ts';
import { connect, deployment, gate, routes, start, startServer } from './harness.ts';

const servlets = routes({ '/ok': () => 'héllo', '/fails': () => Promise.reject(new Error('failed')) });
const withoutTime = (line: string) => line.replace(/\[\d\d\/[A-Z][a-z]{2}\/\d{4}(:\d\d){3} \+0000\]/, '[time]');

test('writes the access log in the common and combined formats, with refused requests too', async () => {
  const file = path.join(createFolder(), 'logs/access.log');
  const lines: string[] = [];
  const valves = [new AccessLogValve({ format: 'combined', write: (line) => lines.push(withoutTime(line)) })];
  const { get, server } = await start({ servlets, valves, server: { accessLog: { file } } });
  await get('/ok?q="x"', { headers: { referer: 'http://a.test/', 'user-agent': 'b"\\\té' } });
  await get('/ok', { method: 'HEAD' });
  await get('/%zz', { method: 'HEAD' });
  await server.close();
  assert.deepEqual(fs.readFileSync(file, 'utf8').split('\n').map(withoutTime), [
    '127.0.0.1 - - [time] "GET /ok?q=\\"x\\" HTTP/1.1" 200 6',
    '127.0.0.1 - - [time] "HEAD /ok HTTP/1.1" 200 -',
    '127.0.0.1 - - [time] "HEAD /%zz HTTP/1.1" 400 -',
    '',
  ]);
  assert.match(lines[0]!, / 200 6 "http:\/\/a.test\/" "b\\"\\\\\\x09\\xe9"$/);
  assert.match(lines[1]!, / 200 - "-" "-"$/);
});

test('health routes exist only on request; readiness follows the applications and the given check', async () => {
  assert.equal(await (await start({})).status('/healthz'), 404);
  let isConnected = true;
  const ready = async () => isConnected || Promise.reject(new Error('no database'));
  const { server, status, text } = await startServer({ health: { readyPath: '/ready', ready } });
  assert.deepEqual([await text('/healthz?x'), await status('/ready')], ['{"status":"UP"}', 503]);
  const app = await server.deploy(deployment({ contextPath: '/shop' }));
  assert.equal(await status('/ready'), 200);

  const loaded = gate();
  const reloading = app.reload(() => loaded.opened.then(() => deployment({})));
  assert.deepEqual([await status('/healthz'), await status('/ready')], [200, 503]);
  loaded.open();
  await reloading;
  assert.equal(await status('/ready'), 200);
  isConnected = false;
  assert.equal(await status('/ready'), 503);
});

test('JSON logs give every line of a request its id, which a trusted proxy may choose', async (t) => {
  const entries: Record<string, unknown>[] = [];
  const write = process.stdout.write.bind(process.stdout);
  t.mock.method(process.stdout, 'write', (text: string) =>
    String(text).startsWith('{"time"') ? entries.push(JSON.parse(text)) > 0 : write(text),
  );
  const { text } = await start({
    server: { logger: undefined, log: { format: 'json', requests: true }, trustProxy: 1 },
    servlets: routes({
      async '/'(request) {
        await request.text();
        request.getServletContext().log('working');
        return request.getRequestId();
      },
    }),
  });
  const id = await text('/x?password=1');
  assert.deepEqual(
    entries.map(({ msg, requestId }) => [msg, requestId]),
    [
      ['working', id],
      ['GET /x 200', id],
    ],
  );
  assert.deepEqual([entries[1]!.status, entries[1]!.aborted, typeof entries[1]!.durationMs], [200, false, 'number']);
  assert.equal(await text('/', { headers: { 'x-request-id': 'edge-1' } }), 'edge-1');
  assert.notEqual(await text('/', { headers: { 'x-request-id': 'a b' } }), 'a b');
});

test('publishes the start and end of each request, whatever its fate', async () => {
  const seen: string[] = [];
  const onStart = () => void seen.push('start');
  const onEnd = (message: unknown) => {
    const { status, aborted, error } = message as { status: number; aborted: boolean; error?: Error };
    seen.push(`${status} ${aborted} ${error?.message}`);
  };
  const waits = routes({
    '/waits': (request) => new Promise((resolve) => request.getAbortSignal().addEventListener('abort', resolve)),
  });
  const { get, port } = await start({ servlets: [...servlets, ...waits] });
  subscribe('tspages:request:start', onStart);
  subscribe('tspages:request:end', onEnd);
  await get('/ok');
  await get('/fails');
  const { socket } = await connect(port);
  socket.write('GET /waits HTTP/1.1\r\nHost: x\r\n\r\n');
  await eventually(() => seen.length === 5);
  socket.destroy();
  await eventually(() => seen.length === 6);
  unsubscribe('tspages:request:start', onStart);
  unsubscribe('tspages:request:end', onEnd);
  assert.deepEqual(seen, ['start', '200 false undefined', 'start', '500 false failed', 'start', '200 true undefined']);
});

test('no text splits a log entry, and no field costs it', () => {
  const entries: string[] = [];
  const cycle: Record<string, unknown> = { big: 1n };
  cycle.self = cycle;
  const err = Object.assign(new Error('denied'), { permission: 'FileSystemRead', resource: '/etc' });
  err.cause = err;
  const [text, json] = (['text', 'json'] as const).map((format) =>
    createLogger({ format, level: 'warn' }, (entry) => entries.push(entry)),
  );
  for (const logger of [text!, json!]) {
    logger.info({}, 'too quiet');
    logger.warn({ name: 'a\nb', cycle }, 'one\r\ntwo\u2028\x1b[2J');
    logger.error({ err }, 'failed');
  }
  assert.equal(entries.length, 4);
  assert.match(entries[0]!, /^\S+ WARN {2}one\\r\\ntwo\\u2028\\u001b\[2J name="a\\nb" cycle=.*1n.*$/);
  assert.match(entries[1]!, /\n {2}Error: denied \(FileSystemRead: \/etc\)\n/);
  assert.match(entries[2]!, /^[ -~]+$/);
  assert.equal(JSON.parse(entries[2]!).msg, 'one\r\ntwo\u2028\x1b[2J');
  assert.equal(JSON.parse(entries[3]!).err.cause.permission, 'FileSystemRead');
});
