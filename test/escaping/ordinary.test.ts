import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { pageOf } from './pages.ts';

const folder = path.join(import.meta.dirname, 'ordinary');

const HARMLESS = {
  scheme: 'https',
  host: 'shop.test',
  port: 8443,
  ctx: '/shop',
  link: 'https://shop.test/a?b=1',
  path: 'a/b',
  charset: 'UTF-8',
  lang: 'en',
  version: '1.2.3',
  theme: 'dark',
  tag: 'span',
  level: 2,
  code: 169,
  color: '#ffaa00',
  hex: '0af',
  side: 'left',
  style: 'color: red;',
  id: 42,
  n: 7,
  name: 'Zoë Smith',
  email: 'zoe@shop.test',
  sentence: 'Note: 50% off (today), really!',
  rows: [1, 2, 3].map((id) => ({ id, name: `Row ${id}` })),
  extras: { id: 'a', placeholder: 'Your name, please', 'data-x': '1' },
};

for (const name of fs.readdirSync(folder)) {
  test(`escaping changes no byte of ${name} when its values are harmless`, async () => {
    const source = fs.readFileSync(path.join(folder, name), 'utf8');
    const escaped = pageOf(source);
    const unescaped = pageOf(`<%@ page escape="false" %>${source}`);
    for (const on of [true, false]) {
      assert.equal(await escaped({ ...HARMLESS, on }), await unescaped({ ...HARMLESS, on }));
    }
    assert.deepEqual(escaped.warnings, []);
  });
}
