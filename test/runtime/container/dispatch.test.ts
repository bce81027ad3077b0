import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { FilterDefinition } from '../../../runtime/container/config/app-config.ts';
import { HttpServletRequestWrapper } from '../../../runtime/servlet/request-wrapper.ts';
import { HttpServletResponseWrapper } from '../../../runtime/servlet/response-wrapper.ts';
import type { PrintWriter } from '../../../runtime/servlet/servlet-response.ts';
import { routes, start, type Handler } from './harness.ts';

const forward =
  (path: string): Handler =>
  (request, response) =>
    request.getRequestDispatcher(path)!.forward(request, response);
const include =
  (path: string): Handler =>
  (request, response) =>
    request.getRequestDispatcher(path)!.include(request, response);

class Collecting extends HttpServletResponseWrapper {
  text = '';
  override getWriter(): PrintWriter {
    const print = (value: unknown) => void (this.text += String(value));
    return { print, write: print, println: print, flush() {}, close() {} };
  }
}

class Rewriting extends HttpServletRequestWrapper {
  override getServletPath(): string {
    return super.getServletPath().replace('/v2', '');
  }
}

const filters: FilterDefinition[] = [
  {
    name: 'shout',
    urlPatterns: ['/loud/*'],
    filter: {
      async doFilter(request, response, chain) {
        const collecting = new Collecting(response);
        await chain.doFilter(request, collecting);
        response.setHeader('X-After', 'set');
        response.getWriter().print(collecting.text.toUpperCase());
      },
    },
  },
  {
    name: 'rewrite',
    urlPatterns: ['/v2/*'],
    filter: { doFilter: (request, response, chain) => chain.doFilter(new Rewriting(request), response) },
  },
];

const site = await start(
  {
    filters,
    limits: { maxDispatchDepth: 5 },
    servlets: routes({
      '/view': () => 'view',
      '/slow': () => nextTurn().then(() => 'slow'),
      '/loud/forward': forward('/view'),
      '/loud/include': include('/part.html'),
      '/ping': forward('/pong'),
      '/pong': include('/ping'),
      '/source': include('/WEB-INF/part.tspf'),
      '/secret': forward('/.env'),
      '/percent': forward('/100%.txt'),
      async '/both'(request, response) {
        await Promise.all([include('/slow')(request, response), include('/slow')(request, response)]);
        response.setHeader('X-Type', request.getDispatcherType());
      },
      '/legacy'(request, response) {
        response.setContentType('text/html;charset=Cp1252');
        response.getWriter().print('€ ');
        return Promise.all(['/utf8.html', '/cp1252.html'].map((path) => include(path)(request, response)));
      },
      '/names': forward('/names/x.y?k=1'),
      '/names/*': (request) => {
        const mapping = request.getHttpServletMapping();
        return `${mapping.getMappingMatch()} ${mapping.getPattern()} ${mapping.getMatchValue()}`;
      },
      '/attributes': forward('/attributes/list'),
      '/attributes/list': (request) => request.getAttributeNames().join(' ').replaceAll('jakarta.servlet.', ''),
    }),
  },
  {
    'part.html': 'part',
    'loud/file.txt': 'file',
    'WEB-INF/part.tspf': '<% secret %>',
    'WEB-INF/private.txt': 'private',
    '.env': 'KEY=1',
    '100%.txt': 'full',
    'utf8.html': '\ufeffé ',
    'cp1252.html': Uint8Array.of(0xe8),
  },
);

test('a wrapper that collects the output gets forwards, includes and files, and its filter still answers', async () => {
  const forwarded = await site.get('/loud/forward');
  assert.deepEqual([forwarded.body, forwarded.headers['x-after']], ['VIEW', 'set']);
  assert.equal(await site.text('/loud/include'), 'PART');
  assert.equal(await site.text('/loud/file.txt'), 'FILE');
});

test('a wrapper can rewrite the path of a file, but not into a private folder', async () => {
  assert.equal(await site.text('/v2/part.html'), 'part');
  assert.equal(await site.status('/v2/WEB-INF/private.txt'), 404);
});

test('a loop of dispatches ends at the limit, and the log shows the chain', async () => {
  assert.equal(await site.status('/ping'), 500);
  assert.match(site.takeLog(), /more than 5 deep \(limits.maxDispatchDepth\): \/ping → \/pong → \/ping/);
});

test('not even a dispatch sends source or a dotfile', async () => {
  assert.equal(await site.status('/source'), 500);
  assert.match(site.takeLog(), /TSP_INCLUDE_NOT_FOUND/);
  assert.equal(await site.status('/secret'), 404);
});

test('a percent sign that starts no escape stands for itself in a dispatch', async () => {
  assert.equal(await site.text('/percent'), 'full');
});

test('includes that run side by side leave the request as it was', async () => {
  const { body, headers } = await site.get('/both');
  assert.deepEqual([body, headers['x-type']], ['slowslow', 'REQUEST']);
});

test('included files reach a legacy response whether they are UTF-8 or saved like it', async () => {
  assert.equal((await site.get('/legacy')).bytes.toString('hex'), '8020e920e8');
});

test('a forward shows its mapping and lists its attributes', async () => {
  assert.equal(await site.text('/names'), 'PATH /names/* x.y');
  assert.equal(
    await site.text('/attributes'),
    'forward.request_uri forward.context_path forward.servlet_path forward.mapping',
  );
});

test('a servlet at / comes before welcome files, and what it passes on is served as if asked directly', async () => {
  const trace = (name: string, urlPatterns: string[]): FilterDefinition => ({
    name,
    urlPatterns,
    filter: {
      doFilter(request, response, chain) {
        response.addHeader('X-Trace', name);
        return chain.doFilter(request, response);
      },
    },
  });
  const { get, text, status } = await start(
    {
      welcomeFiles: ['index.do', 'index.html'],
      filters: [trace('all', ['/*']), trace('html', ['*.html'])],
      servlets: routes({
        '/': (request, response) =>
          request.getServletPath() === '/'
            ? 'home'
            : request.getServletContext().getNamedDispatcher('default')!.forward(request, response),
        '*.do': (request) => `${request.getDispatcherType()} ${request.getRequestURI()} ${request.getServletPath()}`,
        '/view': forward('/WEB-INF/view.html'),
      }),
    },
    {
      'index.html': 'index',
      'docs/index.html': 'docs',
      'a/WEB-INF/x.txt': 'x',
      'WEB-INF/view.html': 'view',
      'package.json': '{}',
    },
  );
  assert.equal(await text('/'), 'home');
  const docs = await get('/docs/');
  assert.deepEqual([docs.body, docs.headers['x-trace']], ['docs', 'all, html']);
  assert.equal(await status('/docs/', { headers: { 'if-none-match': docs.headers.etag! } }), 304);
  assert.equal((await get('/docs?x=1')).headers.location, '/docs/?x=1');
  assert.equal(await text('/other/'), 'REQUEST /other/ /other/index.do');
  assert.deepEqual([await status('/a/WEB-INF/x.txt'), await status('/package.json')], [404, 404]);
  assert.equal(await text('/view'), 'view');
});
