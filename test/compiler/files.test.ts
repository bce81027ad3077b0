import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import iconv from 'iconv-lite';
import { failureOf, openPages, render, TAGS } from '../support/pages.ts';

describe('encodings', () => {
  const text = 'café 世界 🐈\r\n${1 + 1}';
  for (const encoding of ['utf8', 'utf16le', 'utf16be']) {
    for (const addBOM of [true, false]) {
      test(`${encoding} ${addBOM ? 'with' : 'without'} a mark, in a page, an include and a tag`, async () => {
        const encode = (content: string) => iconv.encode(content, encoding, { addBOM });
        const page = encode(`${TAGS}${text}<%@ include file="part.tspf" %><t:a/>`);
        const output = await render({ 'page.tsp': page, 'part.tspf': encode(text), 'tags/a.tag': encode(text) });
        assert.equal(output, 'café 世界 🐈\r\n2'.repeat(3));
      });
    }
  }

  for (const [name, sample] of Object.entries({
    Cp1252: '€ “é”',
    GBK: '宠物',
    Shift_JIS: '表示ソ',
    'EUC-KR': '고양이',
  })) {
    test(`${name}, declared in a page and in a tag`, async () => {
      const output = await render({
        'page.tsp': iconv.encode(
          `<%-- <%@ page pageEncoding="UTF-8" %> --%>${TAGS}<%@ page pageEncoding="${name}" %>${sample}<t:a/>`,
          name,
        ),
        'tags/a.tag': iconv.encode(`\${'${sample}'}<%@ tag pageEncoding='${name}' %>`, name),
      });
      assert.equal(output, sample + sample);
    });
  }

  test('a mark outweighs a declaration', async () => {
    assert.equal(
      await render('\ufeff<%@ page pageEncoding="ISO-8859-1" contentType="text/html;charset=UTF-8" %>é'),
      'é',
    );
  });

  test('invalid bytes are an error with their position, which names pageEncoding', async () => {
    const undeclared = await failureOf({ 'page.tsp': Buffer.from('one\r\ncaf\xe9', 'latin1') });
    assert.deepEqual([undeclared.code, undeclared.at], ['TSP_INVALID_BYTES', 'page.tsp:2:4']);
    assert.match(undeclared.error.hint, /pageEncoding/);
    const declared = await failureOf({
      'page.tsp': Buffer.from('<%@ page pageEncoding="EUC-KR" %>\na\xb0 ', 'latin1'),
    });
    assert.deepEqual([declared.code, declared.at], ['TSP_INVALID_BYTES', 'page.tsp:2:2']);
  });
});

test('any file name works, and similar ones do not collide', async () => {
  const names = ['a-b', 'a_b', 'aB', 'my page', 'été', '404', 'class', 'Page', '世界', '-', 'a.b', "it's", '100%'];
  const tagNames = ['a-b', 'a_b', 'été', '1', 'class'];
  const pages = openPages({
    ...Object.fromEntries(names.map((name) => [`${name}.tsp`, name])),
    ...Object.fromEntries(tagNames.map((name) => [`tags/${name}.tag`, `${name};`])),
    'page.tsp': TAGS + tagNames.map((name) => `<t:${name}/>`).join(''),
  });
  for (const name of names) assert.equal(await pages.render(`${name}.tsp`), name);
  assert.equal(await pages.render('page.tsp'), 'a-b;a_b;été;1;class;');
});

describe('limits', () => {
  test('on the size of a page with its includes', async () => {
    const options = { maxSourceBytes: 200 };
    assert.equal((await failureOf('x'.repeat(201), {}, options)).code, 'TSP_SOURCE_TOO_LARGE');
    const files = { 'page.tsp': '<%@ include file="a" %>'.repeat(3), a: 'x'.repeat(60) };
    assert.equal((await failureOf(files, {}, options)).code, 'TSP_SOURCE_TOO_LARGE');
  });

  const nestings: Record<string, (depth: number) => string> = {
    tags: (depth) => `${'<c:if test="true">'.repeat(depth)}<%= 1 %>${'</c:if>'.repeat(depth)}`,
    'tag files': (depth) => `${TAGS}${'<t:a>'.repeat(depth)}1${'</t:a>'.repeat(depth)}`,
    parentheses: (depth) => `\${${'('.repeat(depth)}1${')'.repeat(depth)}}`,
    negations: (depth) => `\${${'- '.repeat(depth)}1}`,
    conditions: (depth) => `\${${"false ? 'a' : ".repeat(depth)}1}`,
  };
  for (const [name, pageOf] of Object.entries(nestings)) {
    test(`on the nesting of ${name}`, async () => {
      const filesOf = (depth: number) => ({ 'page.tsp': pageOf(depth), 'tags/a.tag': '<jsp:doBody/>' });
      assert.equal(await render(filesOf(250)), '1');
      assert.equal((await failureOf(filesOf(20_000))).code, 'TSP_TOO_DEEP');
    });
  }

  test('on the length of a chain of operators', async () => {
    assert.equal(await render(`\${1${' + 1'.repeat(900)}}`), '901');
    assert.equal((await failureOf(`\${1${' + 1'.repeat(20_000)}}`)).code, 'TSP_TOO_DEEP');
  });

  test("on the nesting of a scriptlet's code", async () => {
    const { error } = await failureOf(`<%= ${'['.repeat(20_000)}${']'.repeat(20_000)} %>`);
    assert.equal(error.name, 'CompileError');
  });
});
