// What someone who is used to Express, Hono or Nest writes first.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { raw } from '../../../runtime/support/markup.ts';
import { Controller, GetMapping, route } from '../../../runtime/mvc/index.ts';
import { CsrfFilter } from '../../../runtime/security/csrf-filter.ts';
import { writeFiles } from '../../support/app.ts';
import { start } from './support.ts';

const JSON_ONLY = { headers: { accept: 'application/json' } };

@Controller()
class Slips {
  @GetMapping('/response')
  response() {
    const headers: [string, string][] = [
      ['set-cookie', 'a=1'],
      ['set-cookie', 'b=2'],
    ];
    return Response.json({ id: 1 }, { status: 201, headers });
  }

  @GetMapping('/markup')
  markup() {
    return raw('<li>a</li>');
  }

  @GetMapping('/empty')
  empty() {
    return '';
  }

  @GetMapping('/suffix')
  suffix() {
    return 'show.tsp';
  }

  @GetMapping('/nothing')
  nothing() {}
}

const routes = [
  route('/moved', () => Response.redirect('https://shop.test/a', 303)),
  route(
    '/packed',
    () => new Response(gzipSync('text'), { headers: { 'content-encoding': 'gzip', 'content-type': 'text/plain' } }),
  ),
  route('/proxy', (request) => fetch(`http://127.0.0.1:${request.getLocalPort()}/packed`)),
  route('/promise', () => ({ todos: Promise.resolve([]) })),
];
const app = await start(
  { controllers: [Slips], routes },
  { files: { 'a.json': '[]' }, errorPages: [{ status: 404, location: '/WEB-INF/pages/show.page' }] },
);
const dev = await start({ controllers: [Slips] }, { development: true });

test("fetch's Response is sent with its status, headers and body", async () => {
  const { status, headers, body } = await app.get('/response');
  assert.deepEqual([status, headers['set-cookie'], body], [201, ['a=1', 'b=2'], '{"id":1}']);
  assert.match(headers['content-type']!, /^application\/json/);
  const moved = await app.get('/moved');
  assert.deepEqual([moved.status, moved.headers.location], [303, 'https://shop.test/a']);
});

test('a fetched Response loses the encoding that fetch has undone', async () => {
  assert.equal((await app.get('/packed')).headers['content-encoding'], 'gzip');
  const { headers, body } = await app.get('/proxy');
  assert.deepEqual([headers['content-encoding'], body], [undefined, 'text']);
});

test('markup is a body under @Controller too', async () => {
  const { headers, body } = await app.get('/markup');
  assert.deepEqual([headers['content-type'], body], ['text/html;charset=UTF-8', '<li>a</li>']);
});

test('a promise in JSON is an error, which a JSON client gets as JSON with no detail', async () => {
  const response = await app.get('/promise', JSON_ONLY);
  assert.deepEqual(response.json(), {
    type: 'about:blank',
    title: 'Internal Server Error',
    status: 500,
    instance: '/promise',
  });
  assert.match(app.log.at(-1)!, /promise at "todos"/);
});

test('an unmapped path is JSON for a JSON client, and the error page for a browser', async () => {
  const response = await app.get('/absent', JSON_ONLY);
  assert.match(response.headers['content-type']!, /^application\/problem\+json/);
  assert.deepEqual(
    [response.status, response.json()],
    [404, { type: 'about:blank', title: 'Not Found', status: 404, instance: '/absent' }],
  );
  assert.match((await app.get('/absent', { headers: { accept: 'text/html,*/*;q=0.8' } })).body, /show\.page/);
  assert.equal((await app.get('/a.json', JSON_ONLY)).body, '[]');
});

test("a filter's refusal is JSON for a client that sent JSON", async () => {
  const guarded = await start({}, { filters: [{ name: 'csrf', filter: new CsrfFilter(), urlPatterns: ['/*'] }] });
  const { status, detail } = (
    await guarded.post('/', '{}', { headers: { 'content-type': 'application/json' } })
  ).json();
  assert.equal(status, 403);
  assert.match(detail, /Reload the page/);
  assert.match((await guarded.post('/', 'a=1')).body, /^<!doctype html>/);
});

test('a missing view says how its name probably came about', async () => {
  assert.match((await dev.get('/empty')).body, /new ResponseEntity\(text\)/);
  assert.match((await dev.get('/suffix')).body, /leaves out the resolver/);
  assert.match((await dev.get('/nothing')).body, /returns nothing/);
});

test('only development explains a 404', async () => {
  const production = await start({});
  for (const each of [dev, production]) writeFiles(each.home, { 'public/app.js': '' });
  assert.match((await dev.get('/app.js')).body, /public\/app\.js is not served/);
  assert.match(dev.log.at(-1)!, /belong in webapp/);
  assert.match((await dev.get('/node_modules/a/a.js')).body, /Copy the file/);
  assert.match((await dev.get('/todos', JSON_ONLY)).json().detail, /listed in "controllers"/);
  for (const path of ['/app.js', '/todos']) assert.doesNotMatch((await production.get(path)).body, /<p>/);
});

test('the start warns of a controller that maps nothing', async () => {
  @Controller()
  class Idle {}
  const { log } = await start({ controllers: [Idle, Slips] });
  assert.deepEqual(log, ['Idle maps nothing. Put @GetMapping or the like on its methods.']);
});
