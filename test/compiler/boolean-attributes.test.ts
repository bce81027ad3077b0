import assert from 'node:assert/strict';
import { test } from 'node:test';
import { render, TAGS } from '../support/pages.ts';

const model = { on: true, off: false, blank: '', word: 'until-found' };

const CASES = [
  ['<input checked="${off}">', '<input>'],
  ['<input checked="${on}">', '<input checked="true">'],
  ["<input type='a' CHECKED = '${missing}' id=b>", "<input type='a' id=b>"],
  ['<input\n  checked="${off}"\n  disabled="${on}"\n  required="${off}"/>', '<input\n  disabled="true"\n  />'],
  ['<input a="b" checked="${off}"/><br hidden="${off}"/>', '<input a="b"/><br/>'],
  ['<input a=b checked="${off}"/>', '<input a=b />'],
  ['<input a=${blank} checked="${off}"c=d>', '<input a="" c=d>'],
  [
    '<input checked=${off} a=b><input checked=${on} a=b><input checked=${blank}>',
    '<input a=b><input checked=true a=b><input checked="">',
  ],
  ['<option selected="<c:out value=\'${off}\'/>"><option selected="<%= 1 > 2 %>">', '<option><option>'],
  ['<p hidden="${word}">', '<p hidden="until-found">'],
  ['<input <c:if test="${on}">checked="${off}"</c:if>>', '<input >'],
  ['<script async="${off}" src="/a.js"></script>', '<script src="/a.js"></script>'],
  ['<jsp:element name="input"><jsp:attribute name="checked">${off}</jsp:attribute></jsp:element>', '<input />'],
  // None of these is the whole value of a boolean attribute.
  [
    '<p data-checked="${off}" aria-hidden="${off}" draggable="${off}">',
    '<p data-checked="false" aria-hidden="false" draggable="false">',
  ],
  ['<p hidden="a${off}" open="${off}${off}">', '<p hidden="afalse" open="falsefalse">'],
  ['<p title=\'a checked="${off}"\'> checked="${off}"', '<p title=\'a checked="false"\'> checked="false"'],
  ['<script>a( checked="${off}")</script>', '<script>a( checked="false")</script>'],
  ['<%@ page contentType="text/xml" %><a checked="${off}"/>', '<a checked="false"/>'],
];

for (const [page, expected] of CASES)
  test(`${JSON.stringify(page)} gives ${JSON.stringify(expected)}`, async () =>
    assert.equal(await render(page, model), expected));

test('with escaping off, the page writes what JSP does', async () => {
  for (const escape of [false, 'report'] as const)
    assert.equal(await render('<input checked="${off}">', model, { escape }), '<input checked="false">');
});

test('false stays off through the attributes of a tag file, declared or not', async () => {
  const files = {
    'tags/box.tag':
      '<%@ tag dynamic-attributes="rest" %><%@ attribute name="on" %>' +
      '<input checked="${on}"<c:forEach var="a" items="${rest}"> ${a.key}="${a.value}"</c:forEach>>',
    'page.tsp': `${TAGS}<t:box on="\${off}" disabled="\${off}" data-a="\${off}"/><t:box on required/>`,
  };
  assert.equal(await render(files, model), '<input   data-a="false"><input checked="true" required="true">');
});
