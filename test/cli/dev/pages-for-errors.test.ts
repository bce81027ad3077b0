import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { createApp, serve } from '../../support/app.ts';
import { send } from '../../support/http.ts';

const dir = createApp({
  'tspages.config.ts': `import { DispatcherServlet, ResponseStatusError, route } from 'tspages/mvc';
    const gone = () => { throw new ResponseStatusError(404); };
    const routes = ['/a', '/b', '/c', '/d', '/e', '/f', '/books', '/books/{id}/edit'].map((path) => route('GET ' + path, [], gone));
    export default { servlets: [{ name: 'mvc', servlet: new DispatcherServlet({ routes }), urlPatterns: ['/'] }] };`,
  'webapp/about.tsp': '',
  'webapp/WEB-INF/secret.tsp': '',
  'webapp/a & b.tsp': '\n<% null.x; %>',
});
const server = await serve('dev', dir, [], { TSPAGES_EDITOR_URL: '' });
after(() => server.stop());
const visit = (target: string, port = server.port) => send(port, target, { headers: { accept: 'text/html' } });
const firstUnder = (heading: string, html: string) =>
  new RegExp(`${heading}</h2>\\s*<ol>\\s*<li>(.*?)</li>`)
    .exec(html)?.[1]!
    .replace(/<span.*|<[^>]*>/g, '')
    .trim();

test('a 404 lists the nearest routes and public pages', async () => {
  const { status, body } = await visit('/book/17/edit');
  assert.equal(status, 404);
  assert.equal(firstUnder('Nearest routes', body), 'GET /books/{id}/edit');
  assert.doesNotMatch(body, /secret/);
  assert.equal(firstUnder('Nearest pages', (await visit('/abuot.tsp')).body), 'GET /about.tsp');
  assert.doesNotMatch((await visit('/%3Cb%3E')).body, /<b>/);
});

test("a handler's own 404 suggests nothing", async () => {
  const { status, body } = await visit('/books');
  assert.equal(status, 404);
  assert.doesNotMatch(body, /Nearest/);
});

test('the place of an error opens the editor that the environment names', async (t) => {
  const file = `${pathToFileURL(dir).pathname}/webapp/a%20%26%20b.tsp`;
  assert.match(
    (await visit('/a%20&%20b.tsp')).body.replace(file, 'FILE'),
    /<figcaption><a href="vscode:\/\/fileFILE:2:/,
  );
  const other = await serve('dev', dir, [], { TSPAGES_EDITOR_URL: 'idea://open?file={file}&line={line}' });
  t.after(() => other.stop());
  assert.ok((await visit('/a%20&%20b.tsp', other.port)).body.includes(`"idea://open?file=${file}&amp;line=2"`));
});
