import assert from 'node:assert/strict';
import { test } from 'node:test';
import { transformSync } from 'esbuild';
import fc from 'fast-check';
import { compile, CompileError } from 'tspages/compiler';
import { createFolder } from '../support/app.ts';
import { openPages, render, TAGS } from '../support/pages.ts';

const dir = createFolder({
  'tags/box.tag':
    '<%@ attribute name="title" %><%@ attribute name="head" fragment="true" %><title><jsp:invoke fragment="head"/></title><jsp:doBody/>',
  'part.tspf': '${a}',
});

const PAGES = [
  `${TAGS}<%@ page contentType="text/html" buffer="8kb" %><t:box title="a \${b}"><jsp:attribute name="head">h</jsp:attribute><jsp:body>\${c}</jsp:body></t:box>`,
  '<%! import { a } from "./a.ts"; %><%@ model { b: string } %><% for (const x of await a()) { %><a href="${x}?q=<%= b ? "1" : x %>"><% } // end %>',
  '<c:choose> <c:when test="${a.b[0] gt 1}">x</c:when><c:otherwise><%@ include file="part.tspf" %></c:otherwise></c:choose><%-- note --%>',
  '<c:forEach var="i" items="${xs}" varStatus="s"><option ${s.last ? \'selected\' : \'\'} onclick="f(\'${i}\')"></c:forEach><script>a = `${b}`</script>',
  '<c:url var="u" value="/a"><c:param name="p">v</c:param></c:url><jsp:element name="p"><jsp:include page="${u}"/></jsp:element>',
];
const EXPRESSIONS = [
  "${a.b['c'].d(1, 2.5e3) += fn:trim('it\\'s') == null ? -x : not empty y}",
  '${f = (a, b) -> a mod b; [1, {2}, {3: 4}].stream().map(x -> f(x, 2))?.z ?? param.q}',
];
const PIECES = [
  ...'<>%${}"\'\\/()[]:;,.?=-!@ \n`#\0',
  '<%',
  '%>',
  '${',
  '</c:if>',
  '<c:if test="a">',
  '--%>',
  '->',
  'await ',
  '\ud800',
  '__proto__',
];

/** A sample with a few pieces cut out, put in or repeated. */
function mutated(samples: string[]) {
  const edit = fc.tuple(fc.nat(400), fc.nat(6), fc.oneof(fc.constantFrom('', ...PIECES), fc.nat(400)));
  return fc.tuple(fc.constantFrom(...samples), fc.array(edit, { minLength: 1, maxLength: 3 })).map(([sample, edits]) =>
    edits.reduce((text, [position, cut, piece]) => {
      const at = position % (text.length + 1);
      const added = typeof piece === 'string' ? piece : sample.slice(piece % sample.length).slice(0, 15);
      return text.slice(0, at) + added + text.slice(at + cut);
    }, sample),
  );
}

function compilesOrExplains(text: string) {
  let code;
  try {
    ({ code } = compile({ path: 'a.tsp', text }, { dir }));
  } catch (error) {
    assert.ok(error instanceof CompileError, error as Error);
    assert.match(error.code, /^TSP_/);
    assert.ok(error.line >= 1 && error.line <= text.split('\n').length && error.column >= 1 && error.hint !== '');
    return;
  }
  transformSync(code, { loader: 'ts' });
}

test('a damaged page compiles to valid code or gives a coded error', () => {
  fc.assert(fc.property(mutated(PAGES), compilesOrExplains), { seed: 1, numRuns: 2500 });
});

test('a damaged expression compiles to valid code or gives a coded error', () => {
  fc.assert(fc.property(mutated(EXPRESSIONS), compilesOrExplains), { seed: 2, numRuns: 1500 });
});

test('template text comes out byte for byte', async () => {
  const text = fc.string({ unit: 'binary', maxLength: 300, size: 'max' }).filter((sample) => !/<|[$#]/.test(sample));
  const samples = [...fc.sample(text, { seed: 3, numRuns: 200 }), '\u2028\u2029\r\r\n\0\\\x7f'];
  assert.equal(await render(`start${samples.join('${1}')}`), `start${samples.join('1')}`);
});

test('any value comes out as its escaped UTF-8', async () => {
  const pages = openPages('<c:forEach var="v" items="${values}">${v}|</c:forEach>');
  const unit = fc.oneof(
    fc.constantFrom(...'<>&"\'a', '\ud800', '\udc00'),
    fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
  );
  const value = fc.oneof(
    fc.string({ unit, maxLength: 400, size: 'max' }),
    fc.integer(),
    fc.nat(1000),
    fc.double(),
    fc.constant(-0),
  );
  const values = fc.sample(value, { seed: 4, numRuns: 3000 });
  const entities = { '<': '&lt;', '>': '&gt;', '&': '&amp;', '"': '&#034;', "'": '&#039;' };
  const expected = values.map((each) => `${String(each).replace(/[<>&"']/g, (char) => entities[char])}|`).join('');
  assert.equal(await pages.render('page.tsp', { values }), Buffer.from(expected).toString());
});
