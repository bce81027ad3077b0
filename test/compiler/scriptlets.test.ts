import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { compile } from 'tspages/compiler';
import { createFolder } from '../support/app.ts';
import { failureOf, openPages, render } from '../support/pages.ts';

function table(cases: [name: string, page: string, expected: string, model?: object][]) {
  for (const [name, page, expected, model] of cases)
    test(name, async () => assert.equal(await render(page, model), expected));
}

describe('where code ends', () => {
  table([
    ['not in a string', `<%= "a%>b".length %>|<%= 'c%>'.length %>`, '4|3'],
    ['not in a template literal', '<%= `${1}%>${`%>`}`.length %>', '5'],
    ['not in a regular expression', '<%= /%>/.test("%>") %>', 'true'],
    ['not in a block comment', '<% /* %> */ const a = 1; %><%= a %>', '1'],
    ['after a line comment', "<% const a = 1; // it's %>b<%= a // and %>c", 'b1c'],
    ['after a division that follows !', '<% const n: number | null = 8; %><%= n! / 2 %></b><%= n! / 4 %>', '4</b>2'],
    ['after a regular expression that follows await', `<%= (await /'%>/).source.length %>`, '3'],
    ['after a remainder', '<%= 7 % 4%>|<%= "a".length % 2 %>', '3|1'],
    [
      'not in a string after a decorator',
      '<%! const d = () => {}; class A { @d m() { return "%>"; } } %><%= new A().m().length %>',
      '2',
    ],
    ['with a URL in a string', '<%= "http://a/" %>b', 'http://a/b'],
    [
      'with quotes left bare in an attribute',
      '<c:out value="<%= "a" + "b" %>"/><c:out value="${"c" += "d"}"/>',
      'abcd',
    ],
  ]);
});

describe('TypeScript', () => {
  table([
    [
      'types, generics and assertions',
      '<% interface P { n: number } const f = <T,>(x: T) => x; const p = f({ n: 1 } satisfies P); %><%= p.n as number %>',
      '1',
    ],
    [
      'enums and classes',
      '<%! enum K { A, B } class C { constructor(readonly k: K) {} } %><%= K[new C(K.B).k] %>',
      'B',
    ],
    ['for await', '<% async function* g() { yield 1; yield 2; } for await (const n of g()) { %>${n}<% } %>', '12'],
    ['await at the top of the module', '<%! const n = await Promise.resolve(3); %>${n}', '3'],
    ['text in a callback', '<% [1, 2].forEach((n) => { %>[${n}]<% }); %>', '[1][2]'],
    [
      'text in a recursive function',
      '<% function count(n: number) { %>${n}<% if (n) count(n - 1); } count(2); %>',
      '210',
    ],
    [
      'text in an async function',
      '<% async function row(n: number) { %><%= await n %>,<% } await row(1); await row(2); %>',
      '1,2,',
    ],
    ['a body without braces', '<% if (false) %><c:forEach begin="1" end="2">a</c:forEach><% else %>b', 'b'],
    ['an else without braces, in a page that prints', '<% if (false) %>a<% else %>b<% out.print(1); %>', 'b1'],
    [
      'a tag as the body of an if that ends in a comment',
      '<% if (false) // no\n%><c:forEach begin="1" end="2">a</c:forEach>.',
      '.',
    ],
    ['a label on a tag', '<% rows: %><c:forEach begin="1" end="3">a<% break rows; %></c:forEach>.', 'a.'],
    ['a line end before the first case', '<% switch (2) { %>\n<% case 1: %>a<% break; case 2: %>b<% } %>', 'b'],
    [
      'no semicolon before a scriptlet that starts with a bracket',
      '<% const a = 1 %><% [a, 2].forEach((n) => out.print(n)) %>',
      '12',
    ],
    ['nor before such a declaration', '<%! let n = 0 %><%! (() => n++)() %>${n}', '1'],
    [
      "Java's names for the scopes",
      '<% pageContext.setAttribute("a", 1, PageContext.REQUEST_SCOPE); %>${requestScope.a}',
      '1',
    ],
    ['a computed key', '<%@ model { a: string } %><%= { [a]: 1 }.b %><%= { a }.a %>', '1b', { a: 'b' }],
    ['return with a value', 'a<% return null; %>b', 'a'],
    ['await using', '<% { await using a = { async [Symbol.asyncDispose]() { out.print(2); } }; %>1<% } %>3', '123'],
    ['a namespace', '<%! namespace N { export const a = 1; } %><%= N.a %>', '1'],
    ['a model that ends in a semicolon', '<%@ model { a: number }; %><%= a %>', '1', { a: 1 }],
    [
      'names like those of the generated code',
      '<% const $text = 1, $item = 2; %><c:forEach items="a">:<%= $text + $item %></c:forEach>',
      ':3',
    ],
    ['no semicolons', '<% const a = 1 %>x<% const b = [a] %><%= b[0] %>', 'x1'],
    [
      'continue inside a tag',
      '<% for (const n of [1, 2, 3]) { %><c:if test="${n == 2}"><% continue; %></c:if>${n}<% } %>',
      '13',
    ],
    ['null and undefined print nothing', '[<%= null %><%= undefined %><% out.print(null); %>]', '[]'],
    [
      'own names for implicit objects',
      '<%! const config = 1; %><% const page = 2, out = 3, Map = 4; %><%= config + page + out + Map %>${{1: 2}[1]}',
      '102',
    ],
  ]);
});

test('a member of the model that no code uses gets no variable', () => {
  const text = '<%@ model { title: string } %>${title}<% const a = { request: 1 }; %>';
  assert.doesNotMatch(
    compile({ path: '/a.tsp', text }, { documentRoot: createFolder() }).code,
    /let (title|request)\b/,
  );
});

test('a name declared twice is found among many', async () => {
  const many = Array.from({ length: 300 }, (_, n) => `<% const v${n} = ${n}; %>`).join('');
  assert.equal(await render(`${many}\${v299}`), '299');
  for (const name of ['v1', 'v299']) {
    const { at, error } = await failureOf(`${many}\n<% let ${name}; %>`);
    assert.equal(at, 'page.tsp:2:8');
    assert.match(error.message, /^Identifier/);
  }
});

test('loops nested deep in a script compile, although each changes the context', async () => {
  const page = `<script>${'(<c:forEach begin="1" end="1">a;'.repeat(60)}${'b</c:forEach>'.repeat(60)}</script>`;
  assert.equal(await render(page), `<script>${'(a;'.repeat(60)}${'b'.repeat(60)}</script>`);
});

test('an attribute may have more parts than a call has arguments', async () => {
  assert.equal(await render(`<c:set var="a" value="${'a${1}'.repeat(33_000)}"/>\${a.length()}`), '66000');
});

test('an include is awaited wherever its value is dropped', async () => {
  const calls = [
    'pageContext?.include("a.tsp")',
    'true && pageContext.include("a.tsp")',
    'false ? 0 : pageContext.include("a.tsp")',
    'void pageContext.include("a.tsp")',
  ];
  const page = calls.map((call, index) => `<% ${call} %>${index}`).join('');
  const slow = '<% await new Promise((resolve) => setImmediate(resolve)); %>a';
  for (const start of ['', '<% await 0; %>'])
    assert.equal(await render({ 'page.tsp': start + page, 'a.tsp': slow }), 'a0a1a2a3');
});

describe('what a name in EL means', () => {
  table([
    ["the page's variable comes before an attribute", '<% const a = "own"; %>${a}', 'own', { a: 'attribute' }],
    ['but not before its declaration', '${a}<% const a = "own"; %>', 'attribute', { a: 'attribute' }],
    ['nor outside its block', '<% { const a = "own"; %>${a} <% } %>${a}', 'own attribute', { a: 'attribute' }],
    [
      'destructured names and parameters',
      '<% for (const [k, { v = 2 }] of [["a", {}]] as any) { %>${k}${v}<% } %>',
      'a2',
    ],
    ['functions can be called', '<%! const twice = (n: number) => n * 2; %>${twice(2)}', '4'],
    ['an implicit object comes first', '<% const param = { q: 1 }; %>[${param.q}]', '[]'],
    ['a type is no variable', '<%! import type { a } from "./none.ts"; %>${a}', 'attribute', { a: 'attribute' }],
    ['an assignment reaches the variable', '<% let n = 1; %>${n = n + 1; ""}<%= n %>', '2'],
    ["TypeScript's operators", '${a?.b ?? "none"}|${1 === 1}|${"1" !== 1}|${a?.[0]}|${0 ? 1 : 2}', 'none|true|true||2'],
  ]);

  test('errorOnELNotFound refuses an unknown one', async () => {
    assert.equal(
      (await failureOf('<%@ page errorOnELNotFound="true" %>${a}${b}', { a: 1 })).code,
      'TSP_NAME_NOT_FOUND',
    );
  });
});

describe('the model', () => {
  table([
    [
      'members are variables',
      '<%@ model { n: number; s?: string } %><%= n + 1 %> <%= s === undefined %>',
      '2 true',
      { n: 1 },
    ],
    ['a member hides an implicit object', '<%@ model { page: number } %><%= page + 1 %>${page}', '32', { page: 2 }],
    [
      'a reserved word is only an attribute',
      '<%@ model { class: string; "a-b": 1 } %>${class}<%= 1 %>',
      'x1',
      { class: 'x' },
    ],
    [
      'in EL a member is an attribute like any',
      '<%@ model { a: string } %><c:set var="a" value="set"/>${a} <%= a %>',
      'set given',
      { a: 'given' },
    ],
    [
      'over several lines, with comments',
      '<%@ model {\n  /** 100%> */\n  a: Array<string>; // note\n} %>${a[0]}',
      'x',
      { a: ['x'] },
    ],
  ]);
});

describe('imports', () => {
  test('start from the file that they are written in, and may repeat', async () => {
    const output = await render({
      'page.tsp':
        '<%! import { a } from "./parts/m"; %><%@ include file="parts/p.tspf" %><%@ include file="parts/p.tspf" %>${a}',
      'parts/p.tspf': '<%! import { a } from "./m.js"; import d, * as all from "./m.ts"; %><%= a + d + all.a %>,',
      'parts/m.ts': 'export const a = 1; export default 10;',
    });
    assert.equal(output, '12,12,1');
  });

  test('stay live, and are one instance for all pages', async () => {
    const page = '<%! import { count, add } from "./m.ts"; %><% add(); %><%= count %>';
    const pages = openPages({
      'a.tsp': page,
      'b.tsp': page,
      'm.ts': 'export let count = 0; export const add = () => count++;',
    });
    assert.deepEqual([await pages.render('a.tsp'), await pages.render('b.tsp')], ['1', '2']);
  });

  test('of types alone load nothing, and for effect do', async () => {
    const output = await render({
      'page.tsp':
        '<%! import { Pet } from "./types.ts"; import "./effect.ts"; %><% const pet: Pet = 1; %><%= (globalThis as any).effect %>',
      'types.ts': 'throw new Error("loaded");',
      'effect.ts': '(globalThis as any).effect = "ran";',
    });
    assert.equal(output, 'ran');
  });

  test("of Node's modules and JSON work, as does import.meta", async () => {
    const page =
      '<%! import path from "node:path"; import data from "./d.json"; %><%= path.basename(import.meta.filename) %>${data.n}';
    assert.equal(await render({ 'page.tsp': page, 'd.json': '{ "n": 1 }' }), 'page.tsp1');
  });
});

describe('beans', () => {
  const cart = `export class Cart {
    count = 0; gift = false; tags: string[] = []; owner = { admin: false }; #note = '';
    setNote(note: string) { this.#note = note.toUpperCase(); } getNote() { return this.#note; } total() { return this.count * 2; }
  }`;
  const use = '<%! import { Cart } from "./cart.ts"; %><jsp:useBean id="cart" class="Cart"';

  test('are made once, set from text and read', async () => {
    const page = `${use}><jsp:setProperty name="cart" property="count" value="2"/>new </jsp:useBean><jsp:useBean id="cart" class="Cart">again</jsp:useBean><jsp:setProperty name="cart" property="note" value="<a>"/><jsp:getProperty name="cart" property="note"/> \${cart.count + 1} <%= cart.total() %>`;
    assert.equal(await render({ 'page.tsp': page, 'cart.ts': cart }), 'new &lt;A&gt; 3 4');
  });

  test('take the parameters that name their simple properties', async () => {
    const page = `${use}/><jsp:setProperty name="cart" property="*"/><%= raw(JSON.stringify(cart)) %>\${cart.note}\${cart.total()}`;
    const url = '/?count=3&gift=on&tags=a&tags=b&note=n&owner=x&total=1&other=1&__proto__=1&constructor=1';
    const output = await openPages({ 'page.tsp': page, 'cart.ts': cart }).render('page.tsp', {}, { url });
    assert.equal(output, '{"count":3,"gift":true,"tags":["a","b"],"owner":{"admin":false}}N6');
  });

  table([
    [
      "of Java's everyday classes",
      '<jsp:useBean id="now" class="java.util.Date"/><jsp:useBean id="m" class="java.util.HashMap"/><c:set target="${m}" property="a" value="1"/>${now.time > 0}${m.a}',
      'true1',
    ],
    [
      'of other Java classes are found, not made',
      '<jsp:useBean id="pet" class="shop.Pet" scope="request"/>${pet.name}',
      'Leo',
      { pet: { name: 'Leo' } },
    ],
  ]);
});

test('isELIgnored holds for the whole file', async () => {
  assert.equal(await render('${a +} \\${b} <c:out value="${c}"/><%@ page isELIgnored="true" %>'), '${a +} \\${b} ${c}');
});

test('a handler drops the tag that the error cut short', async () => {
  const cut = '<p>a<a title="${v.boom()}">';
  for (const page of [`<% try { %>${cut}<% } catch { %>!<% } %>`, `<c:catch>${cut}</c:catch>!`]) {
    assert.equal(await render(`${page}<b title="\${v}">`, { v: 'x y' }), '<p>a!<b title="x y">');
  }
});

test('a lone quote before many escapes compiles', async () => {
  assert.equal(await render(`<% const odd = /['${'\\u00a0'.repeat(60)}]/; %><%= odd.test("'") %>`), 'true');
});
