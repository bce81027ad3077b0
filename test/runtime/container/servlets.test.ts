import assert from 'node:assert/strict';
import { createHook } from 'node:async_hooks';
import { test } from 'node:test';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { HttpServlet } from '../../../runtime/servlet/http-servlet.ts';
import type { Filter, Servlet } from '../../../runtime/servlet/servlet.ts';
import type { HttpServletRequest } from '../../../runtime/servlet/servlet-request.ts';
import type { HttpServletResponse } from '../../../runtime/servlet/servlet-response.ts';
import { eventually } from '../../support/app.ts';
import { deployment, gate, routes, start, startServer } from './harness.ts';

function recorded(events: string[], name: string) {
  return {
    init: () => void events.push(`init ${name}`),
    destroy: () => void events.push(`destroy ${name}`),
    service() {},
    doFilter: ((request, response, chain) => chain.doFilter(request, response)) as Filter['doFilter'],
  };
}

test('starts listeners, filters and servlets in order, and stops them in reverse', async () => {
  const events: string[] = [];
  const { server, get } = await start({
    listeners: [
      {
        contextInitialized: () => nextTurn().then(() => void events.push('init listener')),
        contextDestroyed: () => void events.push('destroy listener'),
      },
    ],
    filters: [{ name: 'filter', filter: recorded(events, 'filter'), urlPatterns: ['/*'] }],
    servlets: [
      { name: 'lazy', servlet: recorded(events, 'lazy'), urlPatterns: ['/lazy'] },
      { name: 'unused', servlet: recorded(events, 'unused'), urlPatterns: ['/unused'] },
      { name: 'second', servlet: { ...recorded(events, 'second'), loadOnStartup: 5 } },
      { name: 'first', servlet: recorded(events, 'first'), loadOnStartup: 0 },
    ],
  });
  await get('/lazy');
  await server.close();
  const order = ['listener', 'filter', 'first', 'second', 'lazy'];
  assert.deepEqual(events, [
    ...order.map((name) => `init ${name}`),
    ...order.toReversed().map((name) => `destroy ${name}`),
  ]);
});

test('concurrent first requests share one init, and a failed init is tried again', async () => {
  const ready = gate();
  let inits = 0;
  let arrived = 0;
  const servlet: Servlet = {
    async init() {
      if (++inits === 1) throw new Error('not yet');
      await ready.opened;
    },
    service: (_, response) => response.getWriter().print(inits),
  };
  const { text, status } = await start({
    servlets: [{ name: 'slow', servlet, urlPatterns: ['/'] }],
    listeners: [{ requestInitialized: () => void (arrived += 1) }],
  });
  assert.equal(await status('/'), 500);
  const answers = Promise.all([text('/'), text('/'), text('/')]);
  await eventually(() => arrived === 4);
  ready.open();
  assert.deepEqual(await answers, ['2', '2', '2']);
});

test('a failure at start-up fails the deployment and stops what had started', async () => {
  const events: string[] = [];
  const { server, status } = await startServer();
  const broken = { init: () => Promise.reject(new Error('no database')), service() {} };
  const servlets = [
    { name: 'good', servlet: recorded(events, 'good'), urlPatterns: ['/'], loadOnStartup: 1 },
    { name: 'broken', servlet: broken, loadOnStartup: 2 },
  ];
  await assert.rejects(server.deploy(deployment({ servlets })), /no database/);
  assert.deepEqual(events, ['init good', 'destroy good']);
  assert.equal(await status('/'), 404);
});

test('a destroy that throws is logged and costs no other', async () => {
  const events: string[] = [];
  const failing = { service() {}, destroy: () => Promise.reject(new Error('stuck')) };
  const { server, takeLog } = await start({
    servlets: [
      { name: 'good', servlet: recorded(events, 'good'), loadOnStartup: 1 },
      { name: 'bad', servlet: failing, loadOnStartup: 2 },
    ],
  });
  await server.close();
  assert.deepEqual(events, ['init good', 'destroy good']);
  assert.match(takeLog(), /The servlet bad failed to stop\n {2}Error: stuck/);
});

test('HttpServlet routes by method, lists its methods and answers conditional requests', async () => {
  class Notes extends HttpServlet {
    override getLastModified = async () => new Date('2024-03-09T14:05:07.900Z');
    override doGet(_: HttpServletRequest, response: HttpServletResponse) {
      response
        .getWriter()
        .print(`${this.getServletName()} ${this.getInitParameter('color')} ${this.getInitParameter('toString')}`);
    }
    override doPatch(_: HttpServletRequest, response: HttpServletResponse) {
      response.setStatus(204);
    }
  }
  assert.throws(() => new Notes().getServletName(), { code: 'TSP_SERVLET_NOT_READY' });
  const { get, status } = await start({
    servlets: [{ name: 'notes', servlet: new Notes(), urlPatterns: ['/'], initParams: { color: 'red' } }],
  });
  const page = await get('/');
  assert.equal(page.body, 'notes red null');
  assert.equal(await status('/', { headers: { 'if-modified-since': page.headers['last-modified']! } }), 304);
  const head = await get('/', { method: 'HEAD' });
  assert.deepEqual([head.body, head.headers['content-length']], ['', '14']);
  assert.equal(await status('/', { method: 'PATCH' }), 204);
  const refused = await get('/', { method: 'POST' });
  assert.deepEqual([refused.status, refused.headers.allow], [405, 'GET, HEAD, PATCH, OPTIONS']);
});

test('tells listeners of requests and of changes in each scope', async () => {
  const events: string[] = [];
  const note = (what: string) => (event: { getName(): string; getValue(): unknown }) =>
    void events.push(`${what} ${event.getName()}=${String(event.getValue())}`);
  const listener = Object.fromEntries(
    ['request', 'session', 'context'].flatMap((scope) =>
      ['Added', 'Replaced', 'Removed'].map((change) => [`${scope}Attribute${change}`, note(`${scope} ${change}`)]),
    ),
  );
  const around = (name: string) => ({
    requestInitialized: async () => void events.push(`in ${name}`),
    requestDestroyed: () => void events.push(`out ${name}`),
  });
  const { get } = await start({
    listeners: [around('a'), around('b'), listener],
    servlets: routes({
      '/'(request) {
        for (const scope of [request, request.getSession(), request.getServletContext()]) {
          for (const value of [1, 2, null, null]) scope.setAttribute('k', value);
        }
      },
    }),
  });
  await get('/');
  const changes = ['request', 'session', 'context'].flatMap((s) => [
    `${s} Added k=1`,
    `${s} Replaced k=1`,
    `${s} Removed k=2`,
  ]);
  assert.deepEqual(events, ['in a', 'in b', ...changes, 'out b', 'out a']);
});

test('the servlet context describes the application and reads its files', async () => {
  const { app, root } = await start(
    {
      contextPath: '/café',
      displayName: 'Shop',
      initParams: { a: '1' },
      staticFiles: { mimeTypes: { tpl: 'text/html' } },
    },
    { 'WEB-INF/data/x.txt': 'x', 'WEB-INF/y.txt': 'y' },
  );
  const context = app.servletContext;
  assert.deepEqual([context.getContextPath(), context.getServletContextName()], ['/caf%C3%A9', 'Shop']);
  assert.deepEqual([context.getInitParameterNames(), context.getInitParameter('a')], [['a'], '1']);
  assert.deepEqual(context.getResourcePaths('/WEB-INF'), ['/WEB-INF/data/', '/WEB-INF/y.txt']);
  assert.equal(String(await context.getResourceAsStream('/WEB-INF/y.txt')!.toArray()), 'y');
  assert.deepEqual(
    ['/WEB-INF/y.txt', '/WEB-INF', '/z', '/../x'].map((path) => context.hasResource(path)),
    [true, false, false, false],
  );
  assert.deepEqual([context.getRealPath('/a/../b'), context.getRealPath('/../b')], [`${root}/b`, null]);
  assert.deepEqual(
    ['a.TPL', 'a.png', 'png', 'a.constructor'].map((file) => context.getMimeType(file)),
    ['text/html', 'image/png', null, null],
  );
});

test('a synchronous request makes no promise on its way through valves, filters and a forward', async () => {
  let promises = 0;
  const hook = createHook({ init: (_id, type) => (promises += Number(type === 'PROMISE')) });
  const { server, text } = await start({
    valves: [{ invoke: (_request, _response, next) => next() }],
    filters: [{ name: 'pass', filter: recorded([], 'pass'), urlPatterns: ['/*'] }],
    servlets: routes({
      '/'(request, response) {
        request.getSession().setAttribute('q', request.getParameter('q'));
        return request.getRequestDispatcher('/view')!.forward(request, response);
      },
      '/view': () => 'shown',
    }),
  });
  const { createServer } = await import('node:http');
  const outer = createServer((req, res) => {
    hook.enable();
    server.handler(req, res);
    hook.disable();
  }).listen(0, '127.0.0.1');
  assert.equal(await text('/'), 'shown');
  const { port } = outer.address() as { port: number };
  assert.equal(await (await fetch(`http://127.0.0.1:${port}/?q=1`)).text(), 'shown');
  outer.close();
  assert.equal(promises, 0);
});
