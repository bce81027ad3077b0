import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { parseFragment } from 'parse5';
import { Markup, raw } from '../../../../runtime/support/markup.ts';
import { replaceWithLiteral, type Text } from '../../../../runtime/page/el/derived-markup.ts';
import * as fn from '../../../../runtime/page/el/functions.ts';
import { callMethod } from '../../../../runtime/page/el/methods.ts';
import { concat } from '../../../../runtime/page/el/operators.ts';
import { escapeHtml } from '../../../../runtime/page/escape/html.ts';

const html = (text: unknown) => (Markup.is(text) ? Markup.html(text) : escapeHtml(text as string));
const forms = (text: Text) => [String(text), html(text), Markup.is(text) ? Markup.plain(text) : text];

/** What `<c:set>before${value}after</c:set>` captures. */
const captured = (before: string, value: string, after: string) =>
  new Markup(before + value + after, before + escapeHtml(value) + after, before + value + after);

test('escapes once, however often it is asked to', () => {
  assert.deepEqual(forms(fn.escapeXml(fn.escapeXml('a<b'))), ['a&lt;b', 'a&lt;b', 'a<b']);
});

test('keeps what is made from an escaped value encoded once', () => {
  const escaped = fn.escapeXml(' a<b ');
  assert.deepEqual(forms(fn.trim(escaped)), ['a&lt;b', 'a&lt;b', 'a<b']);
  assert.deepEqual(forms(fn.substring(escaped, 1, 6)), ['a&lt;', 'a&lt;', 'a<']);
  assert.deepEqual(forms(fn.toUpperCase(escaped)), [' A&LT;B ', ' A&LT;B ', ' A<B ']);
  assert.deepEqual(forms(fn.replace(escaped, 'b', '&')), [' a&lt;& ', ' a&lt;&amp; ', ' a<& ']);
  assert.deepEqual(forms(concat(escaped, '>')), [' a&lt;b >', ' a&lt;b &gt;', ' a<b >']);
});

test('takes a literal replacement as markup only in text that is already HTML', () => {
  assert.equal(html(replaceWithLiteral(fn.escapeXml('<\n>'), '\n', '<br>')), '&lt;<br>&gt;');
  assert.equal(html(replaceWithLiteral('<\n>', '\n', '<br>')), '&lt;&lt;br&gt;&gt;');
  assert.equal(html(replaceWithLiteral(fn.escapeXml('[x'), '[', '<a ')), '&lt;a x');
  assert.equal(html(fn.replace('<\n>', '\n', raw('<br>'))), '&lt;<br>&gt;');
});

test("keeps a captured body's tags unless the operation would damage them", () => {
  const body = captured('<b title="x">', 'a & x', '</b>');
  assert.equal(html(fn.replace(body, 'a &', '<')), '<b title="x">&lt; x</b>');
  assert.equal(html(fn.replace(body, 'x', '"')), '&lt;b title=&#034;&#034;&#034;&gt;a &amp; &#034;&lt;/b&gt;');
  assert.equal(html(fn.substring(body, 0, 4)), '&lt;b t');
  assert.equal(html(fn.toUpperCase(captured('<a href="', 'javaſcript:', '">é</a>'))), '<A HREF="JAVAſCRIPT:">É</A>');
});

test('never lets data become an element, whatever is done to it', () => {
  const data = fc.string({ unit: fc.constantFrom('<', '>', '&', '"', 'i', 'lt;', ' ', '<i>') });
  const step = fc.tuple(fc.nat(7), data, data, fc.nat(9));
  const property = fc.property(data, fc.boolean(), fc.array(step, { maxLength: 4 }), (start, isBody, steps) => {
    let value: unknown = isBody ? captured('', start, '') : fn.escapeXml(start);
    for (const [choice, a, b, n] of steps) {
      value = [
        () => fn.replace(value, a, b),
        () => fn.substring(value, n, -1),
        () => fn.substringBefore(value, a),
        () => fn.toUpperCase(value),
        () => fn.join(fn.split(value, a), b),
        () => concat(a, value, b),
        () => callMethod(value, 'replaceAll', ['.t', b]),
        () => callMethod(value, 'padEnd', [n * 3, b]),
      ][choice]!();
    }
    assert.deepEqual(
      parseFragment(html(value)).childNodes.filter((node) => node.nodeName !== '#text'),
      [],
    );
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
