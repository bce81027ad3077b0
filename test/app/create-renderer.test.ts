import assert from 'node:assert/strict';
import { once } from 'node:events';
import fs from 'node:fs';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { setImmediate as turn } from 'node:timers/promises';
import { HttpServlet, type HttpServletResponse } from 'tspages';
import { createTestApp } from 'tspages/testing';
import { createRenderer } from 'tspages/views';
import { createApp, eventually, writeFiles } from '../support/app.ts';
import { failureOf, openPages, render, TAGS } from '../support/pages.ts';

test('renders a page with its tags and includes, and writes nothing to disk', async () => {
  const pages = openPages({
    'mail/welcome.tsp': `${TAGS}<t:box>Hi \${name}</t:box><jsp:include page="sign.tsp"/><jsp:include page="/ps.txt"/>`,
    'mail/sign.tsp': ' from ${shop}',
    'ps.txt': ' & more',
    'tags/box.tag': '[<jsp:doBody/>]',
  });
  assert.equal(await pages.render('mail/welcome.tsp', { name: '<é>', shop: 'us' }), '[Hi &lt;é&gt;] from us & more');
  assert.deepEqual(fs.readdirSync(pages.dir).sort(), ['mail', 'ps.txt', 'tags']);
});

test('shows the page the URL and headers that it is given', async () => {
  const pages = openPages('${param.q} ${header.referer} ${cookie.a.value} <c:url value="/x"/>', {
    contextPath: '/shop',
  });
  const options = { url: '/shop/find?q=a+b', headers: { Referer: 'r', cookie: 'a=1' } };
  assert.equal(await pages.render('page.tsp', {}, options), 'a b r 1 /shop/x');
});

test('gives a page that asks for it a Node request with the same headers', async () => {
  const pages = openPages('<% const req = request.getNodeRequest(); %><%= req.method %> <%= req.headers.referer %>');
  assert.equal(await pages.render('page.tsp', {}, { headers: { Referer: 'r' } }), 'GET r');
});

test('renders one named fragment', async () => {
  const pages = openPages('a<tsp:fragment name="part">b</tsp:fragment>c');
  assert.equal(await pages.render('page.tsp#part'), 'b');
  await assert.rejects(pages.render('page.tsp#other'), { code: 'TSP_FRAGMENT_NOT_FOUND' });
});

test('gives the text of a page in another charset', async () => {
  assert.equal(
    await render('<%@ page contentType="text/plain;charset=ISO-8859-1" pageEncoding="UTF-8" %>café'),
    'café',
  );
});

test("gives bytes in the page's charset, which a later render leaves alone", async () => {
  const pages = openPages('<%@ page contentType="text/plain;charset=ISO-8859-1" pageEncoding="UTF-8" %>é${n}');
  const results = [await pages.bytes('page.tsp', { n: 1 }), await pages.bytes('page.tsp', { n: 2 })];
  assert.deepEqual(
    results.map((bytes) => bytes.toString('hex')),
    ['e931', 'e932'],
  );
});

test('sees an edit unless reload is off', async () => {
  for (const [reload, expected] of [
    [true, 'two'],
    [false, 'one'],
  ] as const) {
    const pages = openPages('one', { reload });
    await pages.render('page.tsp');
    writeFiles(pages.dir, { 'page.tsp': 'two' });
    assert.equal(await pages.render('page.tsp'), expected);
  }
});

test('refuses a missing page, a path out of the root, a bad option and a redirect', async () => {
  const { dir } = openPages({ 'secret.tsp': 'x', 'root/page.tsp': 'y' });
  await assert.rejects(createRenderer(`${dir}/root`).render('../secret.tsp'), { code: 'TSP_PAGE_NOT_FOUND' });
  assert.throws(() => createRenderer(`${dir}/absent`), { code: 'TSP_NO_FOLDER' });
  assert.throws(() => createRenderer(dir, { escap: false } as object), /escape/);
  assert.equal((await failureOf('<c:redirect url="/x"/>')).code, 'TSP_NEEDS_CONTAINER');
});

test('a stream gets what the page flushed before the page ends', async () => {
  let open = () => {};
  const gate = new Promise<void>((resolve) => (open = resolve));
  const stream = openPages('<%@ model { gate: Promise<void> } %>head<% out.flush(); await gate; %>tail').stream(
    'page.tsp',
    { gate },
  );
  await once(stream, 'readable');
  assert.equal(String(stream.read()), 'head');
  open();
  assert.equal(await text(stream), 'tail');
});

for (const [how, statement] of [
  ['a flush', 'out.flush();'],
  ['a full buffer', ''],
]) {
  test(`a page that awaits waits for a slow reader after ${how}, and stops when it leaves`, async () => {
    const state = { rows: 0, stopped: false };
    const pages = openPages(`<%@ page buffer="8kb" %><%@ model { state: any } %>
      <% try { for (; state.rows < 5000; state.rows++) { await null; ${statement} %>${'x'.repeat(1000)}<% } } finally { state.stopped = true; } %>`);
    const stream = pages.stream('page.tsp', { state });
    await once(stream, 'readable');
    for (let round = 0; round < 20; round++) await turn();
    assert.ok(state.rows < 500, `ran ahead to row ${state.rows}`);
    stream.destroy();
    await eventually(() => state.stopped);
    assert.ok(state.rows < 500);
  });
}

test("renders a running application's private pages, past its filters", async (t) => {
  class Mailer extends HttpServlet {
    override async doGet(_request: unknown, response: HttpServletResponse) {
      const mail = await createRenderer(this.getServletContext()).render('/WEB-INF/mail.tsp', { name: 'Ada' });
      response.getWriter().print(mail.toUpperCase());
    }
  }
  const app = await createTestApp({
    dir: createApp({ 'webapp/WEB-INF/mail.tsp': 'dear ${name} ${initParam.shop}' }),
    config: {
      initParams: { shop: 'pets' },
      servlets: [{ name: 'mail', servlet: new Mailer(), urlPatterns: ['/mail'] }],
    },
  });
  t.after(() => app.close());
  assert.equal(await (await app.fetch('/mail')).text(), 'DEAR ADA PETS');
});
