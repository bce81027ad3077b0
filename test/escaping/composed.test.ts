// Captures, opt-outs, tags, includes, branches, content types and charsets, each with the others.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import fc from 'fast-check';
import { HttpServletResponseWrapper } from 'tspages';
import { Controller, DispatcherServlet, GetMapping, requestParam, ResponseBody } from 'tspages/mvc';
import { createTestApp } from 'tspages/testing';
import { createApp } from '../support/app.ts';
import { attributeOf, runScripts, structureOf, textOf, urlOf } from './document.ts';
import { addFiles, pageOf } from './pages.ts';
import { anyText, forAnyText } from './values.ts';

const TAGS = '<%@ taglib prefix="t" tagdir="/WEB-INF/tags" %>';
const FORM = '<%@ taglib prefix="form" uri="http://www.springframework.org/tags/form" %>';

const OPT_OUTS = {
  out: '<c:out value="${b}" escapeXml="false"/>',
  joined: '<c:out value="<div>${b}</div>" escapeXml="false"/>',
  trimmed: '<c:out value="${fn:trim(b)}" escapeXml="false"/>',
  raw: '${raw(b)}',
  write: "<% out.write(jspContext.findAttribute('b')) %>",
  unescaped: '<%@ tag escape="false" %>${b}',
  printed: `<%@ tag escape="false" %><%= jspContext.findAttribute('b') %>`,
};

addFiles({
  ...Object.fromEntries(
    Object.entries(OPT_OUTS).map(([name, text]) => [`WEB-INF/tags/${name}.tag`, `<jsp:doBody var="b"/>${text}`]),
  ),
  'WEB-INF/tags/slot.tag': `<%@ attribute name="a" fragment="true" %><jsp:invoke fragment="a" var="b"/>${OPT_OUTS.out}`,
  'WEB-INF/tags/given.tag': `<%@ attribute name="b" %>${OPT_OUTS.out}`,
  'WEB-INF/tags/pass.tag': '<jsp:doBody/>',
  'WEB-INF/tags/link.tag': '<%@ attribute name="href" %><a href="${href}">x</a>',
  'WEB-INF/tags/based.tag': '<%@ attribute name="href" %><a href="${pageContext.request.contextPath}${href}#top">x</a>',
  'WEB-INF/tags/url.tag': '<%@ attribute name="href" %><c:url var="u" value="${href}"/><a href="${u}">x</a>',
  'WEB-INF/tags/ready.tag': '<%@ attribute name="then" %><script>(function () {\n  ${then}\n})()</script>',
  'WEB-INF/classes/messages.properties': 'say=Say {0}',
  'layout.tsp': '<%@ page escape="false" %>${content}',
  'value.tsp': '<b>${v}</b>',
  'plain.tsp': '<%@ page contentType="text/plain" %>${v}',
  'cdata.tsp': '<%@ page contentType="text/xml" %><c:set var="c" scope="request"><![CDATA[${v}]]></c:set>',
  'open.tsp': '<script>got(',
});

const first = (html) => runScripts(html)[0];
const query = (html) => urlOf(html).searchParams.get('q');

const PLACES = [
  ['<b>${v}</b>', (html) => textOf(html, 'b')],
  ['<b><t:pass>${v}</t:pass></b>', (html) => textOf(html, 'b')],
  ['<b title="${v}"></b>', (html) => attributeOf(html, 'title')],
  ['<a href="/find?q=${v}"></a>', query],
  ['<t:link href="/find?q=${v}"/>', query],
  ['<t:based href="/find?a=1&q=${v}"/>', query],
  ['<t:url href="/find?q=${v}"/>', query],
  ['<a href="<c:url value="/find?q=${v}"/>"></a>', query],
  ['<a href="<c:url value="/find?a=1&amp;q=${v}"/>"></a>', query],
  ['<a href="<c:out value="/find?q=${v}"/>"></a>', query],
  ["<script>got('${v}')</script>", first],
  ['<script>got("${v}")</script>', first],
  ['<b onclick="got(${v})"></b>', first],
  [`<t:ready then="got('\${v}');"/>`, first],
  ['<script><c:if test="${false}">f()</c:if>\n/^${v}$/.test(${v}) && got(${v})</script>', first],
  ['<jsp:include page="/value.tsp"/>', (html) => textOf(html, 'b')],
  ['<b><jsp:include page="/plain.tsp"/></b>', (html) => textOf(html, 'b')],
  ['<fmt:message key="say"><fmt:param value="<b>${v}</b>"/></fmt:message>', (html) => textOf(html, 'b')],
  ['<form:form modelAttribute="pet"><form:input path="name"/></form:form>', (html) => attributeOf(html, 'value')],
];

const WRAPPERS = [
  ...Object.keys(OPT_OUTS).map((name) => (body) => `<t:${name}>${body}</t:${name}>`),
  (body) => `<t:slot><jsp:attribute name="a">${body}</jsp:attribute></t:slot>`,
  (body) => `<t:given><jsp:attribute name="b">${body}</jsp:attribute></t:given>`,
  (body) => `<t:pass>${body}</t:pass>`,
  (body) => `<c:set var="c">${body}</c:set>\${c}`,
  (body) => `<c:set var="content" scope="request">${body}</c:set><jsp:include page="/layout.tsp"/>`,
  (body) => `<c:if test="\${true}">${body}</c:if>`,
  (body) => `<c:forEach begin="1" end="1">${body}</c:forEach>`,
];

const CHARSETS = ['UTF-8', 'Shift_JIS', 'EUC-JP', 'ISO-8859-1', 'GBK'];
const anyValue = fc
  .oneof(anyText, fc.constantFrom('¥";hit()//', "¥');hit()//", '‾〜€😀'))
  .filter((text) => !/[\x80-\x9f]/.test(text));

test('any text reads back through any layouts, in any charset', async () => {
  const wrappers = fc.array(fc.constantFrom(...WRAPPERS), { maxLength: 3 });
  const values = fc.array(anyValue, { minLength: 5, maxLength: 5 });
  const property = fc.asyncProperty(
    fc.constantFrom(...PLACES),
    wrappers,
    fc.constantFrom(...CHARSETS),
    values,
    async ([place, read], around, charset, texts) => {
      const source = around.reduce((body, wrap) => wrap(body), place);
      const page = pageOf(
        `<%@ page contentType="text/html;charset=${charset}" pageEncoding="UTF-8" %>${TAGS}${FORM}${source}<hr>`,
      );
      const render = (v) => page({ v, pet: { name: v } });
      const structure = structureOf(await render('plain'));
      for (const v of texts) {
        const html = await render(v);
        assert.deepEqual([structureOf(html), read(html)], [structure, v], `${source}\n${html}`);
      }
    },
  );
  await fc.assert(property, { seed: 13, numRuns: 300 });
});

test('a body that is only a value stays escaped in every opt-out, and is still text to a scriptlet', async () => {
  for (const name of Object.keys(OPT_OUTS)) {
    assert.match(
      await pageOf(`${TAGS}<t:${name}>\${v}</t:${name}>`)({ v: '<i>' }),
      /^(<div>)?&lt;i&gt;(<\/div>)?$/,
      name,
    );
  }
  const cut = '<c:set var="b">${v}</c:set><c:out value="${fn:substring(b, 0, 3)}" escapeXml="false"/>';
  assert.equal(await pageOf(cut)({ v: '<i>x' }), '&lt;i&gt;');
  assert.equal(
    await pageOf(`<c:set var="b">\${v}</c:set><%= pageContext.getAttribute('b').toUpperCase() %>`)({ v: 'a&b' }),
    'A&amp;B',
  );
  assert.equal(await pageOf('<c:out value="${v}" escapeXml="false"/>')({ v: '<i>' }), '<i>');
});

test('CDATA that was captured in XML is data in HTML', async () => {
  for (const shown of ['${c}', '<c:out value="${c}" escapeXml="false"/>']) {
    const page = pageOf(`<jsp:include page="/cdata.tsp"/><p>${shown}</p>`);
    await forAnyText(async (v) => assert.deepEqual(structureOf(await page({ v })), structureOf('<p></p>')));
  }
  const xml = pageOf('<%@ page contentType="text/xml" %><c:set var="c"><![CDATA[${v}]]></c:set>${c}');
  assert.equal(await xml({ v: '<i>' }), '<![CDATA[<i>]]>');
});

test('XML and SVG get no character that they cannot hold', async () => {
  for (const type of ['text/xml', 'image/svg+xml', 'application/xhtml+xml']) {
    const page = pageOf(`<%@ page contentType="${type}" %><a b="\${v}">\${v}</a>`);
    assert.equal(await page({ v: 'a\v\nb' }), '<a b="a\ufffd&#10;b">a\ufffd\nb</a>');
  }
});

test('an animation cannot set a link to a script, whichever attribute comes first', async () => {
  const page = pageOf(
    '<svg><set to="${v}" attributeName="href"/><animate values="/a;${v}" attributeName="href"/></svg>',
  );
  assert.doesNotMatch(await page({ v: 'javascript:hit()' }), /javascript/);
  assert.match(await page({ v: 'rgb(1, 2, 3)' }), /to="rgb\(1, 2, 3\)"/);
});

test("an include in a client template escapes its values' braces", async () => {
  const html = await pageOf('<script type="text/template">{{a}}<jsp:include page="/value.tsp"/></script>')({
    v: '{{7}}',
  });
  assert.equal(html, '<script type="text/template">{{a}}<b>&#123;&#123;7&#125;&#125;</b></script>');
});

test('a value is refused in a script that an included page left open, and written after it', async () => {
  const page = pageOf('<jsp:include page="/open.tsp"/>${v})</script><b>${v}</b>');
  assert.equal(await page({ v: 'hit()' }), '<script>got()</script><b>hit()</b>');
  assert.match(page.warnings.join(), /only letters/);
});

test('a slash that may begin a regular expression is a compile error before a value', async () => {
  await assert.rejects(pageOf('<script><c:if test="${a}">f()</c:if>\n/a${v}/</script>')({}), {
    code: 'TSP_UNSAFE_PLACE',
  });
});

@Controller()
class Texts {
  @GetMapping('/text', requestParam('v'))
  @ResponseBody()
  text(v) {
    return v;
  }
  @GetMapping('/json', requestParam('v'))
  @ResponseBody()
  json(v) {
    return { v };
  }
}

class Wrapper extends HttpServletResponseWrapper {
  getWriter() {
    return super.getWriter();
  }
}

const including = {
  service(request, response) {
    response.setContentType('text/html');
    return request.getRequestDispatcher(request.getParameter('page')).include(request, response);
  },
};
const wrapping = { doFilter: (request, response, chain) => chain.doFilter(request, new Wrapper(response)) };
const app = await createTestApp({
  dir: createApp({
    'webapp/plain.tsp': '<%@ page contentType="text/plain" %>${param.v}',
    'webapp/wrapped.tsp': '<%@ page contentType="text/plain" %>${param.v}',
    'webapp/page.tsp': '<jsp:include page="${param.page}"/>',
    'webapp/unescaped.tsp': '<%@ page escape="false" %><jsp:include page="${param.page}"/>',
    'webapp/script.tsp': '<script>got(<jsp:include page="/json"/>.v)</script>',
  }),
  config: {
    servlets: [
      { name: 'mvc', servlet: new DispatcherServlet({ controllers: [Texts] }), urlPatterns: ['/'] },
      { name: 'including', servlet: including, urlPatterns: ['/servlet'] },
    ],
    filters: [{ name: 'wrapping', filter: wrapping, urlPatterns: ['/wrapped.tsp'], dispatcherTypes: ['INCLUDE'] }],
  },
});
after(() => app.close());

for (const includer of ['/servlet', '/page.tsp', '/unescaped.tsp']) {
  for (const page of ['/plain.tsp', '/wrapped.tsp', '/text']) {
    test(`plain text from ${page} is text in ${includer}`, async () => {
      assert.equal(await (await app.get(`${includer}?page=${page}&v=%3Ci%3E`)).text(), '&lt;i&gt;');
    });
  }
}

test("a controller's JSON cannot close the script that includes it", async () => {
  const v = '</script><script>hit()</script>';
  assert.deepEqual(runScripts(await (await app.get(`/script.tsp?v=${encodeURIComponent(v)}`)).text()), [v]);
});
