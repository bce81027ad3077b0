import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { familyOf } from '../../../runtime/page/el/families.ts';
import { Optional, Stream } from '../../../runtime/page/el/stream.ts';
import { bytesByName, type Case } from '../../conformance/play.ts';
import { createFolder, projectRoot, runCli, writeFiles } from '../../support/app.ts';
import { check } from './support.ts';

test('checks a bare folder with nothing installed, and leaves nothing in it', async () => {
  const { dir, status, output, assertMarked } = await check({
    'index.tsp': `<%! import os from 'node:os'; import { raw as trusted } from 'tspages'; import data from './src/data.json'; %>\r
é😀 <%= trusted(os.‸hostnam()) %> <%= data.‸nme %>`,
    'src/data.json': '{ "name": "x" }',
    'src/a.ts': `\ufeff// é😀\nimport { b } from './b';\nexport const a: string = await b(‸1);\nexport function f(‸x) { return x; }`,
    'src/b.ts': 'export const b = async (text: string) => text;',
  });
  assertMarked();
  assert.equal(status, 1);
  assert.match(output, /\n> 2 \| é😀 <%= trusted\(os\.hostnam\(\)\).*\n +\| +\^{7}\n/);
  assert.match(output, /Checked 1 page and 0 tag files in .*: 4 errors\./);
  assert.deepEqual(fs.readdirSync(dir).sort(), ['index.tsp', 'src']);
});

test('passes an empty folder', async () => {
  assert.match((await check({})).output, /^Checked 0 pages .* no errors\.\n$/);
});

test('follows tsconfig.json, with comments, extends, paths and exclude', async () => {
  const { assertMarked } = await check({
    'tsconfig.json': `{ /* ours */ "extends": "./config/base.json", "include": ["src", "scripts"], "exclude": ["src/browser"], }`,
    'config/base.json': JSON.stringify({
      compilerOptions: {
        strict: false,
        noUnusedLocals: true,
        rootDir: '../src',
        outDir: '../out',
        paths: { '@/*': ['../src/*'] },
      },
    }),
    'src/a.ts': 'export function f(x) { return x; }\nexport interface A { n: number }',
    'src/browser/b.ts': 'window.nothing.here;',
    'scripts/c.ts': 'export const ‸c: number = "";',
    'tspages.config.ts': "import { defineApp } from 'tspages';\nexport default defineApp({ ‸contextPth: '' });",
    'webapp/a.tsp': `<%! import type { A } from '@/a'; %><%@ model { a: A; list: A[]; idle?: A } %><% const used = 1, ‸unused = 2; %>
      \${used} \${a.‸m} \${list.stream().map(x -> 1)} <c:forEach var="each" items="\${list}" varStatus="s">\${each.‸m}</c:forEach>`,
  });
  assertMarked();
});

test('reports a faulty tsconfig.json', async () => {
  const { assertMarked, status } = await check({ 'tsconfig.json': '{ "compilerOptions": { ‸"strct": true } }' });
  assertMarked();
  assert.equal(status, 1);
});

test('reports compile errors, syntax errors and type errors all at once', async () => {
  const { assertMarked, within } = await check({
    'tspages.config.ts': `export default { pages: { locale: process.env.LANG, taglibs: { 'urn:mine': './src/mine.ts' } } };`,
    'src/mine.ts': 'export const twice = (n: number) => n * 2;',
    'src/unparsed.ts': 'const a = ‸;',
    'webapp/a.tsp': '‸<c:foreach/>',
    'webapp/WEB-INF/tags/a.tag': '<%@ attribute name="a" type="‸Array<" %>',
    'webapp/b.tsp': `<%@ taglib prefix="m" uri="urn:mine" %>\${m:twice(‸'x')}`,
    'webapp/c.tsp': '<%@ page import="java.util.*" %><%! import { x } from ‸"./missing.ts"; %>',
  });
  assertMarked();
  assert.match(within('webapp/c.tsp')[0]!.text, /warning TSP_IGNORED/);
});

test('only warns of a page that fails alone but is included, and of a name for the browser', async () => {
  const { status, reports } = await check({
    'a.jsp': '<% const title = "x"; %><%@ include file="head.jsp" %><script>`${forBrowser}`</script>',
    'head.jsp': '<%= title %>',
  });
  assert.deepEqual(
    reports.map(({ place, severity }) => `${place} ${severity}`),
    ['a.jsp:1:66 warning', 'head.jsp:1:5 warning'],
  );
  assert.equal(status, 0);
});

test('warns of a page that is too long for TypeScript', async () => {
  const branches = '<c:if test="${n > 1}">${n}</c:if><c:forEach begin="1" end="2"/>'.repeat(2500);
  const { output } = await check({ 'a.tsp': `<%@ model { n: number } %>${branches}<%= n %>` });
  assert.match(output, /^a\.tsp:1:1: warning TS2563: This has too many branches/);
});

test('knows every method that EL has at run time', async () => {
  const samples = Object.entries({
    string: '',
    number: 1,
    boolean: true,
    'string[]': [],
    'Set<1>': new Set(),
    'Map<1, 1>': new Map(),
    'Record<string, 1>': {},
    Date: new Date(),
    Error: new Error(),
    'Intl.Locale': new Intl.Locale('en'),
    'Iterable<1>': [].values(),
  });
  const methodsOf = ({ prototype }: { prototype: object }) => Object.getOwnPropertyNames(prototype).slice(1);
  const calls = [
    ...samples.flatMap(([, value], index) => [...familyOf(value).java.keys()].map((name) => `v${index}.${name}()`)),
    ...methodsOf(Stream).map((name) => `v3.stream().${name}()`),
    ...methodsOf(Optional)
      .filter((name) => name !== 'toJSON')
      .map((name) => `v3.stream().findFirst().${name}()`),
  ];
  const model = samples.map(([type], index) => `v${index}: ${type}`).join('; ');
  const { reports } = await check({
    'a.tsp': `<%@ model { ${model} } %>${calls.map((call) => `\n\${${call}}`).join('')}\${v0.nope()}`,
  });
  const unknown = reports.flatMap(({ text }) => /Property '(\w+)' does not exist|not callable/.exec(text)?.[0] ?? []);
  assert.deepEqual(unknown, ["Property 'nope' does not exist"]);
});

test('raises no alarm in the pages that run as they do on Tomcat', async () => {
  const folder = path.join(projectRoot, 'test/conformance');
  const dir = createFolder();
  fs.cpSync(path.join(folder, 'apps/pages'), dir, { recursive: true });
  for (const name of fs.readdirSync(path.join(folder, 'cases'))) {
    const { app, cases } = JSON.parse(fs.readFileSync(path.join(folder, 'cases', name), 'utf8')) as {
      app: string;
      cases: Case[];
    };
    const sound = cases.filter(
      ({ broken, steps }) => !broken && steps.every(({ expect }) => Number(expect.status) < 500),
    );
    if (app === 'pages') writeFiles(path.join(dir, 'webapp'), bytesByName(sound.map((each) => each.files)));
  }
  const { output } = await runCli(['check', dir]);
  // These pages add text that is no number, and catch the error.
  const alarms = output
    .split('\n')
    .filter((line) => / error /.test(line) && !/^\S+number-text\.tsp.*Expected a number/.test(line));
  assert.deepEqual(
    alarms.filter((line) => !/^[> ] /.test(line)),
    [],
  );
  assert.match(output, /Checked \d{3} pages/);
});
