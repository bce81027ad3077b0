import assert from 'node:assert/strict';
import { test } from 'node:test';
import { compile } from 'tspages/compiler';
import { createApp, createFolder, eventually, runCli, serve, writeFiles } from '../support/app.ts';
import { failureOf, openPages, render, TAGS } from '../support/pages.ts';

const REPORT = { escape: 'report' } as const;
const placesIn = (log: string[]) =>
  log.map((line) => /([\w.]+:\d+):\d+: A value was written unescaped/.exec(line)?.[1]);

test('preludes start every page in order, and no tag file', async () => {
  const files = {
    'a.tspf': `${TAGS}a`,
    'b.tsp': 'b',
    'tags/x.tag': 'x',
    'part.tsp': 'p',
    'page.tsp': '<t:x/><jsp:include page="part.tsp"/>',
  };
  const pages = openPages(files, { preludes: ['/a.tspf', '/b.tsp'] });
  assert.equal(await pages.render('page.tsp'), 'abxabp');
  assert.equal(await pages.render('b.tsp'), 'ab');
  writeFiles(pages.dir, { 'a.tspf': `${TAGS}AA` });
  assert.equal(await pages.render('page.tsp'), 'AAbxAAbp');
  assert.match((await failureOf('', {}, { preludes: ['/gone.tspf'] })).error.message, /gone\.tspf/);
});

test('a directive overrides trimDirectiveWhitespaces, which leaves tag files alone', async () => {
  const options = { trimDirectiveWhitespaces: true };
  assert.equal(await render({ 'page.tsp': `${TAGS}\n<t:x/>\n<p>`, 'tags/x.tag': '${1} ${2}' }, {}, options), '1 2<p>');
  assert.equal(await render('<%@ page trimDirectiveWhitespaces="false" %>\n<p>', {}, options), '\n<p>');
});

test('a bad setting is refused by name', async () => {
  for (const options of [{ escape: 'reports' }, { preludes: ['a.tspf'] }, { pageEncoding: 'Klingon' }]) {
    await assert.rejects(async () => render('', {}, options as never), new RegExp(Object.keys(options)[0]!));
  }
});

test("'report' writes as JSP does, and logs once each place that escaping would change", async () => {
  const page = [
    '${html} ${word} ${1 + 1}',
    '<c:out value="${html}"/> ${raw(html)} ${fn:escapeXml(html)} <c:out value="${html}" escapeXml="false"/>',
    '<script>const a = ${word};</script>',
    '<a href="${link}">',
    '<a href="/to/${link}" ${true ? \'class="on"\' : \'\'}>',
    '<a href="?q=<c:out value="${query}"/>">',
    '<% out.print("tea"); out.write("<i>"); out.print("<u>"); %>',
    `${TAGS}<t:x v="\${html}"/><%@ include file="part.tspf" %><t:trusting v="\${html}"/>`,
  ].join('\n');
  const files = {
    'page.tsp': page,
    'other.tsp': '<%@ include file="part.tspf" %>',
    'part.tspf': '${html}',
    'tags/x.tag': '<%@ attribute name="v" %>${v}',
    'tags/trusting.tag': '<%@ tag escape="false" %><%@ attribute name="v" %>${v}',
  };
  const model = { html: '<b>secret</b>', word: 'tea', link: 'javascript:go', query: 'a b' };
  const pages = openPages(files, REPORT);
  const expected = await render(files, model, { escape: false });
  assert.equal(await pages.render('page.tsp', model), expected);
  assert.equal(await pages.render('page.tsp', model), expected);
  await pages.render('other.tsp', model);
  const lines = [1, 3, 4, 6, 7].map((line) => `page.tsp:${line}`);
  assert.deepEqual(placesIn(pages.log), [...lines, 'x.tag:1', 'part.tspf:1']);
  assert.doesNotMatch(pages.log.join(), /secret/);
});

test("under 'report', a page can turn escaping on", async () => {
  assert.equal(await render('<%@ page escape="true" %>${v}', { v: '<' }, REPORT), '&lt;');
});

test("'report' warns of what the log cannot cover", () => {
  const dir = createFolder({ 'tags/x.tag': '${v}' });
  const codes = (text: string) => compile({ path: '/a.tsp', text }, { dir, ...REPORT }).warnings.map((w) => w.code);
  assert.deepEqual(codes('<c:if test="${a}"><a href="</c:if>${b}'), ['TSP_NOT_READY_TO_ESCAPE']);
  assert.deepEqual(codes(`${TAGS}<t:x/><script><t:x/></script>`), ['TSP_ESCAPING_NOT_REPORTED']);
});

test('a library that cannot be found is an error only where it is used', async () => {
  const header = '<%@ taglib prefix="p" uri="http://shop.test/tags" %><%@ taglib prefix="q" uri="/WEB-INF/q.tld" %>\n';
  assert.equal(await render(`${header}${header}a`), '\n\na');
  for (const use of ['<p:list/>', '${q:count(1)}']) {
    const { code, at } = await failureOf(header + use);
    assert.deepEqual([code, at?.split(':')[1]], ['TSP_UNKNOWN_LIBRARY', '2']);
  }
});

test('a .tagx file is named as unsupported, and not as missing', async () => {
  const { error } = await failureOf({ 'page.tsp': `${TAGS}<t:x/>`, 'tags/x.tagx': '<jsp:root/>' });
  assert.match(error.message, /\/tags\/x\.tagx, which is a tag file in XML syntax, is not supported/);
});

test('the settings hold under dev, in check and in a build, where index.jsp is the last welcome file', async (t) => {
  const dir = createApp({
    'tspages.config.ts': `export default { pages: { preludes: ['/WEB-INF/top.jspf'], pageEncoding: 'GBK',
      trimDirectiveWhitespaces: true, escape: 'report' } };`,
    'webapp/WEB-INF/top.jspf': '<% const mark = "!"; %>\n',
    'webapp/index.jsp': Buffer.from('\xb2\xe8${param.v}<% out.print(mark); %>', 'latin1'),
    'webapp/own/index.jsp': '<%@ page contentType="text/html;charset=UTF-8" %>茶',
    'webapp/both/index.jsp': 'jsp',
    'webapp/both/index.html': 'html',
  });
  for (const command of ['check', 'build']) {
    const { status, output } = await runCli([command, dir]);
    assert.equal(status, 0, output);
  }
  for (const command of ['dev', 'start'] as const) {
    const server = await serve(command, dir);
    t.after(() => server.stop());
    const response = await fetch(`${server.url}/?v=<b>`);
    assert.equal(response.headers.get('content-type'), 'text/html;charset=GBK');
    assert.match(new TextDecoder('gbk').decode(await response.arrayBuffer()), /^茶<b>!/);
    assert.match(await (await fetch(`${server.url}/own/`)).text(), /^茶/);
    assert.match(await (await fetch(`${server.url}/both/`)).text(), /^html/);
    await eventually(() => /TSP_ESCAPING_DIFFERS|index\.jsp:1:2: A value/.test(server.output()));
  }
});
