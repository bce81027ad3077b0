import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import path from 'node:path';
import { after, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { createProtocolConnection } from 'vscode-languageserver/node.js';
import { createApp, eventually, projectRoot } from '../support/app.ts';

const dir = createApp({
  'tspages.config.ts': `import { InternalResourceViewResolver } from 'tspages/views';
    new InternalResourceViewResolver({ prefix: '/WEB-INF/', suffix: '.tsp' });
    export default { pages: { preludes: ['/WEB-INF/top.tspf'] } };`,
  'webapp/WEB-INF/top.tspf': '<%@ taglib prefix="ui" tagdir="/WEB-INF/tags" %>',
  'webapp/WEB-INF/list.tsp': '',
  'webapp/WEB-INF/tags/card.tag':
    '<%@ attribute name="title" required="true" %><%@ attribute name="size" type="number" %>',
  'webapp/WEB-INF/i18n/messages.properties': '# Greetings\nhello=Hello',
});
const child = spawn(process.execPath, [path.join(projectRoot, 'dist/cli/bin.js'), 'lsp', '--stdio']);
const connection = createProtocolConnection(child.stdout, child.stdin);
after(() => (connection.dispose(), child.kill()));
const diagnostics = new Map();
connection.onNotification('textDocument/publishDiagnostics', (params) =>
  diagnostics.set(params.uri, params.diagnostics),
);
connection.listen();
await connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });

let opened = 0;
async function open(text: string, name = `webapp/p${opened++}.tsp`) {
  const { href: uri } = pathToFileURL(path.join(dir, name));
  await connection.sendNotification('textDocument/didOpen', {
    textDocument: { uri, languageId: 'tspages', version: 1, text },
  });
  return uri;
}

/** Asks at the `|`. */
async function ask(method: string, text: string, name?: string) {
  const uri = await open(text.replace('|', ''), name);
  return connection.sendRequest(`textDocument/${method}`, {
    textDocument: { uri },
    position: { line: 0, character: text.indexOf('|') },
  });
}
const labels = async (text: string) => (await ask('completion', text)).map(({ label }) => label);
const targets = async (text: string, name?: string) =>
  (await ask('definition', text, name)).map(({ uri, range }) => `${path.basename(uri)}:${range.start.line}`);

test('completes HTML, tags, attributes, keys and end tags, in a page that does not compile', async () => {
  const all = await labels('<c:if><|');
  for (const name of ['div', 'ui:card', 'c:forEach']) assert.ok(all.includes(name), name);
  assert.deepEqual(await labels('<ui:card title="a > b" |'), ['size']);
  assert.deepEqual(await labels('<fmt:message key="h|"/>'), ['hello']);
  assert.ok((await labels('<a |')).includes('href'));
  assert.ok((await labels('<c:if test="${a < b}"><% if (a <b) {} %></|')).includes('/c:if'));
  assert.deepEqual(await labels('<% a <| %>'), []);
});

test('explains HTML, tags and keys', async () => {
  assert.match((await ask('hover', '<ui:ca|rd/>')).contents.value, /title: required[^]*size: optional, number/);
  assert.equal((await ask('hover', '<fmt:message key="he|llo"/>')).contents.value, 'messages.properties: Hello');
  assert.match((await ask('hover', '<t|able></table>')).contents.value, /table/);
});

test('jumps to includes, tag files, messages and views', async () => {
  assert.deepEqual(await targets('<%@ include file="WEB-INF/t|op.tspf" %>'), ['top.tspf:0']);
  assert.deepEqual(await targets('<jsp:include page="/WEB-INF/li|st.tsp?a=1"/>'), ['list.tsp:0']);
  assert.deepEqual(await targets('<ui:c|ard/>'), ['card.tag:0']);
  assert.deepEqual(await targets('<fmt:message key="|hello"/>'), ['messages.properties:1']);
  assert.deepEqual(await targets("view('li|st#row')", 'src/a.ts'), ['list.tsp:0']);
});

test('pushes errors and warnings, and takes them back', async () => {
  const uri = await open('\n<ui:card/>');
  const shown = () =>
    diagnostics
      .get(uri)
      ?.map(({ code, severity, range }) => `${code} ${severity} ${range.start.line}`)
      .join();
  await eventually(() => shown() === 'TSP_MISSING_ATTRIBUTE 1 1', 'the error', 10_000);
  for (const [text, expected] of [
    ['<a href="/none">', 'TSP_DEAD_LINK 2 0'],
    ['', ''],
  ]) {
    await connection.sendNotification('textDocument/didChange', {
      textDocument: { uri, version: ++opened },
      contentChanges: [{ text }],
    });
    await eventually(() => shown() === expected, expected, 10_000);
  }
});

test('closes a tag when its > is typed, unless it is empty, closed or code', async () => {
  const closing = async (text: string) => (await ask('onTypeFormatting', text)).map(({ newText }) => newText).join();
  assert.equal(await closing('<p><c:if test="${a > b}">|</p>'), '</c:if>');
  assert.equal(await closing('<div class="${a}">|'), '</div>');
  for (const text of ['<br>|', '<ui:card/>|', '<p>|</p>', '<jsp:doBody>|', '<p><% a %>|', '<p>${a >|', '<% f<b>| %>'])
    assert.equal(await closing(text), '', text);
});
