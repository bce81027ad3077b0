// Code runs several times as slowly at its first use, so a spare process serves itself a request while it waits.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import http, { type IncomingMessage } from 'node:http';
import { text } from 'node:stream/consumers';
import { compileSamplePage } from '../../compiler/load/sample-page.ts';
import { Server } from '../../runtime/container/hosts/server.ts';
import { Controller, DispatcherServlet, GetMapping, view } from '../../runtime/mvc/index.ts';
import { CsrfFilter } from '../../runtime/security/csrf-filter.ts';
import { SILENT } from '../../runtime/support/logger.ts';
import { builtFile } from '../../runtime/support/package.ts';
import { InternalResourceViewResolver } from '../../views/internal-resource-view-resolver.ts';

@Controller()
class SampleController {
  @GetMapping('/')
  show() {
    return view('page', { items: [{ id: 1, name: 'One' }], item: { name: 'One' } });
  }
}

/** Compiles a page, starts an application and gives its answer. Nothing of it stays. */
export async function warmUp(): Promise<string> {
  const page = await compileSamplePage();
  const server = new Server({ host: '127.0.0.1', port: 0, logger: SILENT }, { persistSessions: false });
  const dispatcher = new DispatcherServlet({
    controllers: [SampleController],
    viewResolvers: [new InternalResourceViewResolver({ prefix: '/WEB-INF/', suffix: '.tsp' })],
  });
  // No such folder exists, so the sample has no files to serve and no bundles to read.
  const dir = builtFile(randomUUID());
  try {
    await server.deploy({
      config: {
        servlets: [{ name: 'dispatcher', servlet: dispatcher, urlPatterns: ['/'] }],
        filters: [{ name: 'csrf', filter: new CsrfFilter(), urlPatterns: ['/*'] }],
      },
      dir,
      documentRoot: dir,
      pages: { has: () => true, load: () => page },
      development: true,
      modules: { list: () => [], import: () => Promise.resolve({}) },
    });
    const [address] = await server.listen();
    const request = http.get({ host: '127.0.0.1', port: address!.port, agent: false });
    const [response] = (await once(request, 'response')) as [IncomingMessage];
    return await text(response);
  } finally {
    await server.close();
  }
}
