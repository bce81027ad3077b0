import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import exported from '../public-exports.json' with { type: 'json' };
import { projectRoot } from '../support/app.ts';
import { DOCS } from './pages.ts';

const withoutCode = (text: string) => text.replace(/^```[^]*?^```$/gm, '');

function anchorsOf(text: string) {
  const headings = withoutCode(text).match(/^#+ .*/gm) ?? [];
  return headings.map((heading) =>
    heading
      .replace(/^#+ /, '')
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

test('every link in the docs leads to a file, and to a heading that it has', () => {
  const broken = DOCS.flatMap(({ name, text }) =>
    [
      ...withoutCode(text)
        .replace(/`[^`\n]*`/g, 'code')
        .matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]*))?\)/g),
    ].flatMap(([link, target, anchor]) => {
      const file = path.join(projectRoot, target ? path.join(path.dirname(name), target) : name);
      const exists =
        fs.existsSync(file) && (anchor === undefined || anchorsOf(fs.readFileSync(file, 'utf8')).includes(anchor));
      return exists ? [] : [`${name}: ${link}`];
    }),
  );
  assert.deepEqual(broken, []);
});

test('the index of exports names every value, and no other', () => {
  const sections = DOCS.find(({ name }) => name === 'docs/exports.md')!.text.split(/^## /m);
  for (const [entryPoint, { values }] of Object.entries(exported)) {
    const section =
      sections.find((each) => each.startsWith(`${entryPoint}\n`)) ??
      sections
        .at(-1)!
        .split('\n')
        .find((row) => row.includes(`\`${entryPoint}\``));
    const firstCells = section!.match(/^\|[^|]*/gm)?.join() ?? '';
    assert.deepEqual((firstCells.match(/(?<=`)\w+(?=`)/g) ?? []).sort(), values, entryPoint);
  }
});

test('the README lists every page of the docs', () => {
  const readme = DOCS[0]!.text;
  assert.deepEqual(
    DOCS.filter(({ name }) => name.startsWith('docs/') && !readme.includes(`](${name})`)).map(({ name }) => name),
    [],
  );
});
