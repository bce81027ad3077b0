import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { createFolder, projectRoot } from '../../support/app.ts';
import { bundled } from '../../support/bundle.ts';

const loaderUrl = bundled('app/modules/source-modules.ts');
const { sourceModules } = await import(loaderUrl);

const dir = createFolder({
  'tsconfig.json': `{ // a comment, and "a // string"
    "extends": "./base.json", "compilerOptions": { "strict": true, }, }`,
  'base.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
  'node_modules/shout/package.json': '{ "name": "shout", "main": "main.js" }',
  'node_modules/shout/main.js': 'exports.shout = (text) => text.toUpperCase();',
  'src/state.ts': 'export const state: object = await Promise.resolve({});',
  'src/nested/index.ts': "export { state } from '../state';",
  'src/data.json': '{ "size": 3 }',
  'src/legacy.js': "module.exports = require('./data.json').size;",
  'src/spellings.ts': `
    import { state as a } from './state.ts';
    import { state as b } from './state.js';
    import { state as c } from './nested';
    import { state as d } from '@/state';
    import plain from './data.json';
    import attributed from './data.json' with { type: 'json' };
    import manifest from 'shout/package.json';
    import legacy from './legacy.js';
    import { shout } from 'shout';
    export const states = [a, b, c, d];
    export const values = [plain.size, attributed === plain, legacy, shout(manifest.name)];`,
  'src/decorated.ts': `
    export const kinds: string[] = [];
    const note = (_: unknown, context: DecoratorContext) => void kinds.push(context.kind);
    @note
    export class Shop { @note open() {} }`,
  'src/throws.ts': 'type A = 1;\ninterface B {}\n\nexport function fail() {\n  throw new Error("no");\n}',
  'src/broken.ts': 'const fine = 1;\nconst é = ;',
  'src/uses-broken.ts': "import './broken.ts';",
  'src/uses-missing.ts': "\nimport './missing.ts';",
  'src/uses-no-export.ts': "\n\nexport { absent } from './state.ts';",
  'src/own.ts': "export const url = import.meta.resolve('tspages/package.json');",
});
const modules = sourceModules(dir);

test('a module is one instance however it is spelled', async () => {
  const { state } = await modules.import('./src/state');
  const { states } = await modules.import('./src/spellings.ts');
  assert.equal(states.filter((each) => each === state).length, 4);
});

test('imports JSON, CommonJS and packages', async () => {
  assert.deepEqual((await modules.import('./src/spellings.js')).values, [3, true, 3, 'SHOUT']);
  assert.equal((await modules.import('shout')).shout('a'), 'A');
});

test('decorators are standard by default', async () => {
  assert.deepEqual((await modules.import('./src/decorated.ts')).kinds, ['method', 'class']);
});

test('tspages resolves to the running copy with no install', async () => {
  assert.equal((await modules.import('./src/own.ts')).url, pathToFileURL(path.join(projectRoot, 'package.json')).href);
});

test("a stack trace has the author's line", async () => {
  const { fail } = await modules.import('./src/throws.ts');
  assert.throws(fail, (error: Error) => error.stack!.includes(`${path.join(dir, 'src/throws.ts')}:5:9`));
});

test('a syntax error, a missing module or a missing export is one located error', async () => {
  const broken = { code: 'TSP_SOURCE_SYNTAX', file: path.join(dir, 'src/broken.ts'), line: 2, column: 11 };
  await assert.rejects(modules.import('./src/uses-broken.ts'), broken);
  const missing = { code: 'TSP_MODULE_NOT_FOUND', file: path.join(dir, 'src/uses-missing.ts'), line: 2, column: 8 };
  await assert.rejects(modules.import('./src/uses-missing.ts'), missing);
  const noExport = { code: 'TSP_EXPORT_NOT_FOUND', file: path.join(dir, 'src/uses-no-export.ts'), line: 3 };
  await assert.rejects(modules.import('./src/uses-no-export.ts'), noExport);
  await assert.rejects(modules.import('tspages/absent'), { code: 'TSP_MODULE_NOT_FOUND' });
  await assert.rejects(modules.import('absent'), /Cannot find the package 'absent'/);
});

test('a scan lists only modules with a decorated class', () => {
  assert.deepEqual(modules.list('src'), ['./src/decorated.ts']);
  assert.deepEqual(modules.list('nowhere'), []);
});

for (const type of ['module', 'commonjs']) {
  test(`shares instances with a ${type} host that runs under tsx`, () => {
    const host = createFolder({
      'package.json': JSON.stringify({ type }),
      'state.ts': 'export const state: object = {};',
      'main.ts': `
        import { state } from './state.ts';
        import(${JSON.stringify(loaderUrl)})
          .then(({ sourceModules }) => sourceModules(process.cwd()).import('./state.ts'))
          .then((module) => console.log(module.state === state));`,
    });
    const args = ['--import', import.meta.resolve('tsx'), 'main.ts'];
    const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: host, encoding: 'utf8' });
    assert.equal(stdout + stderr, 'true\n');
  });
}
