// The container's rules about pages, from the sources and from a build that has none.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { createServer } from 'tspages';
import { createApp, runCli } from '../../support/app.ts';
import { send } from '../../support/http.ts';

const dir = createApp({
  'tspages.config.ts': `
    import { defineApp } from 'tspages';
    import { Controller, DispatcherServlet, GetMapping, ResponseBody } from 'tspages/mvc';

    @Controller()
    class Home {
      @GetMapping('/') @ResponseBody() home() { return 'controller'; }
    }

    export default defineApp({
      servlets: [{ name: 'dispatcher', urlPatterns: ['/'], servlet: new DispatcherServlet({ controllers: [Home] }) }],
      filters: [{
        name: 'guard',
        urlPatterns: ['/admin/index.tsp'],
        filter: { doFilter: (_request, response) => response.sendError(403) },
      }],
    });`,
  'webapp/index.tsp': 'welcome',
  'webapp/docs/index.tsp': '${pageContext.request.requestURI} ${pageContext.request.servletPath}',
  'webapp/admin/index.tsp': 'admin',
  'webapp/show.tsp': '<jsp:include page="/docs/WEB-INF/index.tsp"/>',
  'webapp/docs/WEB-INF/index.tsp': 'private',
  'webapp/WEB-INF/view.tsp': 'private',
  'webapp/.drafts/index.tsp': 'private',
  'webapp/node_modules/x/index.tsp': 'private',
});
fs.symlinkSync('WEB-INF', path.join(dir, 'webapp/linked'));

for (const build of [false, true]) {
  test(`welcome pages are found and private pages refused, from ${build ? 'a build' : 'the sources'}`, async (t) => {
    if (build) {
      const { status, output } = await runCli(['build', dir]);
      assert.equal(status, 0, output);
      fs.rmSync(path.join(dir, 'webapp'), { recursive: true });
    }
    const server = await createServer({ dir, build, host: '127.0.0.1', port: 0 });
    t.after(() => server.close());
    const { port } = (await server.listen())[0]!;

    assert.equal((await send(port, '/')).body, 'controller');
    assert.equal((await send(port, '/docs/')).body, '/docs/ /docs/index.tsp');
    assert.equal((await send(port, '/docs')).headers.location, '/docs/');
    assert.equal((await send(port, '/admin/')).status, 403);
    assert.equal((await send(port, '/show.tsp')).body, 'private');
    const folders = ['/docs/WEB-INF', '/.drafts', '/node_modules/x'];
    const targets = [
      ...folders.flatMap((folder) => [folder, `${folder}/`, `${folder}/index.tsp`]),
      ...(build ? [] : ['/linked/view.tsp']),
    ];
    for (const target of targets) assert.equal((await send(port, target)).status, 404, target);
  });
}
