import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { after, before, test } from 'node:test';
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { createApp, serve, writeFiles } from '../support/app.ts';
import { send } from '../support/http.ts';

const dir = createApp();
let server: Awaited<ReturnType<typeof serve>>;
before(async () => (server = await serve('dev', dir)));
after(() => server.stop());

const sourceOf = (name: string) => path.join(dir, 'webapp', name);
const artifactOf = (name: string, extension = '.ts') => path.join(dir, '.tspages/pages', name + extension);
const save = (files: Record<string, string>) => writeFiles(path.join(dir, 'webapp'), files);
const get = async (name: string) => (await send(server.port, `/${name}`)).body;
const status = async (name: string) => (await send(server.port, `/${name}`)).status;
const identityOf = (name: string) => fs.statSync(artifactOf(name, '.js'), { bigint: true }).ctimeNs;
const TAGS = '<%@ taglib prefix="t" tagdir="/WEB-INF/tags" %>';

async function restart(meanwhile: () => void) {
  await server.stop();
  meanwhile();
  server = await serve('dev', dir);
}

test("leaves a readable class with a source map, stamped with the source's mtime", async () => {
  save({ 'shop/price-list.tsp': '<h1>\n<%= Math.max(1, 2) %>' });
  fs.utimesSync(sourceOf('shop/price-list.tsp'), 1_600_000_000.125, 1_600_000_000.125);
  assert.equal(await get('shop/price-list.tsp'), '<h1>\n2');
  const file = artifactOf('shop/price-list.tsp');
  assert.equal(fs.statSync(file).mtimeMs, 1_600_000_000_125);

  const lines = fs.readFileSync(file, 'utf8').split('\n');
  assert.ok(lines.some((line) => line.startsWith('class PriceListPage extends')));
  const line = lines.findIndex((text) => text.includes('Math.max'));
  const map = new TraceMap(fs.readFileSync(`${file}.map`, 'utf8'));
  const { source, ...position } = originalPositionFor(map, { line: line + 1, column: lines[line]!.indexOf('max') });
  assert.deepEqual(position, { line: 2, column: 9, name: null });
  assert.equal(path.resolve(path.dirname(file), source!), sourceOf('shop/price-list.tsp'));
});

test('the very next request sees each edit, however quick', async () => {
  for (let n = 10; n < 50; n++) {
    save({ 'quick.tsp': `${n}` });
    assert.equal(await get('quick.tsp'), `${n}`);
  }
});

test('recompiles when only the size differs', async () => {
  for (const text of ['one', 'three']) {
    save({ 'size.tsp': text });
    fs.utimesSync(sourceOf('size.tsp'), 1000, 1000);
    assert.equal(await get('size.tsp'), text);
  }
});

test('recompiles when a nested include is replaced by an older one', async () => {
  save({ 'outer.tsp': '<%@ include file="a.tspf" %>', 'a.tspf': '<%@ include file="b.tspf" %>', 'b.tspf': 'new' });
  assert.equal(await get('outer.tsp'), 'new');
  save({ 'b.tspf': 'old' });
  fs.utimesSync(sourceOf('b.tspf'), 1000, 1000);
  assert.equal(await get('outer.tsp'), 'old');
});

test('follows a tag inside a tag when it changes, starts to wait, goes and comes back', async () => {
  const inner = 'WEB-INF/tags/inner.tag';
  save({ 'tagged.tsp': `${TAGS}<t:outer/>.`, 'WEB-INF/tags/outer.tag': `${TAGS}[<t:inner/>]`, [inner]: 'one' });
  assert.equal(await get('tagged.tsp'), '[one].');
  save({ [inner]: '<%= await "two" %>' });
  assert.equal(await get('tagged.tsp'), '[two].');
  fs.rmSync(sourceOf(inner));
  assert.equal(await status('tagged.tsp'), 500);
  save({ [inner]: 'three' });
  assert.equal(await get('tagged.tsp'), '[three].');
});

test('a deleted page is 404, and its artifact goes', async () => {
  save({ 'gone.tsp': 'here' });
  assert.equal(await get('gone.tsp'), 'here');
  fs.rmSync(sourceOf('gone.tsp'));
  assert.equal(await status('gone.tsp'), 404);
  assert.equal(fs.existsSync(artifactOf('gone.tsp')), false);
});

test('a broken page is 500 with its location, and recovers when fixed', async () => {
  save({ 'broken.tsp': 'fine' });
  assert.equal(await get('broken.tsp'), 'fine');
  save({ 'broken.tsp': 'a\n ${1 +}' });
  assert.equal(await status('broken.tsp'), 500);
  assert.match(await get('broken.tsp'), /broken\.tsp:2:7/);
  save({ 'broken.tsp': 'a\n<% throw new Error("no"); %>' });
  assert.match(await get('broken.tsp'), /broken\.tsp:2:10/);
  save({ 'broken.tsp': 'fixed' });
  assert.equal(await get('broken.tsp'), 'fixed');
});

test('concurrent first requests share one compilation and one instance', async () => {
  save({
    'busy.tsp': '<%! let n = 0, inits = 0; async function jspInit() { await null; inits++; } %><%= inits %>:<%= ++n %>',
  });
  const bodies = await Promise.all(Array.from({ length: 20 }, () => get('busy.tsp')));
  assert.deepEqual(new Set(bodies), new Set(bodies.map((_, index) => `1:${index + 1}`)));
});

test('the old version is destroyed before the new one starts', async () => {
  const pageOf = (name: string) =>
    `<%! const log = ((globalThis as any).lifeLog ??= []); function jspInit() { log.push("+${name}"); } function jspDestroy() { log.push("-${name}"); } %><%= log.join() %>`;
  save({ 'life.tsp': pageOf('a') });
  assert.equal(await get('life.tsp'), '+a');
  save({ 'life.tsp': pageOf('bb') });
  assert.equal(await get('life.tsp'), '+a,-a,+bb');
});

test('a restart reuses the artifacts that are unchanged, and no others', async () => {
  const names = ['same.tsp', 'edited.tsp', 'touched.tsp', 'damaged.tsp', 'including.tsp'];
  save({
    ...Object.fromEntries(names.map((name) => [name, 'one'])),
    'including.tsp': '<%@ include file="c.tspf" %>',
    'c.tspf': 'one',
  });
  for (const name of names) await get(name);
  const before = names.map(identityOf);
  await restart(() => {
    save({ 'edited.tsp': 'two', 'c.tspf': 'two' });
    fs.utimesSync(artifactOf('touched.tsp'), new Date(), new Date(Date.now() + 60_000));
    fs.truncateSync(artifactOf('damaged.tsp', '.js'), 40);
  });
  assert.deepEqual(await Promise.all(names.map(get)), ['one', 'two', 'one', 'one', 'two']);
  assert.deepEqual(
    names.map((name, index) => identityOf(name) === before[index]),
    [true, false, false, false, false],
  );
});

test('recompiles when the options differ', async () => {
  save({ 'options.tsp': '${param.q}' });
  assert.equal(await get('options.tsp?q=%3C'), '&lt;');
  await restart(() => writeFiles(dir, { 'tspages.config.ts': 'export default { pages: { escape: false } };' }));
  assert.equal(await get('options.tsp?q=%3C'), '<');
});
