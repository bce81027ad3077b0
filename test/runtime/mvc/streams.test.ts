import assert from 'node:assert/strict';
import { EventEmitter, on, once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import { PassThrough } from 'node:stream';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { DispatcherServlet, eventStream, ResponseEntity, route, view } from 'tspages/mvc';
import { InternalResourceViewResolver } from 'tspages/views';
import { createApp, eventually } from '../../support/app.ts';
import { startLogged } from '../../support/errors.ts';

const dir = createApp({ 'webapp/WEB-INF/row.tsp': '<li>\n${name}</li>' });

async function answering(handler) {
  const viewResolvers = [new InternalResourceViewResolver({ prefix: '/WEB-INF/', suffix: '.tsp' })];
  const servlet = new DispatcherServlet({ routes: [route('GET /', [], handler)], viewResolvers });
  const started = await startLogged({ dir, config: { servlets: [{ name: 'mvc', servlet, urlPatterns: ['/'] }] } });
  const open = async () =>
    (await once(http.get({ host: '127.0.0.1', port: started.port, agent: false }), 'response'))[0];
  return { ...started, open };
}

test('an open stream is sent chunk by chunk, and destroyed when the client leaves', async () => {
  const stream = new PassThrough();
  stream.write('one');
  const response = await (await answering(() => stream)).open();
  assert.equal(String(await once(response, 'data')), 'one');
  response.destroy();
  await eventually(() => stream.destroyed, 'the end', 5000);
});

test('events hold text, JSON or a view, and no text splits one', async () => {
  const events = [
    { event: 'a\ndata: x', id: '1\n\n', data: 'b\r\n\rc' },
    { data: { n: 1 } },
    { data: view('row', { name: '<b>' }) },
  ];
  const { headers, body } = await (await answering(() => eventStream(events))).get();
  assert.match(headers['content-type']!, /^text\/event-stream/);
  assert.equal(
    body,
    'event: a data: x\nid: 1 \ndata: b\ndata: \ndata: c\n\ndata: {"n":1}\n\ndata: <li>\ndata: &lt;b&gt;</li>\n\n',
  );
});

test('a quiet stream has heartbeats, and lets go of its source when the client leaves', async () => {
  const news = new EventEmitter();
  const { open } = await answering(() =>
    eventStream((signal) => on(news, 'item', { signal }), { heartbeatSeconds: 0.02 }),
  );
  const response = await open();
  assert.match(String(await once(response, 'data')), /^:\n\n/);
  assert.equal(news.listenerCount('item'), 1);
  response.destroy();
  await eventually(() => news.listenerCount('item') === 0, 'no listener', 5000);
});

test('a client that does not read holds the source back', async () => {
  let made = 0;
  const { open } = await answering(() =>
    eventStream(async function* () {
      for (; made < 4000; made++) yield { data: 'a'.repeat(65_536) };
    }),
  );
  const response = await open();
  for (let before = -1; before !== made; await sleep(100)) before = made;
  response.destroy();
  assert.ok(made < 1000, `${made} events`);
});

test('what is not an event is named', async () => {
  const { get, assertLogged } = await answering(() => eventStream(5));
  assert.equal((await get()).status, 500);
  await assertLogged('TSP_BAD_EVENT', /cannot be iterated/);
});

test('an entity adds its headers to events, a view or a Response, and its status unless that has one', async () => {
  for (const [result, type, text] of [
    [eventStream([{ data: 'a' }]), /^text\/event-stream/, 'data: a\n\n'],
    [view('row', { name: 'a' }), /^text\/html/, '<li>\na</li>'],
    [new Response('a'), /^text\/plain/, 'a'],
  ] as const) {
    const status = result instanceof Response ? 200 : 201;
    const { get } = await answering(() => new ResponseEntity(result, { status, headers: { 'X-Own': '1' } }));
    const answer = await get();
    assert.deepEqual([answer.status, answer.headers['x-own'], answer.body], [status, '1', text]);
    assert.match(answer.headers['content-type']!, type);
  }
});

test('an iterator is a JSON array, and a DataView is bytes', async () => {
  const rows = function* () {
    yield { ids: new Map([[1, 'a']]).keys() };
  };
  assert.equal((await (await answering(rows)).get()).body, '[{"ids":[1]}]');
  const bytes = new DataView(new TextEncoder().encode('abcd').buffer, 1, 2);
  assert.equal((await (await answering(() => bytes)).get()).body, 'bc');
});

test('a stream that a 304 leaves unread may fail without harm', async () => {
  let stream: fs.ReadStream | undefined;
  const { get } = await answering(
    () => new ResponseEntity((stream = fs.createReadStream(`${dir}/none`)), { headers: { ETag: '"a"' } }),
  );
  assert.equal((await get('/', { headers: { 'if-none-match': '"a"' } })).status, 304);
  await eventually(() => stream?.closed);
});

test('a 304 leaves alone a record that has a destroy method', async (t) => {
  const record = { destroy: t.mock.fn() };
  const { get } = await answering(() => new ResponseEntity(record, { headers: { ETag: '"a"' } }));
  assert.equal((await get('/', { headers: { 'if-none-match': '"a"' } })).status, 304);
  assert.equal(record.destroy.mock.callCount(), 0);
});
