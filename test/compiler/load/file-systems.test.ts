// What other systems' disks and folders do, with stand-ins where this one does not.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { createRenderer } from 'tspages/views';
import { createFolder } from '../../support/app.ts';
import { openPages } from '../../support/pages.ts';

test('a page is found only under its own spelling, as in a build', async (t) => {
  const pages = openPages({ 'books/list.tsp': 'list' });
  const { dir } = pages;
  for (const name of ['statSync', 'readFileSync', 'readdirSync'] as const) {
    const original = fs[name] as (file: unknown, options: unknown) => unknown;
    t.mock.method(fs, name, (file: unknown, options: unknown) =>
      original(String(file).startsWith(dir) ? dir + String(file).slice(dir.length).toLowerCase() : file, options),
    );
  }
  assert.equal(await pages.render('books/list.tsp'), 'list');
  for (const page of ['Books/list.tsp', 'books/List.tsp'])
    await assert.rejects(pages.render(page), { code: 'TSP_PAGE_NOT_FOUND' });
});

test('an edit is seen where times are whole seconds', async (t) => {
  const second = 1_700_000_000;
  const pages = openPages({}, { reload: true });
  const { dir } = pages;
  t.mock.method(Date, 'now', () => second * 1000 + 500);
  for (const text of ['one', 'two']) {
    fs.writeFileSync(path.join(dir, 'page.tsp'), text);
    fs.utimesSync(path.join(dir, 'page.tsp'), second, second);
    assert.equal(await pages.render('page.tsp'), text);
  }
});

test('every frame is mapped under a folder with parentheses in its name', async () => {
  const folder = 'Program Files (x86)/100% #1';
  const page = '<% [1].forEach(() => {\n  throw new Error("no");\n}); %>';
  const dir = path.join(createFolder({ [`${folder}/page.tsp`]: page }), folder);
  const file = path.join(dir, 'page.tsp');
  await assert.rejects(createRenderer(dir).render('page.tsp'), ({ stack }: Error) => {
    assert.ok(stack!.includes(`at ${file}:2:9`) && stack!.includes(`(${file}:1:`), stack);
    return true;
  });
});
