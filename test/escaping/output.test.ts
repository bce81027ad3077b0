import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { raw } from 'tspages';
import { createApp, runCli } from '../support/app.ts';
import { addFiles, pageOf } from './pages.ts';

const BLOCKED = 'about:invalid#blocked';
const PNG = 'data:image/png;base64,iVBOR+w0/Kg==';
const XML = '<%@ page contentType="application/xml" %>';

/** A page, the value of `v`, and what `${v}` becomes. */
type Row = [page: string, v: unknown, written: string];

const WRITTEN: Record<string, Row[]> = {
  HTML: [
    ['<p>${v}</p>', `&<>"' é`, '&amp;&lt;&gt;&#034;&#039; é'],
    ['<p title=${v} id=a>', 'a b=`', 'a&#032;b&#061;&#096;'],
    ['<p title=${v} id=a>', '', '""'],
    ['<option ${v}>', 'selected disabled', 'selected disabled'],
    ['<option${v}>', ' selected', ' selected'],
    ['<p ${v}="1">', 'data-id', 'data-id'],
    ['<p ${v}="1">', '', 'data-blocked'],
    ['<p on${v}="go()">', 'click', 'click'],
    ['<h${v}>', 2, '2'],
    ['<${v} class="a">', 'span', 'span'],
    ['<p>price <${v}</p>', 5, '5'],
    ['<textarea>${v}</textarea>', '\na', '\n\na'],
    ['<script type="text/x-handlebars-template">${v}</script>', '{{a}}', '&#123;&#123;a&#125;&#125;'],
  ],
  URLs: [
    ...['/a/b?c=%20#d', '../a', 'a/b:c', '//cdn.test/a', 'HTTPS://a.test:8/', 'mailto:a@b.test', 'tel:+1', ''].map(
      (url): Row => ['<a href="${v}">', url, url],
    ),
    ...['javascript:x', ' JavaScript:x', 'java\nscript:x', 'vbscript:x', 'file:///a', PNG].map((url): Row => [
      '<a href="${v}">',
      url,
      BLOCKED,
    ]),
    ['<img src="${v}">', PNG, PNG],
    ['<img src="${v}">', 'data:image/svg+xml,<svg/>', BLOCKED],
    ['<iframe src="${v}"></iframe>', PNG, BLOCKED],
    ['<form action="${v}/save">', 'javascript:x', BLOCKED],
    ['<object data="${v}"></object>', 'javascript:x', BLOCKED],
    ['<b hx-post="${v}">', 'javascript:x', BLOCKED],
    ['<a href="${v}://a.test">', 'https', 'https'],
    ['<a href="${v}://a.test">', 'javascript', BLOCKED],
    ['<a href="sms:${v}">', '+1', '+1'],
    ['<a href="/files/${v}">', 'a b/é"\\?c&d=%20', 'a%20b/%C3%A9%22%5C?c&amp;d=%20'],
    ['<a href="/files/${v}">', '\ud800', '%EF%BF%BD'],
    ['<a href="?q=${v}">', 'a b/&#\ud800', 'a%20b%2F%26%23%EF%BF%BD'],
    ['<img srcset="${v}">', 'a.png 1x, /b,c.png 2x,d.png 640w', 'a.png 1x, /b,c.png 2x,d.png 640w'],
    ['<img srcset="${v}">', 'a.png 1x, javascript:x 2x', `a.png 1x, ${BLOCKED} 2x`],
    ['<img srcset="${v} 2x">', 'a 1x, b,', 'a%201x,%20b%2C'],
    ['<img srcset="a.png 1x, ${v} 2x">', 'javascript:x', BLOCKED],
    ['<meta http-equiv="refresh" content="0; URL=${v}">', 'javascript:x', BLOCKED],
    ['<meta http-equiv="refresh" content="0; url=/a?b=${v}">', '&', '%26'],
    ['<meta content="${v}" http-equiv="refresh">', '0;url=javascript:x', `0;url=${BLOCKED}`],
    ['<meta http-equiv="refresh" content="${v}">', '5; url=https://a.test/', '5; url=https://a.test/'],
    ['<svg><set attributeName="href" to="${v}"/></svg>', 'javascript:x', BLOCKED],
  ],
  scripts: [
    ["<script>a = '${v}'</script>", '/app/a-b?c=d é', '/app/a-b?c=d é'],
    ["<script>a = '${v}'</script>", '\r\n\0\ud800', '\\r\\n\\u0000\\ud800'],
    ["<script>a = '<${v}>'</script>", 'div', 'div'],
    [`<b onclick="go('?a=1&\${v}')">`, 'page=2', 'page=2'],
    ['<script>a = ${v}</script>', undefined, 'null'],
    ['<script>a = ${v}</script>', [1n, 2n ** 64n, NaN], '[1,"18446744073709551616",null]'],
    ['<script>a = ${v}</script>', new Map([['a', new Set([new Date(0)])]]), '{"a":["1970-01-01T00:00:00.000Z"]}'],
    ['<script>a = ${v}</script>', -1, '-1'],
    ['<script>a = b-${v}</script>', -1, ' -1'],
    ['<script>a = [...${v}]</script>', ['b'], '["b"]'],
    ['<script>form${v}.submit()</script>', 3, '3'],
    ['<script>${v}Form.submit()</script>', 'pet', 'pet'],
    ['<script>document.${v}.submit()</script>', 'pet', 'pet'],
    ['<script>function ${v}() {}</script>', 'go', 'go'],
    ['<a href="javascript:${v}">', '<b>', 'void &#034;\\u003cb\\u003e&#034;'],
  ],
  styles: [
    ...['12px', '#fa0', '50%', 'rgb(1,2,3)', '-1.5em auto', 'calc((100% - 1em) * 2 / 3)', 'red !important'].map(
      (value): Row => ['<style>a { b: ${v} }</style>', value, value],
    ),
    ['<style>a { font-family: ${v} }</style>', '"Open Sans", 宋体', '"Open Sans", 宋体'],
    ['<p style="${v}">', 'display: none;', 'display: none;'],
    ['<style>a::after { content: "${v}" }</style>', '"</style>\\', '\\22 \\3c /style\\3e \\5c '],
    ['<style>/* ${v} */</style>', '*/', '\\2a /'],
    ['<p style="background: url(${v})">', '/a (1).png?b=1&c=2', '/a%20%281%29.png?b=1&amp;c=2'],
    [`<p style="background: url('\${v}')">`, 'javascript:x', BLOCKED],
    ['<style>@import "${v}";</style>', 'javascript:x', BLOCKED],
  ],
  'other content types': [
    [XML + '<a b="${v}"/>', `&<>"'`, '&amp;&lt;&gt;&#034;&#039;'],
    [XML + '<a href="${v}"/>', 'urn:a b', 'urn:a b'],
    [XML + '<script>${v}</script>', '<', '&lt;'],
    [XML + '<a><![CDATA[${v}]]></a>', '<b>]]>', '<b>]]]]><![CDATA[>'],
    [XML + '<!-- <![CDATA[ --><a>${v}</a>', '<', '&lt;'],
    [XML + '<!-- ${v} -->', 'a--b', 'a&#045;-b'],
    ['<%@ page contentType="image/svg+xml" %><a href="${v}"/>', 'javascript:x', BLOCKED],
    ['<%@ page contentType="text/css" %>a { b: "${v}" }', '"', '\\22 '],
    ['<%@ page contentType="text/plain" %>${v}', '<b>&', '<b>&'],
  ],
  htmx: [
    ...['hx-vals:inherited', 'hx-headers:inherited:append', 'data-hx-vals:append', 'hx-config'].map((name): Row => [
      `<b ${name}='{"a": "\${v}"}'>`,
      '", "b": "',
      '\\u0022, \\u0022b\\u0022: \\u0022',
    ]),
    ['<b hx-action="${v}">', 'js:hit()', BLOCKED],
    ['<b hx-push-url:inherited="${v}">', 'js:hit()', BLOCKED],
    ['<b hx-get="js:go(\'${v}\')">', "');hit('", '\\u0027);hit(\\u0027'],
    ['<b hx-confirm="${v}">', 'Delete <it>?', 'Delete &lt;it&gt;?'],
    ['<b hx-confirm="${v}">', '', ''],
    ['<b hx-confirm="${v}">', 'js:hit()', ' js:hit()'],
    ['<b hx-confirm:inherited="${v}">', 'javascript:hit()', ' javascript:hit()'],
    ['<b hx-confirm="${v}: sure?">', 'js', ' js'],
    ['<b hx-confirm="Delete ${v}?">', 'js:a', 'js:a'],
    ['<b hx-confirm="js:ask(\'${v}\')">', "');hit('", '\\u0027);hit(\\u0027'],
  ],
  'opting out': [
    ['<p>${v}</p>', raw('<b>'), '<b>'],
    ['<p ${v}>', raw('onclick="go()"'), 'onclick="go()"'],
    ['<a href="${v}">', raw('ftp://a.test'), 'ftp://a.test'],
    ['<script>a = ${v}</script>', raw('{"b":1}'), '{"b":1}'],
    ['<%@ page escape="false" %><a href="${v}">', 'javascript:"', 'javascript:"'],
  ],
};

const REFUSED: [page: string, ...values: string[]][] = [
  ['<p ${v}>', 'onclick', 'class="a"', 'a=b', '>', 'style', 'x-init', 'hidden href'],
  ['<p data-${v}="1">', 'hx-on:click', 'a="" b', 'a onclick'],
  ['<script ${v}></script>', 'type'],
  ['<${v}>', 'script', 'STYLE', 'img onerror', '!--', 'a>'],
  ['<script>form${v}.submit()</script>', '1;hit()', '.a', ' '],
  ['<p style="color: ${v}">', 'red;', 'red}', 'url(a)', 'URL(a)', 'u\\72l(a)', 'expression(a)', '/*', '"', 'rgb(', ')'],
  ['<style>a { b: ${v} }</style>', '</style>', 'image-set("a" 1x)', '@import', '(a)'],
  ['<p style="${v}">', 'a: b; position: fixed'],
  ['<p style="a: ${v}(b)">', 'url'],
  ['<b hx-trigger="every ${v}s">', '1s [hit()]'],
  ['<b hx-trigger:inherited="${v}">', 'click[hit()]'],
  [XML + '<${v}/>', '![CDATA[', 'a b="c"'],
];

const withValue = (page: string, written: string) => page.replace(/^<%@.*?%>/, '').replace('${v}', () => written);

for (const [group, rows] of Object.entries(WRITTEN)) {
  describe(`what is written: ${group}`, () => {
    for (const [source, v, written] of rows) {
      test(withValue(source, written), async () => {
        const page = pageOf(source);
        assert.equal(await page({ v }), withValue(source, written));
        assert.deepEqual(page.warnings, []);
      });
    }
  });
}

describe('a value that cannot be made safe is left out, and the log says where', () => {
  for (const [source, ...values] of REFUSED) {
    test(source, async () => {
      const page = pageOf(source);
      for (const v of values) assert.equal(await page({ v }), withValue(source, ''), v);
      assert.match(page.warnings.join('\n'), /\.tsp:1:\d+.*left out/);
    });
  }
});

test('the literal arms of a conditional are template text, and its other arms are data', async () => {
  const page = pageOf(`<p \${on ? 'class="hot"' : v} <%= request.getAttribute('on') ? 'onclick="go()"' : '' %>>`);
  assert.equal(await page({ on: true }), '<p class="hot" onclick="go()">');
  assert.equal(await page({ on: false, v: 'class="hot"' }), '<p  >');
});

test('each way of opting out writes the value as it is', async () => {
  const page = pageOf(
    `\${raw(v)}<c:out value="\${v}" escapeXml="false"/><% out.write(String(request.getAttribute('v'))); %>`,
  );
  assert.equal(await page({ v: '<b>' }), '<b><b><b>');
});

test('a copy of a raw value is not raw', async () => {
  const page = pageOf('${v}');
  const trusted = raw('<b>');
  for (const v of [JSON.parse(JSON.stringify(trusted)), structuredClone(trusted), `${trusted.toString()}`]) {
    assert.doesNotMatch(await page({ v }), /<b>/);
  }
});

test('escaped and captured values compare and measure as strings', async () => {
  const page = pageOf(
    `<c:set var="c"><b>\${v}</b></c:set>\${c == '<b><</b>'} \${fn:length(c)} \${fn:escapeXml(v) == '&lt;'}`,
  );
  assert.equal(await page({ v: '<' }), 'true 8 true');
});

test('a promise within a value for a script is an error that names the member', async () => {
  const page = pageOf('<script>a = ${v}</script>');
  await assert.rejects(page({ v: { rows: Promise.resolve([]) } }), { code: 'TSP_PROMISE_IN_JSON', message: /"rows"/ });
});

test('arms that end in different places are a compile error that describes both', async () => {
  const page = pageOf('<c:if test="${on}"><a href="</c:if>${v}">');
  await assert.rejects(page({}), { message: /(?=[^]*inside the href attribute)(?=[^]*in HTML text)/ });
});

test('text that would be placed where its values are not escaped for is an error', async () => {
  addFiles({ 'WEB-INF/tags/link.tag': '<a <jsp:doBody/>>', 'html.tsp': 'a = "${v}"' });
  for (const [source, code] of [
    ['<%@ taglib prefix="t" tagdir="/WEB-INF/tags" %><t:link>href=${v}</t:link>', 'TSP_BODY_MISMATCH'],
    ['<p title="<% function f() { %>${v}<% } %>" onclick="<% f(); %>">', 'TSP_UNSAFE_PLACE'],
    ["<script>a = '\\<%= 1 %>'</script>", 'TSP_UNSAFE_PLACE'],
    ['<script><jsp:include page="/html.tsp"/></script>', 'TSP_INCLUDE_MISPLACED'],
  ] as const) {
    await assert.rejects(pageOf(source)({ v: 'a' }), { code }, source);
  }
});

test('check warns of a name in a template literal that the page does not know', async () => {
  const source = '<c:set var="known" value="1"/><script>a = `${known} ${row} \\${left}`</script>';
  assert.equal(await pageOf(source)({}), '<script>a = `1  ${left}`</script>');
  const { output } = await runCli(['check', createApp({ 'webapp/index.tsp': source })]);
  assert.deepEqual(output.match(/index\.tsp:\d+:\d+.*warning/g)?.length, 1, output);
  assert.match(output, /index\.tsp:1:55\b/);
});

test('an error that the page catches leaves no tag or script open', async () => {
  for (const source of [
    '<c:catch>a<a href="${v.boom()}"></a></c:catch>',
    "<c:catch>a<script>b = '${v.boom()}'</script></c:catch>",
    '<% try { %>a<a href="${v.boom()}"></a><% } catch { } %>',
    '<c:set var="c"><c:catch>a<a id="${v}" title="${v.boom()}"></a></c:catch></c:set>${c}',
  ]) {
    assert.equal(await pageOf(`${source}<b title="\${v}">`)({ v: 'c d' }), 'a<b title="c d">');
  }
});
