// What a caller writes in a tag's attribute is the author's code, and the values in it are still data.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import vm from 'node:vm';
import fc from 'fast-check';
import { parseFragment, type DefaultTreeAdapterTypes } from 'parse5';
import { addFiles, pageOf } from './pages.ts';

const TAGS = '<%@ taglib prefix="t" tagdir="/WEB-INF/tags" %>';
const declare = (...names: string[]) => names.map((name) => `<%@ attribute name="${name}" %>`).join('');

addFiles({
  'WEB-INF/tags/button.tag': `${declare('action')}<button onclick="\${action}" title="\${action}"></button>`,
  'WEB-INF/tags/careful.tag': `${declare('action')}<button onclick="\${fn:escapeXml(action)}"></button>`,
  'WEB-INF/tags/outer.tag': `${TAGS}${declare('run')}<t:button action="\${run}"/>`,
  'WEB-INF/tags/link.tag': `${declare('href', 'style')}<a href="\${href}" style="<c:out value="\${style}"/>"></a>`,
  'WEB-INF/tags/operand.tag': `${declare('a')}<b onclick="\${a}; go(\${a})" x-text="\${a}"></b><script>\${a}</script>`,
  'WEB-INF/tags/any.tag':
    '<%@ tag dynamic-attributes="all" %><a <c:forEach var="each" items="${all}">${each.key}="${each.value}" </c:forEach>></a>',
});

function attributesOf(html: string) {
  const { attrs } = parseFragment(html).childNodes[0] as DefaultTreeAdapterTypes.Element;
  return Object.fromEntries(attrs.map(({ name, value }) => [name, value]));
}

const anyText = fc.string({ unit: fc.constantFrom(...`a'"\\<>&;/$\`{}()\n%`) });

for (const [tag, attribute] of [
  ['button', 'action'],
  ['careful', 'action'],
  ['outer', 'run'],
  ['any', 'onclick'],
]) {
  test(`a handler given to t:${tag} runs, and its values read back`, async () => {
    const render = pageOf(`${TAGS}<t:${tag} ${attribute}="go('\${v}', \${v})"/>`);
    const readsBack = async (v: string) => {
      const { onclick } = attributesOf(await render({ v }));
      assert.deepEqual(vm.runInNewContext(onclick!, { go: (...given: string[]) => given }), [v, v]);
    };
    await fc.assert(fc.asyncProperty(anyText, readsBack), { seed: 1, numRuns: 60 });
  });

  test(`a value given to t:${tag} as a handler is no code`, async () => {
    const html = await pageOf(`${TAGS}<t:${tag} ${attribute}="\${v}"/>`)({ v: 'go()' });
    assert.equal(attributesOf(html).onclick, '"go()"');
  });
}

test('elsewhere the attribute is ordinary text', async () => {
  const { title } = attributesOf(await pageOf(`${TAGS}<t:button action="go('\${v}')"/>`)({ v: '"' }));
  assert.equal(title, `go('"')`);
  assert.equal(
    await pageOf(`${TAGS}<t:operand a="f()"/>`)({}),
    '<b onclick="f(); go(&#034;f()&#034;)" x-text="&#034;f()&#034;"></b><script>f()</script>',
  );
});

for (const tag of ['link', 'any']) {
  test(`t:${tag} takes a script URL and declarations from the author only`, async () => {
    const authors = pageOf(`${TAGS}<t:${tag} href="javascript:go('\${v}')" style="top: 0; width: \${w}"/>`);
    assert.deepEqual(attributesOf(await authors({ v: "'", w: '1px' })), {
      href: "javascript:go('\\u0027')",
      style: 'top: 0; width: 1px',
    });
    assert.equal(attributesOf(await authors({ w: '0; background: url(a)' })).style, 'top: 0; width: ');
    const values = pageOf(`${TAGS}<t:${tag} href="java\${v}" style="\${w}"/>`);
    assert.deepEqual(attributesOf(await values({ v: 'script:go()', w: 'background: url(a)' })), {
      href: 'about:invalid#blocked',
      style: '',
    });
  });
}

test("the request's query string is not encoded again", async () => {
  const forms = [
    '${pageContext.request.queryString}',
    '<c:out value="${pageContext.request.queryString}"/>',
    '${fn:escapeXml(pageContext.request.getQueryString())}',
    "<%= request.getQueryString() ?? '' %>",
  ];
  addFiles({ 'links.tsp': forms.map((form) => `<a href="?${form}">`).join('') });
  const html = await pageOf(`<jsp:forward page='/links.tsp?a=b%20c&d="'/>`)({});
  assert.equal(html, '<a href="?a=b%20c&amp;d=%22">'.repeat(forms.length));
});

test('a key named __proto__ stays a key, in a script and in JSON', async () => {
  const json = '{"a":{"__proto__":{"admin":true}},"b":",\\"__proto__\\":"}';
  const v: unknown = JSON.parse(json);
  const script = await pageOf('<%@ page contentType="text/javascript" %>JSON.stringify(${v})')({ v });
  assert.equal(vm.runInNewContext(script), json);
  assert.equal(await pageOf('<%@ page contentType="application/json" %>${v}')({ v }), json);
});
