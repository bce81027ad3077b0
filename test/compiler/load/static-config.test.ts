import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import { readLiteralPageOptions, readStaticConfig } from '../../../compiler/load/static-config.ts';
import { createFolder } from '../../support/app.ts';

function read(body: string) {
  const imports = `import { defineApp } from 'tspages';
    import { InternalResourceViewResolver as Pages } from 'tspages/views';
    import { other } from './other.ts';`;
  return readStaticConfig(path.join(createFolder({ 'config.ts': `${imports}\n${body}` }), 'config.ts'));
}

const cases: [source: string, pages: object | null][] = [
  ['export default defineApp({ servlets: [other()] });', {}],
  ['export default { pages: { escape: false } } satisfies object;', { escape: false }],
  ['const pages = { locale: `de` } as const; export default defineApp({ pages });', { locale: 'de' }],
  [
    "const lib = './a.ts'; export default defineApp({ pages: { taglibs: { 'urn:a': lib } } });",
    { taglibs: { 'urn:a': './a.ts' } },
  ],
  ['const app = defineApp({ pages: { maxSourceBytes: 2 * 1024 } }); export default app;', { maxSourceBytes: 2048 }],
  ['export default defineApp({ ...other, pages: { escape: true } });', { escape: true }],
  ['export default defineApp({ pages: { escape: true }, ...other });', null],
  ['export default defineApp({ pages: { escape: !process.env.RAW } });', null],
  ['export default defineApp({ [other]: 1 });', null],
  ['const pages = { escape: true }; pages.escape = false; export default defineApp({ pages });', null],
  ['let escape = true; escape = false; export default defineApp({ pages: { escape } });', null],
  ['export default other({ pages: {} });', null],
  ["export { default } from './other.ts';", null],
];

for (const [source, pages] of cases) {
  test(`pages is ${JSON.stringify(pages)} in: ${source}`, async () => {
    assert.deepEqual((await read(source)).pages, pages);
  });
}

test('finds the prefix and suffix of each view resolver', async () => {
  const { viewResolvers } = await read(`const prefix = '/WEB-INF/pages/';
    export default [new Pages({ prefix, suffix: '.tsp' }), new Pages({ prefix: other }), new Pages()];`);
  assert.deepEqual(viewResolvers, [
    { prefix: '/WEB-INF/pages/', suffix: '.tsp' },
    { prefix: null, suffix: undefined },
    { prefix: undefined, suffix: undefined },
  ]);
});

test('reads the literal page settings from among computed ones', async () => {
  const source =
    "export default { pages: { locale: process.env.LANG, escape: !process.env.RAW, taglibs: { a: './a.ts' } } };";
  const file = path.join(createFolder({ 'config.ts': source }), 'config.ts');
  assert.deepEqual(await readLiteralPageOptions(file), { taglibs: { a: './a.ts' } });
});
