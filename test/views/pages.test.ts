import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { createApp, serve } from '../support/app.ts';
import { send } from '../support/http.ts';

const dir = createApp({
  'tspages.config.ts': `
import { defineApp } from 'tspages';
import { DispatcherServlet, HiddenHttpMethodFilter, requestParam, route, view } from 'tspages/mvc';
import { InternalResourceViewResolver } from 'tspages/views';
const servlet = new DispatcherServlet({
  viewResolvers: [new InternalResourceViewResolver({ prefix: '/WEB-INF/pages/', suffix: '.tsp' })],
  routes: [
    route('/show', [requestParam('name')], (name) => view(name, { titles: ['Emma', '<b>'] })),
    route('DELETE /book', [], () => view('list#rows', { titles: ['left'] })),
    route('/badge', [], () => view('badge', { titles: 'own' })),
    route('/absent', [], () => 'absent'),
  ],
});
export default defineApp({
  servlets: [{ name: 'dispatcher', servlet, urlPatterns: ['/'] }],
  filters: [{ name: 'method', filter: new HiddenHttpMethodFilter(), urlPatterns: ['/*'] }],
  errorPages: [{ status: 500, location: '/WEB-INF/oops.tsp' }],
});`,
  'webapp/WEB-INF/pages/list.tsp':
    '<ul><tsp:fragment name="rows"><jsp:include page="/badge"/><c:forEach var="title" items="${titles}"><li>${title}</li></c:forEach></tsp:fragment></ul>',
  'webapp/WEB-INF/pages/badge.tsp': '[${titles}]',
  'webapp/WEB-INF/pages/broken.tsp': '<tsp:fragment name="rows"><% throw new Error("broken"); %></tsp:fragment>',
  'webapp/WEB-INF/pages/holed.tsp': 'before <jsp:include page="/absent"/> after',
  'webapp/WEB-INF/oops.tsp': 'the whole error page',
  'webapp/plain.txt': 'plain',
});
const { port, stop } = await serve('dev', dir);
after(() => stop());

async function show(name: string) {
  const { status, body } = await send(port, `/show?name=${encodeURIComponent(name)}`);
  return [status, body];
}

test('a page gets the model, and keeps it across an included handler', async () => {
  assert.deepEqual(await show('list'), [200, '<ul>[own]<li>Emma</li><li>&lt;b&gt;</li></ul>']);
});

test('a fragment is sent alone, with the whole of what it includes', async () => {
  assert.deepEqual(await show('list#rows'), [200, '[own]<li>Emma</li><li>&lt;b&gt;</li>']);
});

test('a page answers for a DELETE handler', async () => {
  assert.equal((await send(port, '/book?_method=DELETE', { method: 'POST' })).body, '[own]<li>left</li>');
});

test('a failing fragment and a missing included view get the whole error page', async () => {
  for (const name of ['broken#rows', 'holed']) {
    assert.deepEqual(await show(name), [500, 'the whole error page'], name);
  }
});

test('an unknown fragment is 404, like an unknown view', async () => {
  assert.equal((await show('list#other'))[0], 404);
});

test('a view can be a static file', async () => {
  assert.deepEqual(await show('forward:/plain.txt'), [200, 'plain']);
});
