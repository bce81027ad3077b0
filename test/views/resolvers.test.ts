import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { model, ModelAndView, requestParam, route, view } from '../../runtime/mvc/index.ts';
import { ContentNegotiatingViewResolver } from '../../views/content-negotiating-view-resolver.ts';
import { JsonView } from '../../views/json-view.ts';
import { pages, start } from '../runtime/mvc/support.ts';

const named = route('/named', [requestParam('name')], (name) => name);
const constant = view('show', { a: 1 });
const files = { 'WEB-INF/secret.page': '', 'WEB-INF/pages/a b?;%.page': '', 'WEB-INF/other/more.page': '' };

const { get, log } = await start(
  {
    viewResolvers: [pages(), { resolveViewName: async () => null }, pages('/WEB-INF/other/')],
    routes: [
      named,
      route('/implied/**', [], () => {}),
      route('/{anything}', [], () => {}),
      route('/proto', [], () => view('show', JSON.parse('{"__proto__":{"polluted":1},"constructor":2}'))),
      route('/constant', [model(), requestParam('key')], (own, key) => (own.addAttribute(key, true), constant)),
      route('/cleared', [], () => new ModelAndView('show')),
      route('/self', [], () => 'forward:/self'),
      route('/json', [], () => view(new JsonView({ extractValueFromSingleKeyModel: true }), { list: [1] })),
      route('/flushed', async (_request, response) => {
        response.getWriter().print('first ');
        await response.flushBuffer();
        return 'show';
      }),
    ],
    interceptors: [{ include: '/cleared', interceptor: { postHandle: (_, __, ___, result) => result?.clear() } }],
  },
  { files },
);
const byName = (name: string) => get(`/named?name=${encodeURIComponent(name)}`);

test('a name with no page goes to the next resolver', async () => {
  assert.equal((await byName('more')).json().page, '/WEB-INF/other/more.page');
});

test('a missing view is 404, with the paths in the log and not in the answer', async () => {
  const { status, body } = await byName('absent');
  assert.deepEqual([status, body.includes('WEB-INF')], [404, false]);
  assert.equal(log.at(-1), 'There is no view "absent". Tried /WEB-INF/pages/absent.page, /WEB-INF/other/absent.page.');
});

test('a name cannot leave the prefix, and odd characters stay part of it', async () => {
  for (const name of [
    '../secret',
    'a/../../secret',
    '..\\secret',
    '%2e%2e/secret',
    '..;/secret',
    'show.page?',
    'show.page\0',
  ]) {
    assert.equal((await byName(name)).status, 404, name);
  }
  assert.equal((await byName('a b?;%')).json().page, '/WEB-INF/pages/a b?;%.page');
  assert.equal((await byName('/show')).status, 200);
});

test('a path cannot spell a redirect, a forward or a fragment as the implied view', async () => {
  assert.equal((await get('/show')).status, 200);
  for (const target of ['/redirect:elsewhere', '/forward:show', '/show%23rows'])
    assert.equal((await get(target)).status, 404);
});

test('the page is told which fragment to send', async () => {
  assert.deepEqual((await byName('show#rows')).json(), {
    page: '/WEB-INF/pages/show.page',
    fragment: 'rows',
    model: {},
  });
  assert.equal((await byName('show')).json().fragment, undefined);
});

test('any name in a model is only an attribute', async () => {
  assert.match((await get('/proto')).body, /"model":\{"__proto__":\{"polluted":1\},"constructor":2\}/);
  assert.equal('polluted' in {}, false);
});

test('a result that is returned twice keeps nothing of the first request', async () => {
  await get('/constant?key=first');
  assert.deepEqual((await get('/constant?key=second')).json().model, { second: true, a: 1 });
});

test('an interceptor can clear the view', async () => {
  const { status, body } = await get('/cleared');
  assert.deepEqual([status, body], [200, '']);
});

test('a committed response includes the view', async () => {
  assert.match((await get('/flushed')).body, /^first \{"page"/);
});

test('a view object needs no resolver', async () => {
  assert.equal((await get('/json')).body, '[1]');
});

test('a view that comes back to the dispatcher is explained', async () => {
  assert.equal((await get('/self')).status, 500);
  assert.match(log.at(-1)!, /The view \/self would come back to the dispatcher/);

  const everything = await start({ routes: [named] }, { urlPatterns: ['/*'] });
  assert.equal((await everything.get('/named?name=forward:/WEB-INF/show.tsp')).status, 500);
  assert.match(everything.log.at(-1)!, /Map the dispatcher to "\/"/);
});

test('a page that was found is remembered in production only', async () => {
  for (const development of [false, true]) {
    const app = await start({ routes: [named] }, { files, development });
    const target = '/named?name=a+b%3F%3B%25';
    assert.equal((await app.get(target)).status, 200);
    fs.rmSync(path.join(app.dir, 'WEB-INF/pages/a b?;%.page'));
    assert.equal((await app.get(target)).status, development ? 404 : 200);
  }
});

test('the client chooses between a page and JSON', async () => {
  const defaultViews = [new JsonView({ modelKeys: ['a'] })];
  const app = await start({
    viewResolvers: [new ContentNegotiatingViewResolver({ viewResolvers: [pages()], defaultViews })],
    routes: [named, route('/', [], () => view('show', { a: 1, b: 2 })), route('/away', [], () => 'redirect:/')],
  });
  const ask = (accept: string, target = '/') => app.get(target, { headers: { accept } });
  const json = await ask('application/json');
  assert.deepEqual([json.body, json.headers.vary], ['{"a":1}', 'Accept']);
  assert.deepEqual((await ask('*/*')).json().model, { a: 1, b: 2 });
  assert.equal((await ask('image/png')).status, 406);
  assert.equal((await ask('application/json', '/away')).status, 302);
  assert.equal((await ask('*/*', '/named?name=absent')).status, 404);
});
