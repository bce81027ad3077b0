import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Markup, raw } from '../../../../runtime/support/markup.ts';
import { contentKindOf } from '../../../../runtime/page/escape/content-kind.ts';
import { escapeAttributeValue } from '../../../../runtime/page/escape/element.ts';

test('an attribute built at run time is escaped by its kind', () => {
  for (const [tag, name, value, written] of [
    ['p', 'title', 'javascript:"', 'javascript:&#034;'],
    ['p', 'title', null, ''],
    ['p', 'title', new Markup('&lt;', '&lt;', '<'), '&lt;'],
    ['a', 'HREF', '\tjavascript:x', 'about:invalid#blocked'],
    ['a', 'href', '/a b?c&d', '/a%20b?c&amp;d'],
    ['IMG', 'src', 'data:image/gif;base64,R0', 'data:image/gif;base64,R0'],
    ['a', 'onclick', 'go()', '&#034;go()&#034;'],
    ['a', 'onclick', raw('go("a")'), 'go(&#034;a&#034;)'],
    ['p', 'style', 'width: 1px; color: red', 'width: 1px; color: red'],
    ['iframe', 'srcdoc', '<b>', '&amp;lt;b&amp;gt;'],
    ['meta', 'content', '0; url=javascript:x', '0; url=about:invalid#blocked'],
    ['meta', 'content', 'Note: hello', 'Note: hello'],
  ] as const) {
    assert.equal(escapeAttributeValue(tag, name, value), written, `${tag} ${name}`);
  }
  assert.throws(() => escapeAttributeValue('p', 'style', 'a: b; background: url(c)'), { code: 'TSP_VALUE_REFUSED' });
});

test('a content type has the kind that a browser would read it as', () => {
  for (const [kind, types] of Object.entries({
    html: [null, '', 'nonsense', '*/*', 'TEXT/HTML; charset=UTF-8', 'application/xhtml+xml', 'image/svg+xml'],
    xml: ['text/xml', 'application/rss+xml;charset=UTF-8'],
    json: ['application/json', 'application/problem+json', 'application/x-ndjson'],
    js: ['text/javascript', 'application/x-javascript'],
    css: ['text/css'],
    text: ['text/plain; note=html', 'text/csv', 'text/event-stream'],
  })) {
    for (const type of types) assert.equal(contentKindOf(type), kind, String(type));
  }
});
