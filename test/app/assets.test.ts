import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import vm from 'node:vm';
import zlib from 'node:zlib';
import { createApp, eventually, install, projectRoot, runCli, serve, writeFiles } from '../support/app.ts';
import { launchBrowser, withoutBrowser } from '../support/browser.ts';
import { NAVIGATION } from '../support/cli-fixtures.ts';
import { send } from '../support/http.ts';

const config = (settings: string) => `import { defineApp, SecurityHeadersFilter } from 'tspages';
export default defineApp({ filters: [{ name: 'headers', filter: new SecurityHeadersFilter(), urlPatterns: ['/*'] }], ${settings} });`;

const app = (files = {}) =>
  createApp({
    'tspages.config.ts': config("contextPath: '/shop'"),
    'webapp/index.tsp': `<!doctype html><link rel="stylesheet" href="\${asset('/css/site.css')}">
      <h1>Shop</h1><img src="<%= asset('/img/dot.svg') %>"><script src="\${asset('/js/app.ts')}"></script></body>`,
    'webapp/any.tsp': '${asset(param.path)}',
    'webapp/js/app.ts': `import { shout } from 'shout';\nconst heading: HTMLElement = document.body;\nheading.title = shout('${'one '.repeat(400)}');`,
    'webapp/js/unnamed.ts': 'export const secret = 1;',
    'webapp/css/site.css': 'h1 { color: rgb(1, 2, 3); background: url(../img/dot.svg) }',
    'webapp/img/dot.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
    'node_modules/shout/package.json': '{ "name": "shout", "type": "module", "exports": "./index.js" }',
    'node_modules/shout/index.js': 'export const shout = (text) => text.toUpperCase();',
    'node_modules/shout/index.d.ts': 'export declare function shout(text: string): string;',
    ...files,
  });

const urlsIn = (html: string) => Array.from(html.matchAll(/"(\/shop\/[^"]+)"/g), (match) => match[1]!);

for (const mode of ['dev', 'start'] as const) {
  test(`${mode}: bundles what a literal names, and nothing that a parameter names`, async (t) => {
    const dir = app();
    if (mode === 'start') assert.equal((await runCli(['build', dir])).status, 0);
    const server = await serve(mode, dir);
    t.after(() => server.stop());
    const get = (target: string) => send(server.port, target);
    const [sheet, image, script] = urlsIn((await get('/shop/')).body);
    assert.match(
      `${sheet} ${image} ${script}`,
      /^\/shop\/css\/site\.\w{8}\.css \/shop\/img\/dot\.\w{8}\.svg \/shop\/js\/app\.\w{8}\.js$/,
    );
    assert.match((await get(script!)).body, /toUpperCase/);
    const picture = /url\("?([^")]+)/.exec((await get(sheet!)).body)![1]!;
    assert.match((await get(path.posix.join('/shop/css', picture))).body, /^<svg/);

    assert.equal((await get('/shop/any.tsp?path=/img/dot.svg')).body, image);
    for (const name of ['/js/unnamed.ts', '/../tspages.config.ts', '/index.tsp', '/none.png'])
      assert.doesNotMatch((await get(`/shop/any.tsp?path=${name}`)).body, /\.\w{8}\.\w+$/, name);
    assert.equal((await get('/shop/js/unnamed.ts')).status, 404);
    await eventually(() => server.output().includes('TSP_ASSET_NOT_FOUND'));
  });
}

test("a build's assets are minified, compressed and immutable, and outlive the next build", async (t) => {
  const dir = app();
  await runCli(['build', dir]);
  let server = await serve('start', dir);
  t.after(() => server.stop());
  const script = urlsIn((await send(server.port, '/shop/')).body)[2]!;
  const { headers, bytes } = await send(server.port, script, { headers: { 'accept-encoding': 'br' } });
  assert.match(headers['cache-control']!, /immutable/);
  assert.doesNotMatch(String(zlib.brotliDecompressSync(bytes)), /heading/);

  writeFiles(dir, { 'webapp/js/app.ts': 'document.title = "two";' });
  await runCli(['build', dir]);
  await server.stop();
  server = await serve('start', dir);
  assert.notEqual(urlsIn((await send(server.port, '/shop/')).body)[2], script);
  assert.match((await send(server.port, script)).body, /one one/);
});

test('check types browser code with the DOM, and reports a missing file (TSP_NO_SUCH_ASSET)', async () => {
  const clean = await runCli(['check', install(app(), '@types/node')]);
  assert.equal(clean.status, 0, clean.output);
  const files = { 'webapp/js/app.ts': 'document.body.titel = "";', 'webapp/b.tsp': "${asset('/no.css')}" };
  const { output } = await runCli(['check', install(app(files), '@types/node')]);
  assert.match(output, /app\.ts[^]*'titel' does not exist on type 'HTMLElement'/);
  assert.match(output, /The asset \/no\.css is not a public file/);
});

test("a page's own variable called asset wins", async (t) => {
  const server = await serve(
    'dev',
    app({ 'webapp/own.tsp': "<% const asset = (name: string) => 'mine' + name; %><%= asset('/no.css') %>" }),
  );
  t.after(() => server.stop());
  assert.equal((await send(server.port, '/shop/own.tsp')).body, 'mine/no.css');
});

test("the manual's Tailwind recipe follows the classes in pages", async (t) => {
  const manual = fs.readFileSync(path.join(projectRoot, 'docs/assets.md'), 'utf8');
  const dir = app({
    'tailwind.ts': /```ts\n(\/\/ tailwind\.ts[^]*?)```/.exec(manual)![1],
    'tspages.config.ts': `import { tailwind } from './tailwind.ts';\n${config("contextPath: '/shop', assets: { plugins: [tailwind] }")}`,
    'webapp/css/site.css': "@import 'tailwindcss' source('..');",
    'webapp/b.tsp': '<p class="underline">',
  });
  install(dir, 'tailwindcss', '@tailwindcss/postcss', 'postcss');
  let server = await serve('dev', dir);
  t.after(() => server.stop());
  const sheet = async () => (await send(server.port, urlsIn((await send(server.port, '/shop/')).body)[0]!)).body;
  assert.match(await sheet(), /\.underline/, server.output());
  writeFiles(dir, { 'webapp/b.tsp': '<p class="uppercase">' });
  await eventually(async () => (await sheet()).includes('.uppercase'), 'the new class', 10_000);
  await server.stop();
  assert.equal((await runCli(['build', dir])).status, 0);
  server = await serve('start', dir);
  assert.match(await sheet(), /\.uppercase\{/);
});

test(
  'under the policy, dev swaps a sheet, reloads a script and shows a bundling error',
  { skip: withoutBrowser },
  async (t) => {
    const dir = app({ 'webapp/click.tsp': '<html><body><a onclick="go()">a</a></body></html>' });
    const [server, browser] = await Promise.all([serve('dev', dir), launchBrowser()]);
    t.after(() => Promise.all([browser.close(), server.stop()]));
    const page = await browser.newPage();
    page.setDefaultTimeout(15_000);
    const holds = (code: string) => eventually(() => page.evaluate(code).catch(() => false), code, 15_000);
    await page.goto(`${server.url}/shop/`);
    await page.evaluate('window.kept = true');
    writeFiles(dir, { 'webapp/css/site.css': 'h1 { color: rgb(4, 5, 6) }' });
    await holds("window.kept && getComputedStyle(document.querySelector('h1')).color === 'rgb(4, 5, 6)'");
    writeFiles(dir, { 'webapp/js/app.ts': 'document.title = "two";' });
    await holds("document.title === 'two'");
    writeFiles(dir, { 'webapp/js/app.ts': 'import "nowhere";' });
    await page.getByText('TSP_ASSET_BUNDLE').first().waitFor();
    writeFiles(dir, { 'webapp/js/app.ts': 'document.title = "three";' });
    await holds("document.title === 'three'");

    await send(server.port, '/shop/click.tsp', { headers: NAVIGATION });
    await eventually(() => server.output().includes('will block the inline handler onclick of <a>'));
  },
);

for (const mode of ['dev', 'start'] as const) {
  const started = async (t, files) => {
    const dir = app(files);
    if (mode === 'start') assert.equal((await runCli(['build', dir])).status, 0);
    const server = await serve(mode, dir);
    t.after(() => server.stop());
    const get = async (target: string) => (await send(server.port, target)).body;
    return { get, urls: urlsIn(await get('/shop/')) };
  };

  test(`${mode}: a url() leads to its file, whatever that is called`, async (t) => {
    const files = {
      '../img/a%20b.svg': 'webapp/img/a b.svg',
      '/img/c%23d.svg?v=1#icon': 'webapp/img/c#d.svg',
      '../img/10%.svg': 'webapp/img/10%.svg',
      '../img/caf%C3%A9.PNG': 'webapp/img/café.PNG',
      'near.jfif?#iefix': 'webapp/css/near.jfif',
      'shout/font.woff2': 'node_modules/shout/font.woff2',
    };
    const { get, urls } = await started(t, {
      ...Object.fromEntries(Object.values(files).map((file) => [file, file])),
      'node_modules/shout/package.json': '{ "name": "shout", "type": "module" }',
      'webapp/css/site.css': Object.keys(files)
        .map((url, n) => `.a${n} { background: url("${url}") }`)
        .join('\n'),
    });
    const found = Array.from(
      (await get(urls[0]!)).matchAll(/url\("?([^")]+)/g),
      (match) => new URL(match[1]!, `http://localhost${urls[0]}`),
    );
    assert.deepEqual(await Promise.all(found.map(({ pathname }) => get(pathname))), Object.values(files));
    assert.equal(found[1]!.search + found[1]!.hash, '?v=1#icon');
  });

  test(`${mode}: a script's code decides whether it has globals or exports, and its comments do not`, async (t) => {
    const { get, urls } = await started(t, {
      'webapp/index.tsp': ['old.js', 'packed.js', 'lazy.js']
        .map((name) => `<script src="\${asset('/js/${name}')}"></script>`)
        .join(''),
      'webapp/js/old.js': `/** @type {import('x').Y}\nimport x from 'x';\nexport default x; */\nvar answer = 42, hint = 'import(it)'; this.Library = 1;`,
      'webapp/js/packed.js': 'var a=42;export{a as answer}',
      'webapp/js/lazy.js': 'globalThis.load = (name) => import(`./words/${name}.js`);',
      'webapp/js/words/de.js': 'export const word = "Wort";',
    });
    const [old, packed, lazy] = await Promise.all(urls.map(get));
    assert.equal(vm.runInNewContext(`${old}\n;answer + Library`), 43);
    assert.equal((await import(`data:text/javascript,${encodeURIComponent(packed!)}`)).answer, 42);
    assert.equal((await vm.runInNewContext(`${lazy}\n;load('de')`)).word, 'Wort');
  });
}

test('a url() does not publish a source', async () => {
  const { status, output } = await runCli([
    'build',
    app({ 'webapp/css/site.css': 'a { background: url(/index.tsp) }' }),
  ]);
  assert.equal(status, 1);
  assert.match(output, /\/index\.tsp is not a public file/);
});
