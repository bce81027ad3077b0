import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { compile } from 'tspages/compiler';
import { createFolder } from '../support/app.ts';
import { failureOf, render, TAGS } from '../support/pages.ts';

// Each page has a ‸ where the error must point.
const CASES: [name: string, page: string, code: string, hint?: RegExp][] = [
  ['a misspelt tag', '<p>\n  ‸<c:foreach items="a"/>', 'TSP_UNKNOWN_TAG', /Did you mean c:forEach\?/],
  ['c:else', '‸<c:else>a</c:else>', 'TSP_UNKNOWN_TAG', /c:choose/],
  ['a misspelt attribute', '<c:forEach ‸item="a"/>', 'TSP_UNKNOWN_ATTRIBUTE', /Did you mean items\?/],
  ['a misspelt directive', '<%@ ‸pgae session="false" %>', 'TSP_UNKNOWN_DIRECTIVE', /Did you mean page\?/],
  ['a misspelt function', '${fn:‸lenght(a)}', 'TSP_UNKNOWN_FUNCTION', /Did you mean fn:length\?/],
  ['an undeclared prefix', '${‸my:shout(a)}', 'TSP_UNKNOWN_PREFIX', /taglib prefix="my"/],
  [
    'an unknown library',
    '<%@ taglib prefix="s" uri="http://shop.test/tags" %>‸<s:price/>',
    'TSP_UNKNOWN_LIBRARY',
    /pages\.taglibs/,
  ],
  ['sql:', '<%@ taglib prefix="sql" uri="jakarta.tags.sql" %>‸<sql:query/>', 'TSP_UNSUPPORTED', /controller/],
  ['x:', '<%@ taglib prefix="x" uri="http://java.sun.com/jsp/jstl/xml" %>‸<x:out/>', 'TSP_UNSUPPORTED', /controller/],
  ['c:import from another server', '<c:import url="‸https://shop.test/"/>', 'TSP_UNSUPPORTED'],
  ['an unclosed tag', 'a\n‸<c:if test="true">\nb\n', 'TSP_UNCLOSED', /<\/c:if>/],
  ['crossed tags', '<c:if test="true">\n<c:catch>\n‸</c:if>', 'TSP_MISMATCHED_END', /<\/c:catch>/],
  ['a stray end tag', 'a‸</c:if>', 'TSP_STRAY_END'],
  ['an unclosed expression', '<p>‸${a</p>\n<p>${b}</p>', 'TSP_UNCLOSED'],
  ['an unclosed scriptlet', 'a\r\n‸<% const a = 1;', 'TSP_UNCLOSED', /%>/],
  ['an unclosed comment', '‸<%-- a %>', 'TSP_UNCLOSED', /--%>/],
  ['bad EL after quoting in an attribute', '<c:out value="\\"a\\" ${1 + ‸* 2}"/>', 'TSP_EL_SYNTAX'],
  ["a browser's arrow function", '${xs.map(x ‸=> x)}', 'TSP_EL_SYNTAX', /->/],
  ['an expression mixed with text', '<c:out value="a ‸<%= 1 %>"/>', 'TSP_MIXED_ATTRIBUTE'],
  ['a repeated attribute', '<c:out value="a" ‸value="b"/>', 'TSP_REPEATED'],
  ['an expression for a name', '<c:set var="‸${a}" value="1"/>', 'TSP_NOT_LITERAL'],
  ['conflicting directives', '<%@ page session="true" %><%@ page session="‸false" %>', 'TSP_CONFLICT'],
  ['a bad buffer size', '<%@ page buffer="‸8" %>', 'TSP_BAD_ATTRIBUTE', /64kb/],
  ['an unknown encoding', '<%@ page pageEncoding="‸UTF-9" %>', 'TSP_UNKNOWN_ENCODING'],
  ['a missing include', '<%@ include file="‸pages.tsp" %>', 'TSP_FILE_NOT_FOUND', /Did you mean page\.tsp\?/],
  ['an include above the root', '<%@ include file="‸../x.tspf" %>', 'TSP_BAD_ATTRIBUTE'],
  ['a missing module', '<%! ‸import { a } from "../src/a.ts"; %>${a}', 'TSP_IMPORT_NOT_FOUND'],
  ['a Java declaration', '<% String ‸name = "a"; %>', 'TSP_JAVA_CODE'],
  ['a Java loop', '<% for (Pet ‸pet : pets) { %>a<% } %>', 'TSP_JAVA_CODE'],
  ['a Java cast', '<%= (String) ‸request.getAttribute("a") %>', 'TSP_JAVA_CODE'],
  ['a Java method', '<%! int ‸twice(int n) { return 2 * n; } %>', 'TSP_JAVA_CODE'],
  ['System.out', '<% ‸System.out.println(1); %>', 'TSP_JAVA_CODE'],
  ['a syntax error', '<%\n  const a = 1;\n  const b = ‸;\n%>', 'TSP_SCRIPT_SYNTAX'],
  ['a semicolon in an expression', '<%= 1‸; %>', 'TSP_SCRIPT_SYNTAX', /no semicolon/],
  ['text before else', '<% if (1) { %>a<% } %>\n<% ‸else { %>b<% } %>', 'TSP_SCRIPT_SYNTAX', /\} else \{/],
  ['an unclosed block', '<% if (1) { } %>\n<% if (2) ‸{ %>\nb', 'TSP_UNBALANCED_BRACE'],
  ['a brace too many', 'a<% ‸} %>', 'TSP_UNBALANCED_BRACE'],
  ['a block that leaves its tag', '<c:if test="true"><% if (1) ‸{ %></c:if><% } %>', 'TSP_UNBALANCED_BRACE'],
  ['an import in a scriptlet', '<% ‸import a from "a"; %>', 'TSP_MISPLACED', /<%!/],
  ['await in a plain callback', '<% [1].forEach((n) => { %><%= ‸await n %><% }); %>', 'TSP_WAIT_IN_CALLBACK', /for…of/],
  [
    'await in an async callback',
    '<% [1].forEach(async (n) => { %><%= ‸await n %><% }); %>',
    'TSP_WAIT_IN_CALLBACK',
    /for…of/,
  ],
  [
    'an include in a callback',
    '<% [1].forEach(() => { %>‸<jsp:include page="a.tsp"/><% }); %>',
    'TSP_WAIT_IN_CALLBACK',
  ],
  ['pageContext.include in a callback', '<% ["a"].forEach((n) => ‸pageContext.include(n)); %>', 'TSP_WAIT_IN_CALLBACK'],
  [
    'pageContext.include in a plain function',
    '<% function f() { ‸pageContext.include("a"); } %>',
    'TSP_WAIT_IN_CALLBACK',
  ],
  ["EJS's raw output", '‸<%- html %>', 'TSP_EJS_SYNTAX', /raw\(html\)/],
  ["EJS's end", '<% const a = 1 -‸%>', 'TSP_SCRIPT_SYNTAX', /trimDirectiveWhitespaces/],
  ['a missing parenthesis', '<% [1].forEach(() => { %>a<% } ‸%>', 'TSP_SCRIPT_SYNTAX', /missing \)/],
  ['continue with no loop', '<% ‸continue; %>', 'TSP_SCRIPT_SYNTAX', /return/],
  ['a JSP document', '‸<jsp:root version="2.0"/>', 'TSP_UNKNOWN_TAG', /JSP documents/],
  [
    'a tag written in Java',
    '<%@ taglib prefix="tiles" uri="http://tiles.apache.org/tags-tiles" %>‸<tiles:insertAttribute/>',
    'TSP_UNSUPPORTED',
    /tag file/,
  ],
  [
    'a function written in Java',
    '<%@ taglib prefix="s" uri="/struts-tags" %>${s:‸text()}',
    'TSP_UNSUPPORTED',
    /pages\.taglibs/,
  ],
  ['a model that is a name', '<%@ model ‸Owner %>', 'TSP_SCRIPT_SYNTAX', /members/],
  ['a bean of no known class', '<jsp:useBean id="a" class="‸Cart"/>', 'TSP_BAD_ATTRIBUTE', /imported/],
  ['arms that end apart', '‸<c:if test="${a}"><a href="</c:if>${b}', 'TSP_BRANCH_MISMATCH'],
];

describe('a compile error has a code, a position and a way out', () => {
  for (const [name, marked, code, hint = /./] of CASES) {
    test(name, async () => {
      const lines = marked.slice(0, marked.indexOf('‸')).split('\n');
      const failure = await failureOf(marked.replace('‸', ''));
      assert.deepEqual([failure.code, failure.at], [code, `page.tsp:${lines.length}:${lines.at(-1)!.length + 1}`]);
      assert.match(failure.error.hint, hint);
    });
  }
});

test('the report shows the source, and the includes and tags that led there', async () => {
  const { report } = await failureOf({
    'page.tsp': `${TAGS}\n<t:box/>`,
    'tags/box.tag': '<div>\n  <%@ include file="part.tagf" %>',
    'tags/part.tagf': 'one\n\t<c:foreach/>\nthree\n',
  });
  const expected = [
    'tags/part.tagf:2:2: error TSP_UNKNOWN_TAG: There is no tag c:foreach.',
    '  1 | one',
    '> 2 | \t<c:foreach/>',
    '    | \t^^^^^^^^^^',
    '  3 | three',
    '  from tags/box.tag:2:21',
    '  from page.tsp:2:1',
    '  Did you mean c:forEach?',
  ];
  assert.equal(report(), expected.join('\n'));
});

test('a header may declare libraries written in Java that the page does not use', async () => {
  const uris = [
    'http://www.springframework.org/security/tags',
    'http://displaytag.sf.net',
    '/WEB-INF/tlds/shop.tld',
    'urn:shop',
  ];
  const files = {
    'page.tsp': `${uris.map((uri, index) => `<%@ taglib prefix="p${index}" uri="${uri}" %>`).join('')}fine`,
    'WEB-INF/tlds/shop.tld': '<taglib><uri> urn:shop </uri><tag><name>price</name></tag></taglib>',
  };
  assert.equal(await render(files), 'fine');
  assert.equal((await failureOf({ ...files, 'page.tsp': `${files['page.tsp']}<p3:price/>` })).code, 'TSP_UNSUPPORTED');
});

test('a bean whose Java class is missing is named with it', async () => {
  const { code, error } = await failureOf('<jsp:useBean id="cart" class="com.shop.Cart"/>');
  assert.equal(code, 'TSP_BEAN_CLASS_MISSING');
  assert.match(error.message, /cart.*com\.shop\.Cart/);
});

test('a misspelt flag of an attribute is a warning', () => {
  const text = '<%@ attribute name="a" required="flase" %><%@ attribute name="b" required="yes" %>';
  const { warnings } = compile({ path: '/a.tag', text }, { documentRoot: createFolder() });
  assert.deepEqual(
    warnings.map(({ code, column }) => [code, column]),
    [['TSP_IGNORED', 34]],
  );
});

test('a mismatched end tag says where the open tag began', async () => {
  const { error } = await failureOf('<c:if test="true">\n  <c:catch>\n</c:if>');
  assert.match(error.message, /<c:catch> from page\.tsp:2:3/);
});

test("a tag attribute's type that is no type is reported where it is written", async () => {
  const { code, at } = await failureOf({
    'page.tsp': `${TAGS}<t:a/>`,
    'tags/a.tag': '\n<%@ attribute name="a" type="A <" %>',
  });
  assert.deepEqual([code, at?.replace(/:\d+$/, '')], ['TSP_SCRIPT_SYNTAX', 'tags/a.tag:2']);
});

describe("an error while rendering names the author's position", () => {
  test('in a scriptlet', async () => {
    assert.equal(
      (await failureOf('é\n<% const a: number = 1;\n   if (a) throw new Error("no"); %>')).at,
      'page.tsp:3:17',
    );
  });

  test('in EL', async () => {
    assert.equal((await failureOf('<p>\n  ${1 + title.shout()}', { title: 'a' })).at, 'page.tsp:2:15');
  });

  test('after an await', async () => {
    assert.equal((await failureOf('<% await null; %>\n<%= (null as any).length %>')).at, 'page.tsp:2:19');
  });

  test('in an include, in a tag, with each caller', async () => {
    const { positions } = await failureOf({
      'page.tsp': `${TAGS}\n <t:box/>`,
      'tags/box.tag': '<%@ include file="a b é.tspf" %>',
      'tags/a b é.tspf': '\n${"x" * 2}',
    });
    assert.deepEqual(positions, ['tags/a b é.tspf:2:3', 'page.tsp:2:2']);
  });

  test('in a declaration', async () => {
    assert.equal(
      (await failureOf('<%! import fs from "node:fs";\n  throw new Error(typeof fs); %>')).at,
      'page.tsp:2:9',
    );
  });

  test('in an import of something that is not exported', async () => {
    const files = { 'page.tsp': '\n<%! import { b } from "./m.ts"; %><%= b %>', 'm.ts': 'export const a = 1;' };
    const { code, at } = await failureOf(files);
    assert.deepEqual([code, at], ['TSP_MISSING_EXPORT', 'page.tsp:2:5']);
  });
});

test('a promise is never printed', async () => {
  const pages = [
    '${p}',
    '<%= p %>',
    '<a href="${p}">',
    '<script>a = ${[p]}</script>',
    '<c:out value="${p}"/>',
    '<% out.print(p); %>',
  ];
  for (const page of [...pages, '<%@ page escape="false" %>${p}', '<c:set var="a" value="x${p}"/>']) {
    const { code } = await failureOf(`<%@ model { p: unknown } %>${page}`, { p: Promise.resolve(1) });
    assert.match(code, /^TSP_PROMISE_/, page);
  }
});

test('a forgotten taglib line is a warning, but foreign markup is none', () => {
  const dir = createFolder({ 'WEB-INF/tags/layout.tag': '' });
  const { warnings } = compile({ path: 'a.tsp', text: '<svg:rect/><form:input/><ui:layout></ui:layout>' }, { dir });
  const sources = warnings.map(({ code, hint }) => [code, /(uri|tagdir)="[^"]*"/.exec(hint)?.[0]]);
  assert.deepEqual(sources, [
    ['TSP_FORGOTTEN_TAGLIB', 'uri="http://www.springframework.org/tags/form"'],
    ['TSP_FORGOTTEN_TAGLIB', 'tagdir="/WEB-INF/tags"'],
  ]);
});

test("Java's imports are ignored with a warning", async () => {
  const text = '<%@ page import="java.util.*" %>a';
  assert.deepEqual(
    compile({ path: 'a.jsp', text }).warnings.map(({ code, column }) => [code, column]),
    [['TSP_IGNORED', 10]],
  );
  assert.equal(await render(text), 'a');
});
