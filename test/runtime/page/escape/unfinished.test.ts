import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startOfUnfinished } from '../../../../runtime/page/escape/unfinished.ts';

test('finds the tag, comment or script that output breaks off in', () => {
  for (const marked of [
    'a < b, <p title=">" lang=\'"\'>c<!--> <!-- <b --><script>"<b"</SCRIPT ><title/>|',
    '<p>|<a title="a>b',
    '<p>|<a title="a" ',
    '<p>|</a',
    '<p>|<',
    '<p>|<!-- <b>',
    '<p>|<Script>a = "</b>',
    '<p>|<textarea>',
  ]) {
    assert.equal(startOfUnfinished(marked.replace('|', '')), marked.indexOf('|'), marked);
  }
});
