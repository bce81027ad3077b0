import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Markup } from '../../../../runtime/support/markup.ts';
import { patternDateFormat, styledDateFormat } from '../../../../runtime/page/format/date-format.ts';
import { Message } from '../../../../runtime/page/format/message-format.ts';
import { patternNumberFormat, styledNumberFormat } from '../../../../runtime/page/format/number-format.ts';
import { findTimeZone } from '../../../../runtime/page/format/time-zone.ts';

const utc = findTimeZone('UTC')!;
const formatMessage = (pattern, args, locale, zone) => new Message(pattern).format(args, locale, zone);
const newYork = findTimeZone('America/New_York')!;

test('rounds half to even on the exact binary value', () => {
  const format = patternNumberFormat('0.00', 'en-US');
  const rounded = [0.125, 0.375, 2.675, 1.005, 0.005, 99.995, -0.001].map((value) => format.format(value));
  assert.deepEqual(rounded, ['0.12', '0.38', '2.67', '1.00', '0.01', '100.00', '-0.00']);
});

test('agrees with toFixed away from exact ties', () => {
  const format = patternNumberFormat('0.00', 'en-US');
  const amounts = fc.integer({ min: 1, max: 1e9 }).map((thousandths) => thousandths / 1000);
  const notTies = amounts.filter((value) => (value * 8) % 1 !== 0);
  fc.assert(
    fc.property(notTies, (value) => format.format(value) === value.toFixed(2)),
    { seed: 1, numRuns: 2000 },
  );
});

test('keeps every digit of a bigint or an exact decimal', () => {
  const format = styledNumberFormat('number', 'en-US');
  assert.equal(format.format(-12345678901234567891n), '-12,345,678,901,234,567,891');
  assert.equal(format.parse('12,345,678,901,234,567,891'), 12345678901234567891n);
  assert.equal(patternNumberFormat('0.00', 'en-US').format('2.675'), '2.68');
});

test("uses the locale's own digits", () => {
  const format = styledNumberFormat('integer', 'ar-EG');
  assert.equal(format.format(42), '٤٢');
  assert.equal(format.parse('٤٢'), 42);
});

test('says what is wrong with a pattern', () => {
  assert.throws(() => patternNumberFormat('0#', 'en'), /number pattern "0#": its digits/);
  assert.throws(() => patternDateFormat('yyyy-MM-ddTHH', 'en'), /T is not a field. Put text in quotes: 'T'/);
  assert.throws(() => formatMessage('Hi {name}', [1], 'en', utc), /\{name\} is not an argument's number/);
});

test('changes the offset at the very millisecond that the zone does', () => {
  const format = patternDateFormat('HH:mm:ss.SSS z', 'en-US');
  const change = Date.UTC(2024, 2, 10, 7);
  assert.equal(format.format(change - 1, newYork), '01:59:59.999 EST');
  assert.equal(format.format(change, newYork), '03:00:00.000 EDT');
  assert.throws(() => patternDateFormat('y-M-d H:m', 'en').parse('2024-3-10 2:30', newYork), /as a date such as/);
});

test('reads back the dates that it writes, in every style', () => {
  const seconds = fc.integer({ min: 1.2e9, max: 2e9 });
  const locales = fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'ru-RU', 'ja-JP', 'ar-EG');
  const styles = fc.constantFrom('short', 'medium', 'long', 'full');
  const property = fc.property(seconds, locales, styles, (second, locale, style) => {
    const format = styledDateFormat(style, 'long', locale);
    assert.equal(format.parse(format.format(second * 1000, newYork), newYork).getTime(), second * 1000);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("takes a message's own text as markup and its arguments as data", () => {
  const message = formatMessage('{0,choice,0#none|1#<b>{1}</b>|1<{0} of {1}}', [1, '<{0}>'], 'en-US', utc);
  assert.equal(Markup.html(message), '<b>&lt;{0}&gt;</b>');
  assert.equal(String(message), '<b><{0}></b>');
});

test("escapes an argument for its place among the message's tags", () => {
  const rows = [
    ['<a href="{0}">{0}</a>', 'javascript:go()', '<a href="about:invalid#blocked">javascript:go()</a>'],
    ['<a href="{0}">', '/a b?c=1&d', '<a href="/a%20b?c=1&amp;d">'],
    ["<a title='''>''' href=''/find?q={0}''>", 'a&b', "<a title='>' href='/find?q=a%26b'>"],
    ['<b title={0} id=x>', 'a onclick=b', '<b title=a&#032;onclick&#061;b id=x>'],
    ['<b {0}>', 'onclick=go()', '<b >'],
    ['<b onclick="go(`{0}`)">', '`;x(', '<b onclick="go(`\\u0060\\u003bx\\u0028`)">'],
    ['<b style="color: {0}">', 'red;x:url(', '<b style="color: red\\00003bx\\00003aurl\\000028">'],
    ['<script>go({0})</script>{0}', 'x()', '<script>go(x\\u0028\\u0029)</script>x()'],
    ['1 < {0}', '<2', '1 < &lt;2'],
    ['<{0}>', 'script', '<span>'],
  ] as const;
  for (const [pattern, argument, html] of rows) {
    assert.equal(Markup.html(formatMessage(pattern, [argument], 'en-US', utc)), html);
  }
});
