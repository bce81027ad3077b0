import assert from 'node:assert/strict';
import { test } from 'node:test';
import { z } from 'zod';
import { boolean, convertValues, date, float, int, list, oneOf } from '../../../runtime/mvc/arguments/converters.ts';

const utc = (text: string) => new Date(`${text}Z`);
const table: [converter: (text: string) => unknown, takes: Record<string, unknown>, refuses: string[]][] = [
  [int, { '9007199254740991': 2 ** 53 - 1, '-0': 0, ' +07 ': 7 }, ['9007199254740992', '0x10', '1e3', '1.0', '']],
  [float, { '1.': 1, '.5': 0.5, '-1E2': -100 }, ['NaN', 'Infinity', '1e999', '0x1', '1,5', '']],
  [boolean, { On: true, NO: false }, ['y', '']],
  [
    date,
    {
      '2024-02-29': utc('2024-02-29T00:00'),
      '2024-05-01T10:30': utc('2024-05-01T10:30'),
      '2024-05-01T00:30:15.5+02:00': utc('2024-04-30T22:30:15.500'),
      '2024-05-01T10:30-0130': utc('2024-05-01T12:00'),
      '2024-05-01T10:30+02': utc('2024-05-01T08:30'),
    },
    ['2023-02-29', '2024-04-31T10:00Z', '2024-05-01T24:00', '2024-05-01T10:61', '2024-5-1', '2024', 'May 1, 2024', ''],
  ],
  [oneOf(10, 'all'), { '10': 10, all: 'all' }, ['ALL', '1']],
  [list(int), { '1, 2': [1, 2], '': [] }, ['1,,2', '1,x']],
];
for (const [converter, takes, refuses] of table) {
  test(`converts ${Object.keys(takes).join(' | ')} and refuses the like of ${refuses[0]}`, () => {
    for (const [text, value] of Object.entries(takes)) assert.deepEqual(converter(text), value, text);
    for (const text of refuses) assert.throws(() => converter(text), /expected/, text);
  });
}

test('a list waits for async items, and keeps their order', async () => {
  const item = (text: string) => (text === 'b' ? Promise.resolve('B') : text);
  assert.deepEqual(await convertValues(list(item), ['a', 'b', 'c']), ['a', 'B', 'c']);
});

test("a schema's refusal carries its message, also when it is async", async () => {
  const schema = z.string().refine(async (text) => text === 'ok', 'say ok');
  assert.equal(await convertValues(schema, ['ok']), 'ok');
  await assert.rejects(async () => convertValues(schema, ['no']), /say ok/);
});
