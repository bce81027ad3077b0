import assert from 'node:assert/strict';
import { test } from 'node:test';
import { send } from '../../support/http.ts';
import { startSite, type Jar } from './support/site.ts';

test('with URL tracking, a client without cookies keeps its session by following links', async (t) => {
  const site = await startSite(
    { contextPath: '/shop', session: { trackingModes: ['COOKIE', 'URL'] } },
    { 'webapp/count.tsp': '<c:set scope="session" var="n" value="${n + 1}"/>${n} <c:url value="/count.tsp"/>' },
  );
  t.after(() => site.close());
  const first = await send(site.port, '/shop/count.tsp');
  const link = first.body.split(' ')[1]!;
  assert.match(link, /^\/shop\/count\.tsp;jsessionid=\w{32}$/);
  assert.equal((await send(site.port, link)).body, `2 ${link}`);
  const cookie = first.headers['set-cookie']![0]!.split(';')[0]!;
  assert.equal((await send(site.port, '/shop/count.tsp', { headers: { cookie } })).body, '3 /shop/count.tsp');
});

test('markup put in the session is written as text, and escaped once', async (t) => {
  const site = await startSite(
    {},
    { 'webapp/note.tsp': '<c:set scope="session" var="note"><b>${param.text}</b></c:set>${sessionScope.note}' },
  );
  t.after(() => site.close());
  assert.equal((await send(site.port, '/note.tsp?text=%26')).body, '&lt;b&gt;&amp;&lt;/b&gt;');
});

test('an attribute needs a string for its name', async (t) => {
  const site = await startSite({});
  t.after(() => site.close());
  const jar: Jar = new Map();
  const { status } = await site.run(jar, (request) => request.getSession().setAttribute(7 as unknown as string, 'x'));
  assert.equal(status, 500);
  assert.match(site.log.join(), /"7" cannot be stored: its name is not a string/);
});

test('with sessions off, pages that only read still work', async (t) => {
  const site = await startSite({ session: false }, { 'webapp/index.tsp': '[${user}${sessionScope.user}]' });
  t.after(() => site.close());
  const { body } = await send(site.port, '/', { headers: { cookie: `JSESSIONID=${'A'.repeat(32)}` } });
  assert.equal(body, '[]');
});
