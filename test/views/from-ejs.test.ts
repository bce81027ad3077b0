import assert from 'node:assert/strict';
import { test } from 'node:test';
import { compile } from 'tspages/compiler';
import { createFolder } from '../support/app.ts';
import { failureOf, openPages, render } from '../support/pages.ts';

for (const [page, message] of [
  ['<%= title %>', /^title is not defined\. .*<%@ model \{ title: unknown \} %>/],
  ["<%= include('part') %>", /^include is not defined\. Write <%@ include/],
  ['<% if (locals.title) {} %>', /^locals is not defined\. Declare/],
  ["<% require('node:fs') %>", /^require is not defined\. Import/],
  ['<%= titel %>', /^titel is not defined$/],
] as const) {
  test(`what ${page} fails with`, async () => {
    const { error, at } = await failureOf(page, { title: 'Emma' });
    assert.match(error.message, message);
    assert.ok(error.stack!.includes(`${error.message}\n`));
    assert.match(at!, /^page\.tsp:1:/);
  });
}

test('a file with another extension is said not to be a page', async () => {
  await assert.rejects(openPages({ 'old.ejs': '' }).render('old.ejs'), { code: 'TSP_NOT_A_PAGE' });
});

test("a call on one of JavaScript's globals in EL is a warning, unless the page has that name", () => {
  const documentRoot = createFolder();
  const codesOf = (text: string) =>
    compile({ path: '/a.tsp', text }, { documentRoot }).warnings.map(({ code }) => code);
  assert.deepEqual(codesOf('${JSON.stringify(a)} <c:out value="${Object.keys(a)}"/>'), [
    'TSP_NOT_IN_EL',
    'TSP_NOT_IN_EL',
  ]);
  assert.deepEqual(
    codesOf('${Math.max(1, 2)} ${Date.year} <% const JSON = globalThis.JSON; %>${JSON.stringify(1)}'),
    [],
  );
});

test('values cannot turn hx-confirm into code, together or through a form tag', async () => {
  const model = { a: '', b: 'j', c: 's:hit()', code: 'js:hit()', draft: {} };
  assert.equal(await render('<b hx-confirm="${a}${b}${c}">', model), '<b hx-confirm=" js:hit()">');
  assert.equal(
    await render('<b hx-confirm="<c:if test="${empty b}">Sure? </c:if>${code}">', model),
    '<b hx-confirm=" js:hit()">',
  );
  const form = '<%@ taglib prefix="form" uri="http://www.springframework.org/tags/form" %>';
  const html = await render(`${form}<form:form modelAttribute="draft" hx-confirm="\${code}"></form:form>`, model);
  assert.match(html, /hx-confirm=" js:hit\(\)"/);
  const text = await render(
    `${form}<form:form modelAttribute="draft" hx-confirm="Drop <\${b}> & go?"></form:form>`,
    model,
  );
  assert.match(text, /hx-confirm="Drop (&lt;|<)j(&gt;|>) (&amp;|&) go\?"/);
});
