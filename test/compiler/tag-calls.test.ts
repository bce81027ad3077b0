import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { buildStandalone, createApp, runCli, serve, writeFiles } from '../support/app.ts';
import { send } from '../support/http.ts';
import { failureOf, render, TAGS } from '../support/pages.ts';

const CARD =
  '<%@ attribute name="wide" type="boolean" %><%@ attribute name="foot" fragment="true" %>' +
  '[${wide ? 1 : 0}|<jsp:doBody/>|<jsp:invoke fragment="foot"/>]';
const call = (page: string) => ({ 'tags/card.tag': CARD, 'page.tsp': TAGS + page });

test('a bare attribute is true', async () => {
  assert.equal(await render(call('<t:card wide/><t:card wide >a</t:card><t:card/>')), '[1||][1|a|][0||]');
});

test("a library's tag gets a bare attribute as a boolean", async () => {
  const files = {
    'lib.ts': 'export const kind = ({ wide }) => typeof wide + wide;',
    'page.tsp': '<%@ taglib prefix="l" uri="./lib.ts" %><l:kind wide/>',
  };
  assert.equal(await render(files), 'booleantrue');
});

test('a forgotten value or quote is still an error', async () => {
  const form = '<%@ taglib prefix="form" uri="http://www.springframework.org/tags/form" %>';
  for (const page of ['<c:if test>a</c:if>', '<t:card wide=true/>', '<%@ page session %>', `${form}<form:input path/>`])
    assert.equal((await failureOf(call(page))).code, 'TSP_UNQUOTED_ATTRIBUTE', page);
});

test('what stands beside a named slot is the body', async () => {
  const foot = '<jsp:attribute name="foot">${n}</jsp:attribute>';
  assert.equal(
    await render(call(`<t:card>a \${n}${foot} b</t:card><t:card>\n${foot}\n</t:card>`), { n: 2 }),
    '[0|a 2 b|2][0||2]',
  );
  assert.equal((await failureOf(call('<t:card>a<jsp:body>b</jsp:body></t:card>'))).code, 'TSP_MISPLACED');
});

test('tagdir names a package, which is checked, seen anew by dev, and built in', async (t) => {
  const kit = 'node_modules/.store/kit/node_modules/@acme/kit';
  const dir = createApp({
    [`${kit}/package.json`]: '{ "name": "@acme/kit", "type": "module", "exports": {} }',
    [`${kit}/shout.ts`]: 'export const shout = (text: string) => `${text}!`;',
    [`${kit}/tags/top.tspf`]: '<%@ taglib prefix="p" tagdir="parts" %>',
    [`${kit}/tags/parts/icon.tag`]: '*',
    [`${kit}/tags/badge.tag`]:
      `<%@ include file="top.tspf" %><%! import { shout } from '../shout.ts'; %>` +
      '<%@ attribute name="count" type="number" required="true" %><p:icon/>${shout(count += "")}',
    'webapp/index.tsp': '<%@ taglib prefix="k" tagdir="@acme/kit/tags" %><k:badge count="${2}"/>',
  });
  fs.mkdirSync(path.join(dir, 'node_modules/@acme'));
  fs.symlinkSync(path.join(dir, kit), path.join(dir, 'node_modules/@acme/kit'), 'junction');
  const checked = await runCli(['check', dir]);
  assert.equal(checked.status, 0, checked.output);

  const dev = await serve('dev', dir);
  t.after(() => dev.stop());
  assert.equal((await send(dev.port, '/')).body, '*2!');
  writeFiles(dir, { [`${kit}/tags/parts/icon.tag`]: '+' });
  assert.equal((await send(dev.port, '/')).body, '+2!');

  const built = await serve('standalone', await buildStandalone(dir));
  t.after(() => built.stop());
  assert.equal((await send(built.port, '/')).body, '+2!');

  writeFiles(dir, { 'webapp/index.tsp': '<%@ taglib prefix="k" tagdir="@acme/kit/tags" %><k:badge count="${[]}"/>' });
  assert.match((await runCli(['check', dir])).output, /webapp\/index\.tsp:1:\d+: error TS/);
});

test('a folder beside the page wins over a package of its name', async () => {
  const files = {
    'node_modules/kit/a.tag': 'package',
    'kit/a.tag': 'folder',
    'page.tsp': '<%@ taglib prefix="k" tagdir="kit" %><k:a/>',
  };
  assert.equal(await render(files), 'folder');
});
