import assert from 'node:assert/strict';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { after, test } from 'node:test';
import express from 'express';
import { engine, exposeRequest } from 'tspages/express';
import { createFolder, writeFiles } from '../support/app.ts';
import { send } from '../support/http.ts';

const dir = createFolder({
  'views/tags/layout.tag': '<title>${site}</title><jsp:doBody/>',
  'views/books/list.tsp': `<%@ taglib prefix="t" tagdir="/tags" %><%! import { shout } from '../../shout.ts'; %><t:layout><tsp:fragment name="rows"><c:forEach var="b" items="\${books}"><li>\${shout(b)}</li></c:forEach></tsp:fragment>\${user}\${settings}</t:layout>`,
  'views/request.tsp': '${param.q} ${cookie.a.value}',
  'views/broken.tsp': 'a\n${1 +}',
  'views/edited.tsp': 'one',
  'more/other.tsp': 'other',
  'more/across.tsp':
    '<%@ taglib prefix="t" tagdir="/tags" %><t:layout><%@ include file="edge.tspf" %><jsp:include page="/request.tsp"/></t:layout>',
  'views/edge.tspf': 'first',
  'more/edge.tspf': 'own',
  'views/part.html': '${site}',
  'more/whole.html': '<jsp:include page="part.html"/> ${1 + 1}',
  'shout.ts': 'export const shout = (text: string): string => `${text}!`;',
});

const app = express();
app.engine('tsp', engine());
app.engine('html', engine());
app.set('view engine', 'tsp');
app.set('views', [path.join(dir, 'views'), path.join(dir, 'more')]);
app.locals.site = 'Shop';
app.use(exposeRequest);
app.get('/books', (request, response) => {
  response.locals.user = 'Ada';
  response.render('books/list', { books: ['<a>', 'b'], 'tspages.fragment': request.query.part });
});
app.get('/:view', (request, response) => response.render(request.params.view));
app.use((error, _request, response, _next) => response.status(500).send(`${error.code} ${error.line}:${error.column}`));
const server = app.listen(0, '127.0.0.1');
await once(server, 'listening');
after(() => server.close());
const get = (target: string, headers = {}) => send((server.address() as AddressInfo).port, target, { headers });

test('renders a view with the locals of the application, the response and the call', async () => {
  const { body, headers } = await get('/books');
  assert.equal(body, '<title>Shop</title><li>&lt;a&gt;!</li><li>b!</li>Ada');
  assert.equal(headers['content-type'], 'text/html; charset=utf-8');
});

test('renders a fragment', async () => {
  assert.equal((await get('/books?part=rows')).body, '<li>&lt;a&gt;!</li><li>b!</li>');
});

test('shows pages the request', async () => {
  assert.equal((await get('/request?q=%3C', { cookie: 'a=1' })).body, '&lt; 1');
});

test('finds views in each views folder', async () => {
  assert.equal((await get('/other')).body, 'other');
});

test("hands a compile error to Express's error handler", async () => {
  assert.equal((await get('/broken')).body, 'TSP_EL_SYNTAX 2:6');
});

test('sees an edit while the view cache is off', async () => {
  assert.equal((await get('/edited')).body, 'one');
  writeFiles(dir, { 'views/edited.tsp': 'two' });
  assert.equal((await get('/edited')).body, 'two');
});

test('includes and tags come from the own views folder first, and then from the others', async () => {
  assert.equal((await get('/across?q=a')).body, '<title>Shop</title>owna ');
});

test('pages may have another extension, also those that they include', async () => {
  assert.equal((await get('/whole.html')).body, 'Shop 2');
});
