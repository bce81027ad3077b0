import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import {
  buildStandalone,
  createApp,
  createFolder,
  eventually,
  install,
  projectRoot,
  runCli,
  serve,
  writeFiles,
} from '../support/app.ts';
import { configWith } from '../support/cli-fixtures.ts';
import { send } from '../support/http.ts';
import { shapes } from './shapes.ts';

const CONFIG = `import { defineApp, type HttpServletRequest, type HttpServletResponse } from 'tspages';
import * as main from './src/main.ts';
const answer: (request: HttpServletRequest, response: HttpServletResponse) => unknown = main.answer;
export default defineApp({
  servlets: [{ name: 'main', urlPatterns: ['/answer'], servlet: {
    async service(request, response) {
      const text = await answer(request, response);
      if (text) response.getWriter().print(text);
    },
  } }],
});`;

for (const [name, shape] of Object.entries(shapes)) {
  test(`${name}: passes check, and answers alike under dev, from a build and standalone`, async () => {
    const root = createFolder({ 'package.json': '{ "type": "module" }', ...shape.files });
    const dir = path.join(root, shape.app ?? '');
    shape.prepare?.(root);
    writeFiles(dir, { 'tspages.config.ts': CONFIG, 'webapp/index.tsp': 'home' });
    fs.symlinkSync(projectRoot, path.join(install(dir, '@types/node'), 'node_modules/tspages'), 'junction');
    const checked = await runCli(['check', dir]);
    assert.equal(checked.status, 0, checked.output);

    const out = await buildStandalone(dir);
    for (const mode of ['dev', 'start', 'standalone'] as const) {
      if (mode === 'standalone') fs.rmSync(root, { recursive: true });
      const server = await serve(mode, mode === 'standalone' ? out : dir);
      const { body } = await send(server.port, '/answer');
      await server.stop();
      assert.equal(body, shape.expected, `${mode}: ${server.output()}`);
    }
  });
}

test('a broken tsconfig.json and a source that is not UTF-8 are named (TSP_TSCONFIG, TSP_SOURCE_ENCODING)', async () => {
  const app = (files) => createApp({ 'tspages.config.ts': configWith(), ...files });
  const broken = await runCli([
    'build',
    app({ 'tsconfig.json': '{ "compilerOptions": {', 'src/main.ts': "export * from '@/a';" }),
  ]);
  assert.equal(broken.status, 1);
  assert.match(broken.output, /tsconfig\.json cannot be read/);
  const garbled = await runCli(['build', app({ 'src/main.ts': Buffer.from("export const a = 'Müller';", 'latin1') })]);
  assert.equal(garbled.status, 1);
  assert.match(garbled.output, /is not UTF-8/);
  assert.match(garbled.output, /main\.ts:1/);
});

test('dev sees an edit to a file that a CommonJS module requires', async (t) => {
  const dir = createApp({
    'tspages.config.ts': configWith(),
    'src/main.ts': "import legacy from './legacy.cjs';\nexport const word = () => legacy.word;",
    'src/legacy.cjs': "module.exports = require('./inner.cjs');",
    'src/inner.cjs': "exports.word = 'one';",
  });
  const server = await serve('dev', dir);
  t.after(() => server.stop());
  assert.equal((await send(server.port, '/run/word')).body, 'one');
  writeFiles(dir, { 'src/inner.cjs': "exports.word = 'second';" });
  await eventually(async () => (await send(server.port, '/run/word')).body === 'second');
});

test('a build whose package has gone says so at the start (TSP_BUILD_NEEDS_FILE)', async () => {
  const root = createFolder({
    'core/package.json': '{ "name": "core", "type": "module", "exports": "./index.ts" }',
    'core/index.ts': "export { word } from 'inner';",
    'core/node_modules/inner/package.json': '{ "name": "inner", "type": "module", "exports": "./index.js" }',
    'core/node_modules/inner/index.js': 'export const word = () => 1;',
  });
  const dir = createApp({ 'tspages.config.ts': configWith(), 'src/main.ts': "export * from 'core';" });
  fs.symlinkSync(path.join(root, 'core'), path.join(dir, 'node_modules/core'), 'junction');
  assert.equal((await runCli(['build', dir])).status, 0);
  fs.rmSync(path.join(root, 'core/node_modules'), { recursive: true });
  await assert.rejects(serve('start', dir), /inner.index\.js, which is missing/);
});
