import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { createApp, eventually, projectRoot, runCli, serve, writeFiles } from '../../support/app.ts';
import { BOOK, check } from './support.ts';

const configWith = (...resolvers: string[]) => `import { defineApp } from 'tspages';
import { DispatcherServlet } from 'tspages/mvc';
import { InternalResourceViewResolver } from 'tspages/views';
if (process.argv.includes('check')) throw new Error('The configuration was run.');
const viewResolvers = [${resolvers.map((options) => `new InternalResourceViewResolver(${options})`).join()}];
export default defineApp({ servlets: [{ name: 'mvc', urlPatterns: ['/'], servlet: new DispatcherServlet({ viewResolvers }) }] });`;

const PAGES = "{ prefix: '/WEB-INF/pages/', suffix: '.tsp' }";
const FILES = {
  'src/book.ts': BOOK,
  'src/shared.ts': `import 'tspages/mvc';\ndeclare module 'tspages/mvc' { interface SharedModel { user: { name: string } } }`,
  'webapp/WEB-INF/pages/books/list.tsp': `<%! import type { Book } from '../../../../src/book.ts'; const SIZES = [10, 20] as const; %>
    <%@ model { books: Book[]; size?: (typeof SIZES)[number] } %><tsp:fragment name="rows">\${user.name} \${user.‸nme}</tsp:fragment>`,
  'webapp/WEB-INF/pages/loose.tsp': '${anything} ${user.‸nme}',
};
const controller = (calls: string) => `import { view } from 'tspages/mvc';
import type { Book } from './book.ts';
declare const books: Book[];
${calls}`;

test('holds view() to the pages and their models', async () => {
  const { assertMarked, output } = await check({
    ...FILES,
    'tspages.config.ts': configWith(PAGES, "{ prefix: '/WEB-INF/admin/', suffix: '.jsp' }"),
    'webapp/WEB-INF/pages/home.tsp': '<%@ model { a: number } %>',
    'webapp/WEB-INF/admin/home.jsp': '<%@ model { b: number } %>',
    'webapp/WEB-INF/pages/broken.tsp': '‸<c:nope/>',
    "webapp/WEB-INF/pages/it's ü.tsp": '<%@ model { n: number } %>',
    'src/controller.ts': controller(`view('books/list', { books, size: 10 });
      view('books/list#rows', { books });
      view(‸'books/lst', { books });
      view(‸'books/list#row', { books });
      view('books/list', ‸{});
      view('books/list', { ‸books: 1 });
      view('books/list', { books, ‸size: 11 });
      view('books/list', { books, user: { ‸name: 1 } });
      view('loose', { whatever: 1 });
      view('broken#part', { whatever: 1 });
      view('home', { a: 1 });
      view('home', { b: 1 });
      view("it's ü", { ‸n: '' });
      view('redirect:/books');`),
  });
  assertMarked();
  assert.match(output, /There is no view 'books\/lst'\.\n[^]*?Did you mean books\/list\?/);
  assert.doesNotMatch(output, /\$Model/);
});

test('says where the parameters of a mapped method come from', async () => {
  const { assertMarked, output } = await check({
    ...FILES,
    'src/controller.ts': `import { Controller, GetMapping } from 'tspages/mvc';
      @Controller() export class Books { @‸GetMapping('/{id}') show(id: string) { return id; } }`,
  });
  assertMarked('src/controller.ts');
  assert.match(output, /only the arguments that its mapping lists/);
});

test('takes any name, and says so, when a prefix is computed', async () => {
  const { assertMarked, output } = await check({
    ...FILES,
    'tspages.config.ts': configWith(PAGES, '{ prefix: process.cwd() }'),
    'src/controller.ts': controller(`view('elsewhere', { a: 1 });\nview('books/list', { ‸books: 1 });`),
  });
  assertMarked();
  assert.match(output, /warning: A view resolver's prefix or suffix is not a literal/);
});

test("saves declarations that TypeScript alone can use, and passes init's application", async () => {
  const dir = createApp();
  await runCli(['init', dir]);
  assert.match((await runCli(['check', dir])).output, /^Checked 1 page and 1 tag file .* no errors/);
  fs.symlinkSync(path.join(projectRoot, 'node_modules/@types'), path.join(dir, 'node_modules/@types'), 'junction');
  writeFiles(dir, { 'src/wrong.ts': "import { view } from 'tspages/mvc';\nview('guest-book', { entries: 1 });" });
  const tsc = path.join(projectRoot, 'node_modules/typescript/lib/tsc.js');
  const { stdout } = spawnSync(process.execPath, [tsc, '--runExternalCode'], { cwd: dir, encoding: 'utf8' });
  assert.match(stdout, /^src\/wrong\.ts\(2,22\): error TS2322: [^\n]*'Entry\[\]'\.\s*$/);
});

test('dev keeps the declarations current', async (t) => {
  const dir = createApp({
    'tspages.config.ts': configWith(PAGES),
    'webapp/WEB-INF/pages/a.tsp': '<%@ model { one: 1 } %>',
  });
  const server = await serve('dev', dir);
  t.after(() => server.stop());
  const fileOf = (name: string) => path.join(dir, '.tspages/types', name);
  const read = (name: string) => (fs.existsSync(fileOf(name)) ? fs.readFileSync(fileOf(name), 'utf8') : '');
  const model = 'models/WEB-INF/pages/a.tsp.d.ts';
  await eventually(() => read(model).includes('one: 1'));

  writeFiles(dir, { 'webapp/WEB-INF/pages/a.tsp': '<%@ model { two: 2 } %>', 'webapp/WEB-INF/pages/b.tsp': '' });
  await eventually(() => read(model).includes('two: 2') && read('views.d.ts').includes("'b':"));
  fs.rmSync(path.join(dir, 'webapp/WEB-INF/pages/a.tsp'));
  await eventually(() => read(model) === '' && !read('views.d.ts').includes("'a':"));
});
