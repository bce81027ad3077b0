import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { createApp, runCli, writeFiles } from '../../support/app.ts';
import { openEditor } from './language-client.ts';
import { BOOK } from './support.ts';

const HEAD = `<%! import type { Book, Shelf } from '../src/book.ts'; %><%@ taglib prefix="ui" tagdir="/WEB-INF/tags" %>
<%@ taglib prefix="my" uri="../src/library.ts" %><%@ model { book: Book; books: Book[]; shelf: Shelf } %> Ünï😀\n`;
const TAG = `<%! import type { Book } from '../../../src/book.ts'; %><%@ attribute name="item" type="Book" %>`;

// The settings are those that `init` writes.
const dir = createApp();
await runCli(['init', dir]);
writeFiles(dir, {
  'src/book.ts': BOOK,
  'src/library.ts': 'export function shout(text: string) { return text; }',
  'webapp/page.tsp': '',
  'webapp/WEB-INF/tags/row.tag': TAG,
  'webapp/WEB-INF/part.tspf': '${book.titel}',
});
const editor = await openEditor(dir);
after(() => editor.close());

const type = (text: string) => editor.type('webapp/page.tsp', HEAD + text.replaceAll('#{', '${'));
const LOOP = '<c:forEach var="each" items="#{books}" varStatus="status">';

test('shows no error in a sound page', async () => {
  const page = `${LOOP}<ui:row item="#{each}"/> #{status.index} <fmt:formatNumber value="#{each.pages}"/></c:forEach><%= book.title %>`;
  assert.deepEqual(await type(page).errors(), []);
});

test("shows errors on the author's words", async () => {
  const errors = await type(
    '#{book.titel} #{bokos} <%= book.pagse %> <c:if test="#{book.title}"/> <ui:row item="#{1}"/>',
  ).errors();
  assert.deepEqual(
    errors.map((error) => error.split(':')[0]),
    ['titel', 'bokos', 'pagse', 'book.title', 'item'],
  );
  assert.equal(errors[0], "titel: Property 'titel' does not exist on type 'Book'. Did you mean 'title'?");
  assert.match(errors[1]!, /Did you mean 'books'\?/);
  assert.doesNotMatch(errors.join(), /\$/);
});

test('shows compile errors, and errors of an include at its directive', async () => {
  assert.match((await type('<c:foreach/>').errors()).join(), /^<c:foreach: .*Did you mean c:forEach\?/);
  assert.match(
    (await type('<%@ include file="WEB-INF/part.tspf" %>').errors()).join(),
    /^WEB-INF\/part.tspf: .*'titel'/,
  );
});

test('shows one error for an unfinished expression, and goes on checking', async () => {
  for (const unfinished of ['#{book.}', '#{}', '<%= book. %>', '#{book book}']) {
    const errors = await type(`${unfinished} #{book.titel}`).errors();
    assert.equal(errors.length, 2, errors.join('\n'));
    assert.match(errors.join('\n'), /^titel: /m);
  }
});

test('maps a page at every stage of being typed', async () => {
  const page = `<ui:row item="#{books[0]}"><% if (book.lent) { %>#{{'a': fn:trim("é")}.a ? 1.5 : books.map(b -> b.title)}<% } %></ui:row>`;
  for (let length = 0; length <= page.length; length++) {
    const errors = await type(page.slice(0, length)).errors();
    assert.doesNotMatch(errors.join('\n'), /mapper|\$\$|\$tsp/i, page.slice(0, length));
  }
});

test('hovers', async () => {
  assert.match(await type('#{book.ti‸tle}').hover(), /Book\.title: string[^]*As on the cover/);
  assert.match(await type('#{bo‸oks}').hover(), /books: Book\[\]/);
  assert.match(await type(`${LOOP}#{ea‸ch}</c:forEach>`).hover(), /each: Book/);
  assert.match(await type('<c:set var="wri‸ter" value="#{book.author}"/>').hover(), /writer: Author/);
  assert.match(await type('#{books.stream().map(b -> ‸b.title)}').hover(), /b: Book/);
  assert.match(await type('<ui:row it‸em="#{book}"/>').hover(), /item\?: Book/);
  assert.match(await type('<%= book.pa‸ges %>').hover(), /pages: number/);
});

for (const [text, ...expected] of [
  ['#{book.‸}', 'title', 'author'],
  ['<p>#{book.‸</p>\n#{book.title}', 'title'],
  ['#{book.‸\n<p>text</p>', 'title'],
  ['#{book.‸', 'title'],
  ['#{book.ti‸}', 'title'],
  ['#{book.ti‸</p>', 'title'],
  ['#{book.author.‸ == null}', 'name'],
  ['<c:if test="#{book.‸}">x</c:if>', 'lent'],
  ['<c:if test="#{book.‸">x</c:if>', 'lent'],
  ['<a href="/books/#{book.‸">x</a>', 'title'],
  ['#{fn:length(book.‸}', 'tags'],
  ['#{books.stream().map(b -> b.‸)}', 'title'],
  ['#{books.‸}', 'length', 'size', 'stream'],
  ['#{shelf.‸}', 'label', 'capacity', 'full'],
  ['#{pageContext.request.‸}', 'contextPath'],
  [`${LOOP}#{status.‸}</c:forEach>`, 'index'],
  [`${LOOP}#{‸}</c:forEach>`, 'each', 'book', 'param'],
  [`${LOOP}#{e‸}</c:forEach>`, 'each'],
  ['#{book‸}', 'books'],
  ['#{not empty ‸}', 'books'],
  ['<%= book.‸ %>', 'title'],
  ['<% if (book.‸) { %>x<% } %>', 'lent'],
] as const) {
  test(`completes ${JSON.stringify(text)}`, async () => {
    const offered = await type(text).completions();
    assert.deepEqual(
      expected.filter((name) => !offered.includes(name)),
      [],
      offered.slice(0, 40).join(),
    );
    assert.deepEqual(
      offered.filter((name) => name.startsWith('$')),
      [],
    );
  });
}

test('goes to definitions', async () => {
  assert.deepEqual(await type('#{book.ti‸tle}').definitions(), ['book.ts: title']);
  assert.deepEqual(await type('#{bo‸oks}').definitions(), ['page.tsp: books']);
  assert.deepEqual(await type(`${LOOP}#{ea‸ch}</c:forEach>`).definitions(), ['page.tsp: each']);
  assert.deepEqual(await type('<ui:row it‸em="#{book}"/>').definitions(), ['row.tag: item']);
  assert.match((await type('<ui:r‸ow/>').definitions()).join(), /^row\.tag: /);
  assert.deepEqual(await type("#{my:sh‸out('a')}").definitions(), ['library.ts: shout']);
});

test('follows a tag file that is saved', async () => {
  const page = type('<ui:row item="#{book}" wide="true"/>');
  assert.match((await page.errors()).join(), /has no attribute wide/);
  editor.save('webapp/WEB-INF/tags/row.tag', `${TAG}<%@ attribute name="wide" type="boolean" %>`);
  assert.deepEqual(await page.errors(), []);
});

test('works in a tag file', async () => {
  const tag = editor.type('webapp/WEB-INF/tags/row.tag', `${TAG}\${item.ti‸tel}`);
  assert.match((await tag.errors()).join(), /^titel: /);
  assert.ok((await tag.completions()).includes('title'));
});
