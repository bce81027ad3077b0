import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { compile } from 'tspages/compiler';
import { createFolder } from '../support/app.ts';
import { failureOf, openPages, render, TAGS } from '../support/pages.ts';

const later = '<%= await new Promise((resolve) => setTimeout(resolve, 1, "late")) %>';

describe('waiting', () => {
  const tags = {
    'tags/base.tag': '<%@ attribute name="head" fragment="true" %>(<jsp:invoke fragment="head"/>|<jsp:doBody/>)',
    'tags/layout.tag': `${TAGS}<t:base><jsp:attribute name="head">h</jsp:attribute><jsp:body>[<jsp:doBody/>]</jsp:body></t:base>`,
    'tags/slow.tag': `{${later}}`,
    'tags/shout.tag': '<jsp:doBody var="text"/>${fn:toUpperCase(text)}',
    'slow.tsp': later,
    'quick.tsp': 'quick',
  };
  const cases = [
    ['in a body inside nested layouts', `<t:layout>${later}</t:layout>.`, '(h|[late]).'],
    ['in a fragment attribute', `<t:base><jsp:attribute name="head">${later}</jsp:attribute></t:base>.`, '(late|).'],
    [
      'in a tag, in a loop, in a body',
      '<t:layout><c:forEach begin="1" end="2"><t:slow/>,</c:forEach></t:layout>',
      '(h|[{late},{late},])',
    ],
    ['in a captured body', `<t:shout>a <t:slow/></t:shout><c:set var="x">${later}</c:set>\${x}`, 'A {LATE}late'],
    ['in an attribute', `<c:out value="<%= await Promise.resolve(1) %>"/>`, '1'],
    [
      'in an include, in a body',
      '<t:layout><jsp:include page="slow.tsp"/><jsp:include page="quick.tsp"/></t:layout>.',
      '(h|[latequick]).',
    ],
    [
      'for an include that a scriptlet does not await',
      'a<% pageContext.include("slow.tsp"); request.getRequestDispatcher("slow.tsp")!.include(request, response); %>b',
      'alatelateb',
    ],
    [
      'for an error that c:catch takes',
      '<c:catch var="e"><t:layout><% await null; throw new Error("no"); %></t:layout></c:catch>${e.message}',
      '(h|[no',
    ],
  ];
  for (const [name, page, expected] of cases) {
    test(name!, async () => assert.equal(await render({ ...tags, 'page.tsp': TAGS + page }), expected));
  }

  test('pages that share a tag do not mix their output', async () => {
    const pages = openPages({
      ...tags,
      'page.tsp': `${TAGS}<t:layout>\${n}<t:shout>\${n}${later}</t:shout>\${n}</t:layout>`,
    });
    const numbers = Array.from({ length: 30 }, (_, n) => n);
    const outputs = await Promise.all(numbers.map((n) => pages.render('page.tsp', { n })));
    assert.deepEqual(
      outputs,
      numbers.map((n) => `(h|[${n}${n}LATE${n}])`),
    );
  });

  test('a page with nothing to wait for is a plain function, through nested layouts too', () => {
    const dir = createFolder(tags);
    const waits = (text: string) =>
      /\b(async|await|yield)\b/.test(compile({ path: 'a.tsp', text: TAGS + text }, { dir }).code);
    assert.deepEqual([waits('<t:layout>${a}</t:layout>'), waits('<t:layout><t:slow/></t:layout>')], [false, true]);
  });
});

test('a tag is one module for all pages, whether their bodies wait or not', async () => {
  const pages = openPages({
    'tags/count.tag': '<%! let calls = 0; %><%= ++calls %><jsp:doBody/>',
    'a.tsp': `${TAGS}<t:count>a</t:count>`,
    'b.tsp': `${TAGS}<t:count>${later}</t:count>`,
  });
  assert.deepEqual(
    [await pages.render('a.tsp'), await pages.render('b.tsp'), await pages.render('a.tsp')],
    ['1a', '2late', '3a'],
  );
});

test('tags may call each other in circles, and stop at the depth limit with the chain', async () => {
  const step = (other: string) =>
    `${TAGS}<%@ attribute name="n" type="number" %>\${n}<c:if test="\${n > 0}"><t:${other} n="\${n - 1}"/></c:if>`;
  const files = {
    'tags/ping.tag': step('pong'),
    'tags/pong.tag': step('ping'),
    'page.tsp': `${TAGS}<t:ping n="\${n}"/>`,
  };
  assert.equal(await render(files, { n: 3 }), '3210');
  const { code, error } = await failureOf(files, { n: 100 });
  assert.equal(code, 'TSP_TAGS_TOO_DEEP');
  assert.match(error.message, /maxDispatchDepth.*\/page\.tsp → \/tags\/ping\.tag → \/tags\/pong\.tag/);
});

test("attributes take TypeScript's types, and text is converted to the simple ones", async () => {
  const output = await render(
    {
      'tags/a.tag': `<%! import type { Pet } from '../pet.ts'; %><%@ attribute name="n" type="number" %><%@ attribute name="on" type="boolean" %><%@ attribute name="pets" type="readonly Pet[]" %><%@ attribute name="class" %><%@ attribute name="data-id" %><%@ attribute name="none" type="number" %><%= n + 1 %> <%= on === true %> <%= pets[0].name %> \${class} \${pageScope['data-id']} <%= none === undefined %>`,
      'page.tsp': `${TAGS}<t:a n="1.5" on="true" pets="\${pets}" class="c" data-id="7" none="\${absent}"/>`,
    },
    { pets: [{ name: 'Leo' }] },
  );
  assert.equal(output, '2.5 true Leo c 7 true');
});

test('a variable can be named by the caller', async () => {
  const output = await render({
    'tags/each.tag':
      '<%@ attribute name="as" required="true" rtexprvalue="false" %><%@ variable name-from-attribute="as" alias="n" %><c:forEach var="n" begin="1" end="2"><jsp:doBody/></c:forEach>',
    'page.tsp': `${TAGS}<t:each as="row">\${row}</t:each>[\${row}]`,
  });
  assert.equal(output, '12[]');
});

test('a fragment can be handed on as a value, and may wait', async () => {
  const output = await render({
    'tags/outer.tag': `${TAGS}<%@ attribute name="f" fragment="true" %><t:inner f="\${f}"/>.`,
    'tags/inner.tag': '<%@ attribute name="f" fragment="true" %><jsp:invoke fragment="f"/>',
    'page.tsp': `${TAGS}<t:outer><jsp:attribute name="f">${later}</jsp:attribute></t:outer>`,
  });
  assert.equal(output, 'late.');
});

describe('named fragments', () => {
  const files = {
    'tags/layout.tag': '<jsp:doBody var="b"/><html>${b}</html>',
    'page.tsp': `${TAGS}<t:layout><c:set var="x" value="set"/><% out.flush(); %><c:forEach var="n" begin="1" end="\${count}"><ul><tsp:fragment name="row">\${x}<tsp:fragment name="cell">\${n}</tsp:fragment></tsp:fragment></ul></c:forEach></t:layout>`,
  };
  const cases = [
    ['', 2, '<html><ul>set1</ul><ul>set2</ul></html>'],
    ['#row', 2, 'set1set2'],
    ['#cell', 2, '12'],
    ['#row', 0, ''],
  ] as const;
  for (const [name, count, expected] of cases) {
    test(`${name || 'no name'} with ${count} rows`, async () =>
      assert.equal(await openPages(files).render(`page.tsp${name}`, { count }), expected));
  }
});

describe("users' libraries", () => {
  const library = `
    import type { Tag } from 'tspages';
    export const shout = (text: string) => text.toUpperCase();
    export const iconLink: Tag<{ href: string }> = async ({ href }, { element, body }) => element('a', { href, hidden: false, download: true }, await body());
    export const repeat: Tag<{ times: number }> = async ({ times }, { body }) => {
      const parts = [];
      for (let n = 1; n <= times; n++) parts.push(await body({ n }));
      return parts;
    };
    export const user: Tag = (_, { pageContext }) => pageContext.findAttribute('name');`;
  const page =
    '${ui:shout(name)} <ui:icon-link href="${url}"><b>${name}</b></ui:icon-link> <ui:repeat times="${2}"><i>${n}</i></ui:repeat>${n} <a title="<ui:user/>">';
  const model = { name: '<a"', url: 'javascript:x' };
  const expected =
    '&lt;A&#034; <a href="about:invalid#blocked" download><b>&lt;a&#034;</b></a> <i>1</i><i>2</i> <a title="&lt;a&#034;">';

  test('are bound by a path', async () => {
    assert.equal(
      await render({ 'lib/ui.ts': library, 'page.tsp': `<%@ taglib prefix="ui" uri="./lib/ui" %>${page}` }, model),
      expected,
    );
  });

  test('are bound in the options', async () => {
    const files = { 'lib/ui.ts': library, 'page.tsp': `<%@ taglib prefix="ui" uri="urn:shop" %>${page}` };
    assert.equal(await render(files, model, { taglibs: { 'urn:shop': './lib/ui.ts' } }), expected);
  });

  test("are bound by a package's name", async () => {
    const output = await render({
      'node_modules/shop-tags/package.json': '{ "type": "module", "exports": "./index.js" }',
      'node_modules/shop-tags/index.js': 'export const twice = (n) => n * 2;',
      'page.tsp': '<%@ taglib prefix="s" uri="shop-tags" %>${s:twice(2)}',
    });
    assert.equal(output, '4');
  });

  test('have their names checked', async () => {
    const { code, error } = await failureOf({
      'ui.ts': library,
      'page.tsp': '<%@ taglib prefix="ui" uri="./ui.ts" %>${ui:shuot(1)}',
    });
    assert.deepEqual([code, error.hint], ['TSP_UNKNOWN_FUNCTION', 'Did you mean ui:shout?']);
  });
});
