import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { createApp, runCli, serve, writeFiles } from '../../../support/app.ts';
import { send, type SendOptions } from '../../../support/http.ts';

const dir = createApp({
  'tspages.config.ts': `export default { pages: { locale: 'de-AT', timeZone: 'Europe/Vienna', bundle: 'shop' } };`,
  'webapp/WEB-INF/i18n/shop.properties': 'hello=Hello\nabout=It\'\'s "{0}" &amp; <b>more</b>',
  'webapp/WEB-INF/i18n/shop_de.properties': 'hello=Servus',
  'webapp/WEB-INF/i18n/other.properties': 'hello=Other',
  'webapp/WEB-INF/tags/greet.tag': '<fmt:message key="hello"/>,<fmt:bundle basename="other"><jsp:doBody/></fmt:bundle>',
  'webapp/hello.tsp': '<fmt:message key="hello"/>',
});
const server = await serve('dev', dir);
after(() => server.stop());

let pages = 0;
async function render(source: string, value = '', options: SendOptions = {}) {
  const name = `/page${++pages}.tsp`;
  writeFiles(dir, { [`webapp${name}`]: source });
  return (await send(server.port, `${name}?v=${encodeURIComponent(value)}`, options)).body;
}

test("uses the application's locale, zone and bundle when nothing else is asked for", async () => {
  const source =
    '<fmt:message key="hello"/> <fmt:formatNumber value="0.5"/> <fmt:formatDate value="${0}" pattern="MMMM H"/>';
  assert.equal(await render(source), 'Servus 0,5 Jänner 1');
  assert.equal(await render(source, '', { headers: { 'accept-language': '*' } }), 'Servus 0,5 Jänner 1');
  assert.equal(await render(source, '', { headers: { 'accept-language': 'en' } }), 'Hello 0.5 January 1');
});

test("falls back when a visitor's locale, zone or basename is nonsense", async () => {
  const source =
    '<fmt:setLocale value="${param.v}"/><fmt:message key="hello"/> <fmt:formatNumber value="0.5"/> <fmt:formatDate value="${0}" pattern="H" timeZone="${param.v}"/> <fmt:message key="hello" bundle="${param.v}"/>';
  assert.equal(await render(source, '../i18n/other'), 'Hello 0,5 0 ???hello???');
});

test('gives a tag file the bundle around its call, and a body the bundle around itself', async () => {
  const greet = '<t:greet><fmt:message key="hello"/></t:greet>';
  const source = `<%@ taglib prefix="t" tagdir="/WEB-INF/tags" %>${greet} <fmt:bundle basename="other">${greet}</fmt:bundle>`;
  assert.equal(await render(source), 'Servus,Servus Other,Other');
});

test('keeps settings in the session', async () => {
  const jar = new Map<string, string>();
  await render(
    '<fmt:setBundle basename="other" scope="session"/><fmt:setTimeZone value="GMT+9" scope="session"/>',
    '',
    { jar },
  );
  assert.equal(
    await render('<fmt:message key="hello"/> <fmt:formatDate value="${0}" pattern="H"/>', '', { jar }),
    'Other 9',
  );
});

test('escapes a message for the place where it lands', async () => {
  const message = '<fmt:message key="about"><fmt:param value="${param.v}"/></fmt:message>';
  assert.equal(await render(message, '<&'), `It's "&lt;&amp;" &amp; <b>more</b>`);
  assert.equal(await render(`<p title="${message}">`, '"'), `<p title="It's &#034;&#034;&#034; &amp; <b>more</b>">`);
  assert.equal(await render(`<p title='${message}'>`, "'"), `<p title='It&#039;s "&#039;" &amp; <b>more</b>'>`);
  assert.equal(await render('<fmt:message key="${param.v}"/>', '<b>'), '???&lt;b&gt;???');
});

test("trusts a pattern's markup only if it stands in the page", async () => {
  const source =
    '<fmt:formatNumber value="1" pattern="0\'&nbsp;<i>\'"/> <fmt:formatNumber value="1" pattern="${param.v}"/>';
  assert.equal(await render(source, '0<i>'), '1&nbsp;<i> 1&lt;i&gt;');
});

test('writes a plain number bare in a script, and any other text as a string', async () => {
  const source =
    '<script>f(<fmt:formatNumber value="7" pattern="0"/>, <fmt:formatNumber value="7" pattern="0.0"/>)</script>';
  assert.equal(await render(source), '<script>f(7, "7,0")</script>');
});

test('shows a changed bundle with the next request, and serves bundles from a build', async () => {
  writeFiles(dir, { 'webapp/WEB-INF/i18n/shop_de.properties': 'hello=Hallo!' });
  assert.equal((await send(server.port, '/hello.tsp')).body, 'Hallo!');
  assert.equal((await runCli(['build', dir])).status, 0);
  const built = await serve('start', dir);
  assert.equal((await send(built.port, '/hello.tsp')).body, 'Hallo!');
  await built.stop();
});
