import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { test } from 'node:test';
import { compile } from 'tspages/compiler';
import { createApp, install, projectRoot, runCli, serve, writeFiles } from '../support/app.ts';
import { send } from '../support/http.ts';
import { render } from '../support/pages.ts';
import { DOCS, examplesOf } from './pages.ts';

const tutorial = DOCS.find(({ name }) => name === 'docs/tutorial.md')!;
const examples = DOCS.filter((doc) => doc !== tutorial).flatMap(({ name, text }) =>
  examplesOf(text).map((example) => ({ ...example, name: `${path.basename(name, '.md')}-${example.line}` })),
);

const createAppWithPackages = (files: Record<string, string>, packages: string[]) =>
  install(createApp(files), ...packages);

test('the TypeScript examples type-check', () => {
  const files = examples.filter(({ language }) => language === 'ts').map(({ name, code }) => [`${name}.ts`, code]);
  assert.ok(files.length > 20);
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: 'nodenext',
    target: 'es2023',
    skipLibCheck: true,
    types: ['node'],
    moduleDetection: 'force',
    allowImportingTsExtensions: true,
  };
  const dir = createAppWithPackages(
    { ...Object.fromEntries(files), 'tsconfig.json': JSON.stringify({ compilerOptions }) },
    ['zod', '@types', '@redis', 'esbuild', 'postcss', '@tailwindcss', 'hono', 'express-rate-limit'],
  );
  const tsc = path.join(projectRoot, 'node_modules/typescript/lib/tsc.js');
  const { status, stdout } = spawnSync(process.execPath, [tsc, '--project', dir], { encoding: 'utf8', cwd: dir });
  assert.equal(status, 0, stdout);
});

test('the page examples compile', () => {
  const pages = examples.filter(({ language }) => language === 'jsp');
  assert.ok(pages.length > 20);
  const dir = createApp({
    'webapp/WEB-INF/parts/header.tspf': '',
    'webapp/WEB-INF/tags/layout.tag': pages.find(({ code }) => code.includes('<jsp:invoke fragment="head"'))!.code,
    'src/tags.ts': examples.find(({ code }) => code.includes('export const iconLink'))!.code,
  });
  const failures = pages.flatMap(({ name, code }) => {
    const extension = /<%@ (attribute|tag|variable) |<[jt]sp:doBody/.test(code) ? 'tag' : 'tsp';
    try {
      compile({ path: `${name}.${extension}`, text: code }, { dir, documentRoot: path.join(dir, 'webapp') });
      return [];
    } catch (error) {
      return [`${name}: ${String(error)}`];
    }
  });
  assert.deepEqual(failures, []);
});

test('the examples that show output give that output', async () => {
  const outputs = examples.filter(({ language }) => language === 'text' || language === 'html');
  const shown = outputs.filter((output) => examples[examples.indexOf(output) - 1]?.language === 'jsp');
  assert.ok(shown.length > 5);
  for (const output of shown) {
    const { file, code } = examples[examples.indexOf(output) - 1]!;
    if (output.note === 'check') {
      const checked = await runCli(['check', createApp({ [file!]: code })]);
      assert.ok(checked.output.includes(output.code), checked.output);
    } else {
      assert.match(output.note ?? '', /^model: /, `${output.name} needs <!-- model: {…} --> above it`);
      assert.equal(await render(code, JSON.parse(output.note!.slice('model: '.length))), output.code, output.name);
    }
  }
});

test('the number patterns give what their table says', async () => {
  const { text } = DOCS.find(({ name }) => name === 'docs/formatting.md')!;
  const rows = [...text.matchAll(/`([^`]+)` +\| (-?[\d.]+) +\| `([^`]+)` +\|$/gm)];
  assert.equal(rows.length, 7);
  for (const [, pattern, value, expected] of rows)
    assert.equal(await render(`<fmt:formatNumber value="${value}" pattern="${pattern}"/>`), expected);
});

test('the tutorial does what it says', async (t) => {
  const files = Object.fromEntries(examplesOf(tutorial.text).flatMap(({ file, code }) => (file ? [[file, code]] : [])));
  const dir = createAppWithPackages(files, ['zod']);
  for (const command of ['check', 'build']) {
    const { status, output } = await runCli([command, dir]);
    assert.equal(status, 0, output);
  }

  // Under this runner's variable, a nested one would not run its tests.
  const env = { ...process.env, NODE_TEST_CONTEXT: undefined };
  const tests = spawnSync(process.execPath, ['--import', 'tspages/register', '--test', 'test/books.test.ts'], {
    cwd: dir,
    env,
    encoding: 'utf8',
  });
  assert.match(tests.stdout, /pass 1\b/, tests.stdout + tests.stderr);

  const server = await serve('start', dir);
  t.after(() => server.stop());
  assert.equal((await send(server.port, '/hello.tsp?name=%3Cb%3E')).body, '<p>Hello, &lt;b&gt;!</p>\n');
  const jar = new Map<string, string>();
  const token = /name="_csrf" value="(.*?)"/.exec((await send(server.port, '/', { jar })).body)![1]!;
  const headers = { 'content-type': 'application/x-www-form-urlencoded' };
  const body = `title=Emma&pages=many&_csrf=${encodeURIComponent(token)}`;
  assert.match(
    (await send(server.port, '/', { method: 'POST', jar, headers, body })).body,
    /value="many"[^]*Enter a number/,
  );

  const view = 'webapp/WEB-INF/pages/books.tsp';
  writeFiles(dir, { [view]: files[view]!.replace('book.title', 'book.titel') });
  assert.match((await runCli(['check', dir])).output, /books\.tsp:9:18/);
});
