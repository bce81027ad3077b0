import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import fc from 'fast-check';
import { attributeOf, run, runScripts, structureOf, textOf, urlOf } from './document.ts';
import { addFiles, pageOf } from './pages.ts';
import { anyText, forAnyText } from './values.ts';

type Reader = (html: string) => unknown;

const text =
  (tag: string): Reader =>
  (html) =>
    textOf(html, tag);
const attribute =
  (name: string): Reader =>
  (html) =>
    attributeOf(html, name);
const query: Reader = (html) => urlOf(html)?.searchParams.get('q');
const script: Reader = (html) => runScripts(html)[0];

/** A page, how to read `v` back from it, and what that should give if not `v` itself. */
type Row = [page: string, read: Reader, expected?: (v: string) => unknown];

addFiles({
  'value.tspf': '${v}',
  'value.tsp': '${v}',
  'plain.tsp': '<%@ page contentType="text/plain" %>${v}',
  'plain-print.tsp': `<%@ page contentType="text/plain" %><% out.print(request.getAttribute('v')); %>`,
  'plain-out.tsp': '<%@ page contentType="text/csv" %><c:set var="c">[<c:out value="${v}"/>]</c:set>${c}',
  'plain-tag.tsp':
    '<%@ page contentType="text/plain" %><%@ taglib prefix="t" tagdir="/WEB-INF/tags" %><t:show value="${v}"/>',
  'bold.tsp': '<%@ page contentType="text/xml" %><b>${v}</b>',
  'titled.tsp': '<%@ page contentType="text/plain" %><b title="${v}">',
  'cdata.tsp': '<%@ page contentType="text/xml" %><![CDATA[${v}]]>',
  'data.tsp': '<%@ page contentType="application/json" %>{"a": "${v}"}',
  'WEB-INF/tags/show.tag': '<%@ attribute name="value" %>${value}',
  'WEB-INF/tags/button.tag':
    '<%@ attribute name="action" fragment="true" %><b onclick="<jsp:invoke fragment="action"/>">',
  'WEB-INF/tags/pass.tag': '<jsp:doBody/>',
  'WEB-INF/tags/titled.tag': '<p title="<jsp:doBody/>"></p>',
  'WEB-INF/tags/scripted.tag': '<script><jsp:doBody/></script>',
  'WEB-INF/tags/kept.tag': '<jsp:doBody var="body"/><p title="${body}">${body}</p>',
  'WEB-INF/tags/slot.tag': `<%@ attribute name="part" fragment="true" %><script>got('<jsp:invoke fragment="part"/>')</script>`,
  'WEB-INF/classes/messages.properties': 'bold=<b>{0}</b>\nplain={0}\n',
});

const SPRING = '<%@ taglib prefix="spring" uri="http://www.springframework.org/tags" %>';
const FORM = '<%@ taglib prefix="form" uri="http://www.springframework.org/tags/form" %>';
const inForm = (field: string) => `${FORM}<form:form modelAttribute="pet">${field}</form:form>`;

const ROWS: Record<string, Row[]> = {
  'text and attributes': [
    ['<p>${v}</p>', text('p')],
    ['<title>${v}</title>', text('title')],
    ['<textarea>${v}</textarea>', text('textarea')],
    ['<pre>${v}</pre>', text('pre')],
    ['<textarea>a<${v}</textarea>', text('textarea'), (v) => `a<${v}`],
    ['<p>1 <${v}, or so</p>', text('p'), (v) => `1 <${v}, or so`],
    ['<!-- ${v} --><!--${v}--><!-- <b ${v}> <i> --><p>${v}</p>', text('p')],
    ['<p title="${v}">', attribute('title')],
    ["<p title='${v}'>", attribute('title')],
    ['<p title=${v} id=a>', attribute('title')],
    ['<p title = ${v}${v} id=a>', attribute('title'), (v) => v + v],
    ['<svg><title/><text>${v}</text></svg>', text('text')],
    ['<iframe srcdoc="<p>${v}</p>"></iframe>', (html) => textOf(attributeOf(html, 'srcdoc'), 'p')],
    [`<iframe srcdoc="<script>got('\${v}')</script>"></iframe>`, (html) => script(attributeOf(html, 'srcdoc'))],
    ['<script type="text/template"><p title="${v}"></script>', (html) => attributeOf(textOf(html, 'script'), 'title')],
    ['<meta content="${v}" name="description">', attribute('content')],
  ],
  URLs: [
    ['<a href="/find?q=${v}&amp;n=1">', query],
    ['<a href=/find?q=${v} id=a>', query],
    [`<a href="\${base}&q=\${v}">`, query],
    ['<a href="#${v}">', (html) => decodeURIComponent(attributeOf(html, 'href').slice(1))],
    ['<a hx-get="/find?q=${v}">', (html) => urlOf(html, 'hx-get')?.searchParams.get('q')],
    ['<a href="/find<c:if test="${yes}">?a=1</c:if>${yes ? \'&\' : \'?\'}q=${v}">', query],
  ],
  scripts: [
    ["<script>got('${v}')</script>", script],
    ['<script>got("${v}")</script>', script],
    ['<script>got(`${v}`)</script>', script],
    ['<script>got(`$${v}`)</script>', script, (v) => `$${v}`],
    ['<script>got(`\\${ `\\${ { a: ${v} }.a }` }`)</script>', script],
    ['<script>got(${v})</script>', script],
    ["<script>got('<${v}')</script>", script, (v) => `<${v}`],
    ["<script>got('</${v}${v}>')</script>", script, (v) => `</${v}${v}>`],
    ["<script>got('<!${v}<script>')</script>", script, (v) => `<!${v}<script>`],
    ["<script><!--\n'<script>'; got('${v}>'); '</script>'\n//--></script>", script, (v) => `${v}>`],
    ["<script>// it's ${v}\n/* ${v} */ /*${v}*/ got('${v}')</script>", script],
    ['<script>/["/]/.test(4 / 2); got("${v}")</script>', script],
    ['<script>got(/^${v}$/.exec(${v})?.[0]); /${v}/; /[${v}]/</script>', script],
    ["<svg><script>got('${v}')</script></svg>", script],
    [
      '<script type="application/json">{"a": ${v}, "b": "${v}"}</script>',
      (html) => JSON.parse(textOf(html, 'script')),
      (v) => ({ a: v, b: v }),
    ],
    [`<b onclick="got('\${v}')">`, script],
    [`<b onclick='got(\${v})'>`, script],
    [`<b onclick=got('\${v}') id=a>`, script],
    ['<b onclick="javascript:got(&quot;${v}&quot;)">', script],
    [`<b onclick="got('a&\${v}')">`, script, (v) => `a&${v}`],
    [`<a href="javascript:got('\${v}')">`, script],
    [`<a href="javascript:got('%\${v}')">`, script, (v) => `%${v}`],
    ['<a href="JavaScript:got(${v})">', script],
    ...['x-init', '@click.prevent', ':title', 'v-if', 'hx-on:click'].map((name): Row => [
      `<b ${name}="got('\${v}')">`,
      script,
    ]),
    [`<b hx-vals='{"a": "\${v}"}'>`, (html) => JSON.parse(attributeOf(html, 'hx-vals')).a],
  ],
  branches: [
    ['<p <c:if test="${yes}">hidden</c:if> title="${v}">', attribute('title')],
    ['<p<c:if test="${yes}"> title="${v}"</c:if>>', attribute('title')],
    ['<p <c:if test="${yes}">title=${v}</c:if> id=a>', attribute('title')],
    ['<p <c:if test="${yes}">id=a</c:if><c:if test="${yes}">title="${v}"</c:if>>', attribute('title')],
    ['<p title=<c:if test="${yes}">${v}</c:if> id=a>', attribute('title')],
    [`<b <c:if test="\${no}">hidden</c:if><c:if test="\${yes}">onclick="got('\${v}')"</c:if>>`, script],
    [`<b \${yes ? 'onclick' : 'title'}="got('\${v}')">`, script],
    [`<script>got([<c:forEach begin="1" end="2">'\${v}',</c:forEach>])</script>`, script, (v) => [v, v]],
    [`<script>//<c:if test="\${yes}">\ngot('\${v}')\n//</c:if>\n</script>`, script],
    [`<script><% if (request.getAttribute('yes')) { %>got("\${v}")<% } %></script>`, script],
    ['<p title="${yes ? v : \'none\'}">', attribute('title')],
  ],
  emitters: [
    ['<p><c:out value="${v}"/></p>', text('p')],
    ['<p>${fn:escapeXml(v)}</p>', text('p')],
    ['<p title="${fn:escapeXml(v)}">', attribute('title')],
    [`<script>got('<c:out value="\${v}"/>')</script>`, script],
    [`<script>got('\${fn:escapeXml(v)}')</script>`, script],
    [`<script>got('<%= request.getAttribute('v') %>')</script>`, script],
    [`<script>got('<% out.print(request.getAttribute('v')); %>')</script>`, script],
    [`<a href="/find?q=<%= encodeURIComponent(String(request.getAttribute('v'))) %>">`, query],
    ['<a href="<c:url value="/find"><c:param name="q" value="${v}"/></c:url>">', query],
    ['<c:url var="u" value="/find?a=1"><c:param name="q" value="${v}"/></c:url><a href="${u}">', query],
    [
      `<script>got('<c:url value="/find?a=1"><c:param name="q" value="\${v}"/></c:url>')</script>`,
      (html) => new URL(String(script(html)), 'http://shop.test').searchParams.get('q'),
    ],
    ['<fmt:setBundle basename="messages"/><fmt:message key="bold"><fmt:param value="${v}"/></fmt:message>', text('b')],
    [
      `<fmt:setBundle basename="messages"/><b onclick="got('<fmt:message key="plain"><fmt:param value="\${v}"/></fmt:message>')">`,
      script,
    ],
    ['<jsp:element name="p"><jsp:attribute name="title">${v}</jsp:attribute></jsp:element>', attribute('title')],
  ],
  'tags that write elements or messages': [
    [`<jsp:element name="b"><jsp:attribute name="onclick">got('\${v}')</jsp:attribute></jsp:element>`, script],
    ['<jsp:element name="a"><jsp:attribute name="href">/find?q=${v}</jsp:attribute></jsp:element>', query],
    [`${SPRING}<script>got('<spring:message code="none" text="\${v}"/>')</script>`, script],
    [`${SPRING}<p><spring:message code="none" text="\${v}"/></p>`, text('p')],
    [`${SPRING}<a href="<spring:url value="/find"><spring:param name="q" value="\${v}"/></spring:url>">`, query],
    [inForm('<form:input path="name"/>'), attribute('value')],
    [inForm('<form:textarea path="name"/>'), text('textarea')],
    [inForm('<form:input path="name" title="[${v}]"/>'), attribute('title'), (v) => `[${v}]`],
    [inForm(`<form:input path="name" onclick="got('\${v}')"/>`), script],
    [inForm('<form:select path="name" items="${[v]}"/>'), text('option')],
  ],
  captures: [
    ['<c:set var="c"><b>${v}</b></c:set>${c}', text('b')],
    ['<c:set var="c"><b>${v}</b></c:set><p title="${c}">', attribute('title'), (v) => `<b>${v}</b>`],
    ['<c:set var="c"><b>${v}</b></c:set><p><c:out value="${c}"/></p>', text('p'), (v) => `<b>${v}</b>`],
    ['<c:set var="c">[${v}]</c:set><script>got(${c})</script>', script, (v) => `[${v}]`],
    ['<c:set var="c">[${v}]</c:set><c:set var="d"><b>${c}</b></c:set>${d}', text('b'), (v) => `[${v}]`],
    [`<c:set var="c"><b onclick="got('\${v}')"></b></c:set>\${c}`, script],
    ['<c:set var="c">[<c:out value="${v}"/>]</c:set><p title="${c}">', attribute('title'), (v) => `[${v}]`],
  ],
  'includes and tags': [
    [`<script>got('<%@ include file="/value.tspf" %>')</script>`, script],
    ['<p><jsp:include page="/value.tsp"/></p>', text('p')],
    ['<p><jsp:include page="/plain.tsp"/></p>', text('p')],
    ['<p><jsp:include page="/plain-print.tsp"/></p>', text('p')],
    ['<p><jsp:include page="/plain-out.tsp"/></p>', text('p'), (v) => `[${v}]`],
    ['<p><jsp:include page="/plain-tag.tsp"/></p>', text('p')],
    ['<p><c:import url="/plain.tsp"/></p>', text('p')],
    ['<c:import url="/plain.tsp" var="c"/><p>${c}</p>', text('p')],
    ['<p><% await pageContext.include("/plain.tsp"); %></p>', text('p')],
    ['<p><jsp:include page="/cdata.tsp"/></p>', text('p'), (v) => `<![CDATA[${v}]]>`],
    ['<script>got(<jsp:include page="/data.tsp"/>.a)</script>', script],
    ['<jsp:include page="/bold.tsp"/>', text('b')],
    ['<p><jsp:include page="/titled.tsp"/></p>', text('p'), (v) => `<b title="${v}">`],
    [`<p data-a="<jsp:include page="/data.tsp"/>">`, (html) => JSON.parse(attributeOf(html, 'data-a')).a],
    ['<p title="<jsp:include page="/value.tsp"/>">', attribute('title')],
    [`<script>got('<jsp:include page="/value.tsp"/>')</script>`, script],
    ['<p><t:show value="${v}"/></p>', text('p')],
    [`<p><t:show value="\${v}"/></p><script>got('<t:show value="\${v}"/>')</script>`, script],
    ['<a href="/find?q=<t:show value="${v}"/>">', query],
    [`<b onclick="got('<t:pass>\${v}</t:pass>')">`, script],
    [`<t:button><jsp:attribute name="action">got('\${v}')</jsp:attribute></t:button>`, script],
    ['<t:titled>${v}</t:titled>', attribute('title')],
    ["<t:scripted>got('${v}')</t:scripted>", script],
    ['<t:scripted>got(<t:show value="${v}"/>)</t:scripted>', script],
    ['<t:kept>${v}</t:kept>', (html) => [textOf(html, 'p'), attributeOf(html, 'title')], (v) => [v, v]],
    ['<t:slot><jsp:attribute name="part">${v}</jsp:attribute></t:slot>', script],
  ],
};

for (const [group, rows] of Object.entries(ROWS)) {
  describe(`any text reads back as itself: ${group}`, () => {
    for (const [source, read, expected = (v: string) => v] of rows) {
      test(source, async () => {
        const page = pageOf(`<%@ taglib prefix="t" tagdir="/WEB-INF/tags" %>${source}<hr>`);
        const render = (v: string) => page({ v, pet: { name: v }, yes: true, no: false, base: '/find?a=1' });
        const structure = structureOf(await render('plain'));
        await forAnyText(async (v) => {
          const html = await render(v);
          assert.deepEqual(structureOf(html), structure, html);
          assert.deepEqual(read(html), expected(v), html);
        });
      });
    }
  });
}

test('any JSON value reads back as itself in a script and in a handler', async () => {
  const page = pageOf('<script>got(${v})</script><b onclick="got(${v})">');
  const value = fc.jsonValue().filter((v) => !JSON.stringify(v).includes('__proto__'));
  const property = fc.asyncProperty(fc.oneof(value, fc.dictionary(anyText, anyText)), async (v) => {
    const sent: unknown = JSON.parse(JSON.stringify(v));
    assert.deepEqual(runScripts(await page({ v })), [sent, sent]);
  });
  await fc.assert(property, { seed: 1999 });
});

test('any text reads back as itself in a JSON and in a JavaScript page', async () => {
  const json = pageOf('<%@ page contentType="application/json" %>{"a": ${v}, "b": "<c:out value="${v}"/>"}');
  const js = pageOf(`<%@ page contentType="text/javascript" %>got('\${v}'); got(\${v})`);
  await forAnyText(async (v) => {
    assert.deepEqual(JSON.parse(await json({ v })), { a: v, b: v });
    assert.deepEqual(run(await js({ v })), [v, v]);
  });
});

test('no two values spell a scheme that runs code', async () => {
  const scheme = fc.constantFrom('javascript:hit()', ' jAva\tscript:hit()', 'data:text/html,x', 'vbscript:x');
  const cuts = fc.tuple(scheme, fc.nat(12)).map(([url, at]) => [url.slice(0, at), url.slice(at)]);
  for (const source of [
    '<a href="${a}${b}">',
    '<a href=${a}${b}>',
    '<a href="${a}${b}:x">',
    '<a href="java${b}">',
    '<a href="${a}script:x">',
    '<a href="${a}&#58;x">',
    '<a href="<c:forEach items="${[a, b]}" var="part">${part}</c:forEach>">',
    '<a href="<c:if test="${empty a}">/</c:if><c:out value="${a}"/>${b}">',
    '<a <c:if test="${true}">href=${a}${b}</c:if>>',
    '<a href="<t:show value="${a}"/><t:pass>${b}</t:pass>">',
    '<a href="<c:url value="${a}${b}"/>">',
    '<c:set var="c">${a}${b}</c:set><a href="${c}">',
    '<c:set var="c"><a href="${a}${b}"></a></c:set>${c}',
    '<svg><a xlink:href="${a}${b}">',
    '<jsp:element name="a"><jsp:attribute name="href">${a}${b}</jsp:attribute></jsp:element>',
  ]) {
    const page = pageOf(`<%@ taglib prefix="t" tagdir="/WEB-INF/tags" %>${source}`);
    const property = fc.asyncProperty(fc.oneof(cuts, fc.tuple(anyText, anyText)), async ([a, b]) => {
      const html = await page({ a, b });
      assert.match(urlOf(html)?.protocol ?? 'http:', /^(?:http|about):$/, `${source} gave ${html}`);
    });
    await fc.assert(property, { seed: 1999 });
  }
});

test('no value in a tag adds anything but harmless names', async () => {
  const name = fc.constantFrom(
    'onclick',
    'href',
    'style',
    'o',
    'nclick',
    ' ',
    'a onclick',
    'x-init',
    'script',
    'cript',
  );
  const value = fc.oneof(name, anyText);
  for (const source of [
    '<p ${a}>',
    '<p ${a}="${b}">',
    '<p lang ${a}="${b}">',
    '<p ${a}${b}="${a}">',
    '<p data-${a}="${b}">',
    '<p${a}>',
    '<${a} id="${b}">',
    '<s${a}${b}>',
  ]) {
    const page = pageOf(`${source}<hr>`);
    const property = fc.asyncProperty(value, value, async (a, b) => {
      const html = await page({ a, b });
      const structure = structureOf(html).join('\n');
      assert.match(structure, /> hr$/, html);
      assert.doesNotMatch(structure, /> (?:script|style)\b/, html);
      // Two values can spell any name, so the attribute is then given plain words only.
      if (source.includes('${a}${b}=')) assert.doesNotMatch(html, /="[^"]*[^\p{L}\p{N}_. "-]/u);
      else assert.doesNotMatch(structure, /\[(?:on|x-|href\]|style\])/, html);
    });
    await fc.assert(property, { seed: 1999, numRuns: 150 });
  }
});
