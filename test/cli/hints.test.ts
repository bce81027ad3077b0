import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createApp, runCli, serve } from '../support/app.ts';
import { send } from '../support/http.ts';

const appWith = (options: string) =>
  createApp({
    'webapp/list.tsp': '<ul></ul>',
    'tspages.config.ts': `import { DispatcherServlet, route } from 'tspages/mvc';
      import { InternalResourceViewResolver } from 'tspages/views';
      const servlet = new DispatcherServlet(${options});
      export default { servlets: [{ name: 'dispatcher', servlet, urlPatterns: ['/'] }] };`,
  });

test("dev says what stands for Express's members, and why a fragment is 404", async (t) => {
  const dir = appWith(`{ routes: [
    route('/render', (req, res) => res.render('list')),
    route('/body', (request) => request.body.title),
    route('/other', (req, res) => res.json(missing)),
    route('/fragment', () => 'list#rows'),
  ], viewResolvers: [new InternalResourceViewResolver({ suffix: '.tsp' })] }`);
  const server = await serve('dev', dir);
  t.after(() => server.stop());
  const bodyOf = async (path: string) => (await send(server.port, path)).body;
  assert.match(await bodyOf('/render'), /res\.render is Express's\. Return view\(name, model\)/);
  assert.match(await bodyOf('/body'), /request\.body is Express's\. Read a form/);
  assert.doesNotMatch(await bodyOf('/other'), /Express's/);
  assert.match(await bodyOf('/fragment'), /list\.tsp has no .*fragment/);
});

test('a misused decorator is reported within its file', async () => {
  const dir = createApp({
    'webapp/a.txt': '',
    'tspages.config.ts': `import './src/books.ts';\nexport default {};`,
    'src/books.ts': `import { Controller } from 'tspages/mvc';\n@Controller\nexport class Books {}`,
  });
  await runCli(['build', dir]);
  assert.match(
    (await runCli(['start', dir, '--port', '0'])).output,
    /src\/books\.ts:[23]:\d+: error TSP_DECORATOR_MISUSED/,
  );
});
