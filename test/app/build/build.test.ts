import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { after, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { createFolder, eventually, runCli, serve, writeFiles } from '../../support/app.ts';
import { send } from '../../support/http.ts';
import { configWith } from '../../support/cli-fixtures.ts';

const PACKAGE = {
  'node_modules/shout/package.json': '{ "name": "shout", "main": "main.js" }',
  'node_modules/shout/main.js': 'exports.shout = (text) => text.toUpperCase();',
};
const source = createFolder({
  ...PACKAGE,
  'tspages.config.ts': `console.log('the configuration ran');\n${configWith()}`,
  'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
  'src/main.ts': `import { shout } from 'shout';
    import data from './data.json';
    import legacy from './legacy.cjs';
    import { state } from '@/all';
    export const values = () => [shout('a'), data.size, legacy, ++state.count].join();
    export const place = () => import.meta.dirname + ' ' + import.meta.url;
    export const cycle = async () => (await import('./cycle/a.ts')).a();
    export const word = async (request) => (await import(\`./words/\${request.getParameter('of')}.js\`)).default;
    export const optional = () => import('not-installed').catch(() => 'absent');
    export function fail() {
      throw new Error('in a module');
    }`,
  'src/state.ts': 'export const state = await Promise.resolve({ count: 0 });',
  'src/all.ts': "export * from './state.ts';",
  'src/data.json': '{ "size": 3 }',
  'src/legacy.cjs': "module.exports = require('./data.json').size + 1;",
  'src/cycle/a.ts': "import '../state.ts'; import { b } from './b.ts'; export const a = () => 'a' + b();",
  'src/cycle/b.ts': "import { a } from './a.ts'; export const b = () => typeof a;",
  'src/words/é #1.ts': "export default 'odd name';",
  'src/unused.ts': 'this does not parse',
  'webapp/index.tsp': "<%! import { state } from '../src/state.ts'; %>count <%= state.count %>",
  'webapp/place.tsp': '<%= import.meta.dirname %>',
  'webapp/fail.tsp': "\n<% throw new Error('in a page'); %>",
  'webapp/a.txt': 'static',
  'webapp/.env': 'hidden',
  'webapp/.well-known/b.txt': 'known',
  'webapp/WEB-INF/part.tspf': 'fragment',
  'webapp/WEB-INF/secret.txt': 'hidden',
  'outside.txt': 'hidden',
});
for (const [link, target] of [
  ['in', 'a.txt'],
  ['out', '../outside.txt'],
  ['private', 'WEB-INF/secret.txt'],
  ['loop', '.'],
]) {
  fs.symlinkSync(target!, path.join(source, 'webapp', link!));
}
const build = await runCli(['build', source]);
assert.equal(build.status, 0, build.output);

const moved = createFolder(PACKAGE);
fs.cpSync(path.join(source, '.tspages/dist'), path.join(moved, '.tspages/dist'), { recursive: true });

const RECORDER = `import fs from 'node:fs';
  export const load = (url, context, next) => (fs.appendFileSync(new URL('loaded.txt', import.meta.url), url + '\\n'), next(url, context));`;
writeFiles(moved, {
  'recorder.mjs': RECORDER,
  'preload.cjs': `require('node:module').register('./recorder.mjs', require('node:url').pathToFileURL(__filename));
    process.on('exit', () => require('node:fs').appendFileSync(__dirname + '/loaded.txt', Object.keys(require.cache).join('\\n')));`,
});
const server = await serve('start', moved, [], {
  NODE_OPTIONS: `--import ${pathToFileURL(path.join(moved, 'preload.cjs')).href}`,
});
after(() => server.stop());
const get = async (target: string, port = server.port) => (await send(port, target)).body;

test('does not run a configuration whose page settings are literal', () => {
  assert.match(
    build.output,
    /^warning: \/out is a link that leads out .*\n\nBuilt 3 pages, \d+ modules and \d+ static files .*\n$/,
  );
});

test('runs in another folder with no sources and no tspages installed', async () => {
  assert.equal(await get('/run/values'), 'A,3,4,1');
  assert.equal(await get('/'), 'count 1');
  assert.equal(await get('/place.tsp'), path.join(moved, 'webapp'));
  assert.equal(
    await get('/run/place'),
    `${path.join(moved, 'src')} ${pathToFileURL(path.join(moved, 'src/main.ts')).href}`,
  );
});

test('keeps the meaning of cycles, and of computed and optional imports', async () => {
  assert.equal(await get('/run/cycle'), 'afunction');
  assert.equal(await get(`/run/word?of=${encodeURIComponent('é #1')}`), 'odd name');
  assert.equal(await get('/run/optional'), 'absent');
});

test('copies static files, but no sources and nothing that a link would expose', async () => {
  assert.deepEqual(await Promise.all(['/a.txt', '/in', '/.well-known/b.txt'].map((target) => get(target))), [
    'static',
    'static',
    'known',
  ]);
  for (const target of ['/out', '/private', '/.env', '/WEB-INF/secret.txt']) {
    assert.equal((await send(server.port, target)).status, 404, target);
  }
  const names = fs.readdirSync(path.join(moved, '.tspages/dist'), { recursive: true, encoding: 'utf8' });
  assert.deepEqual(
    names.filter((name) => /\.(tspf?|env)$/.test(name) && name.includes('webapp')),
    [],
  );
});

test("the log has the author's lines", async () => {
  await Promise.all([get('/run/fail'), get('/fail.tsp')]);
  await eventually(() => /src\/main.ts:11:13/.test(server.output()) && /webapp\/fail.tsp:2:/.test(server.output()));
});

test('start logs no requests, loads no compiler, and exits with 0 at SIGTERM', async () => {
  assert.equal(await server.stop(), 0);
  assert.doesNotMatch(server.output(), /run\/values/);
  assert.match(server.output(), /destroyed/);
  const loaded = fs.readFileSync(path.join(moved, 'loaded.txt'), 'utf8');
  // The bundler heads each part of a file with the name of its source.
  const code = loaded
    .match(/file:\S+\/dist\/(chunks|cli|runtime|compiler|views)\/\S+\.js/g)!
    .map((url) => fs.readFileSync(new URL(url), 'utf8'));
  const sources = code.flatMap((text) => text.match(/(?<=^\/\/ )\S+\.ts$/gm) ?? []);
  assert.ok(sources.includes('runtime/container/hosts/server.ts'));
  assert.deepEqual(
    sources.filter((source) => source.startsWith('compiler/')),
    [],
  );
  assert.doesNotMatch(loaded, /node_modules\/(esbuild|acorn|chokidar|typescript)\//);
});

test('reports every error with its place, and keeps the last good build', async () => {
  const dir = createFolder({ 'webapp/index.tsp': 'good', 'tspages.config.ts': configWith(), 'src/main.ts': '' });
  await runCli(['build', dir]);
  const listing = () => fs.readdirSync(path.join(dir, '.tspages/dist'), { recursive: true });
  const before = listing();
  writeFiles(dir, {
    'webapp/index.tsp': '\n<c:if test="${true}">',
    'webapp/other.tsp': '${1 +}',
    'webapp/third.tsp': "\n\n<%! import { a } from '../src/absent.ts'; %><%= a %>",
    'src/main.ts':
      "import './gone.ts';\nimport './broken.ts';\nexport { Type } from './types.ts';\nexport { Nope } from 'tspages/mvc';",
    'src/types.ts': 'export type Type = 1;',
    'src/broken.ts': '\nlet = = 1;',
  });
  const { status, output } = await runCli(['build', dir]);
  assert.equal(status, 1);
  for (const place of [
    'webapp/index.tsp:2:1',
    'webapp/other.tsp:1:\\d+',
    'webapp/third.tsp:3:\\d+',
    'src/main.ts:1:8',
    'src/main.ts:3:22',
    'src/main.ts:4:22',
    'src/broken.ts:2:\\d+',
  ]) {
    assert.match(output, new RegExp(`^${place}: error TSP_`, 'm'));
  }
  assert.deepEqual(listing(), before);
});

test('a running server keeps its own build through rebuilds, which is removed once it has stopped', async () => {
  const dir = createFolder({ 'index.tsp': 'page 0', 'a.txt': 'file 0', 'src/private.txt': '' });
  await runCli(['build', dir]);
  const { port, stop } = await serve('start', dir);
  for (const round of [1, 2]) {
    writeFiles(dir, { 'index.tsp': `page ${round}`, 'a.txt': `file ${round}` });
    await runCli(['build', dir]);
  }
  assert.deepEqual([await get('/', port), await get('/a.txt', port)], ['page 0', 'file 0']);
  assert.equal((await send(port, '/src/private.txt')).status, 404);
  await stop();
  await runCli(['build', dir]);
  assert.equal(fs.readdirSync(path.join(dir, '.tspages/dist')).length, 3);
});

test('runs the configuration when only that can tell the page settings', async () => {
  const dir = createFolder({
    'tspages.config.ts': 'setInterval(() => {}, 1000); export default { pages: { escape: Boolean(0) } };',
    'webapp/index.tsp': "${'<b>'}",
  });
  await runCli(['build', dir]);
  const { port, stop } = await serve('start', dir);
  assert.equal(await get('/', port), '<b>');
  await stop();
});

test('a linked package stays a package, unless it is TypeScript', async () => {
  const workspace = createFolder({
    'plain/package.json': '{ "type": "module", "exports": "./main.js" }',
    'plain/main.js': "export { shout as default } from 'shout';",
    ...Object.fromEntries(Object.entries(PACKAGE).map(([name, text]) => [`plain/${name}`, text])),
    'typed/package.json': '{ "exports": "./main.ts" }',
    'typed/main.ts': "export default 'typed' as string;",
    'app/index.tsp': "<%! import shout from 'plain'; import word from 'typed'; %><%= shout(word) %>",
    'app/node_modules/.keep': '',
  });
  const dir = path.join(workspace, 'app');
  for (const name of ['plain', 'typed']) {
    fs.symlinkSync(path.join(workspace, name), path.join(dir, 'node_modules', name), 'junction');
  }
  await runCli(['build', dir]);
  const { port, stop } = await serve('start', dir);
  assert.equal(await get('/', port), 'TYPED');
  await stop();
});

test('a folder scan finds the same controllers in development and in a build', async () => {
  const dir = createFolder({
    'tspages.config.ts': `import { DispatcherServlet } from 'tspages/mvc';
      export default { servlets: [{ name: 'mvc', urlPatterns: ['/'], servlet: new DispatcherServlet({ scan: ['src/web'] }) }] };`,
    'src/web/deep/hello.ts': `import { GetMapping, RestController } from 'tspages/mvc';
      @RestController() export class Hello { @GetMapping('/hello') hello() { return 'hello'; } }`,
    'src/web/script.ts': 'process.exit(1);',
    'webapp/a.txt': '',
  });
  await runCli(['build', dir]);
  for (const command of ['dev', 'start'] as const) {
    const { port, stop } = await serve(command, dir);
    assert.equal(await get('/hello', port), 'hello');
    await stop();
  }
});

test('start refuses a build from another version, or a damaged one', async () => {
  const file = path.join(moved, '.tspages/dist/manifest.json');
  const manifest = JSON.parse(fs.readFileSync(file, 'utf8'));
  const cases: [string, RegExp][] = [
    [JSON.stringify({ ...manifest, version: '0.0.1' }), /made by tspages 0.0.1/],
    [JSON.stringify({ ...manifest, format: 99 }), /format 99/],
    [JSON.stringify({ ...manifest, id: 'gone' }), /incomplete/],
    ['{', /damaged/],
  ];
  for (const [content, message] of cases) {
    fs.writeFileSync(file, content);
    const { status, output } = await runCli(['start', moved, '--host', '127.0.0.1', '--port', '0']);
    assert.match(output, message);
    assert.equal(status, 1);
  }
});
