// What Tomcat has too is in conformance/cases/security.json.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { test } from 'node:test';
import { AccessLogValve, createServer, safeNext } from 'tspages';
import { DispatcherServlet, principal, route } from 'tspages/mvc';
import { WebSocket } from 'ws';
import { createApp, eventually, serve } from '../../support/app.ts';
import { servedBy, startLogged } from '../../support/errors.ts';
import { send } from '../../support/http.ts';

const authenticate = async (request) => {
  const name = request.getHeader('x-user');
  return name ? { name, roles: name === 'ada' ? ['staff'] : [] } : null;
};
const security = {
  authenticate,
  loginPage: '/sign-in',
  constraints: [{ urlPatterns: ['/staff/*'], roles: ['staff'] }],
};
const as = (name: string) => ({ headers: { 'x-user': name } });

test('a visitor is sent to sign in, a script gets 401, and a user without the role 403', async () => {
  let calls = 0;
  const lines: string[] = [];
  const { get } = await startLogged({
    config: servedBy(
      (request, response) => response.getWriter().print(`${request.getRemoteUser()} ${request.isUserInRole('staff')}`),
      {
        contextPath: '/shop',
        security: { ...security, authenticate: (request) => (calls++, authenticate(request)) },
        valves: [new AccessLogValve({ write: (line) => lines.push(line) })],
      },
    ),
  });
  assert.equal((await get('/shop/staff/a', as('ada'))).body, 'ada true');
  assert.equal(calls, 1);
  await eventually(() => / - ada \[/.test(lines[0] ?? ''));
  assert.equal((await get('/shop/staff/a?b=1')).headers.location, '/shop/sign-in?next=%2Fshop%2Fstaff%2Fa%3Fb%3D1');
  assert.equal((await get('/shop/staff/a', { headers: { accept: 'application/json' } })).status, 401);
  assert.equal((await get('/shop/staff/a', as('max'))).status, 403);
});

test('a WebSocket is guarded like any path', async () => {
  const { port } = await startLogged({ config: servedBy((request) => request.upgrade(), { security }) });
  const url = `ws://127.0.0.1:${port}/staff/chat`;
  await assert.rejects(once(new WebSocket(url), 'open'), /401/);
  const socket = new WebSocket(url, as('ada'));
  await once(socket, 'open');
  socket.terminate();
});

test('safeNext stays within the application', async () => {
  const { get } = await startLogged({
    config: servedBy((request, response) => response.getWriter().print(safeNext(request)), { contextPath: '/shop' }),
  });
  const next = async (value: string) => (await get(`/shop/in?next=${encodeURIComponent(value)}`)).body;
  assert.equal(await next('/shop/a?b=1'), '/a?b=1');
  for (const value of [
    '//a.example',
    '/shop//a.example',
    '/shop/\\a.example',
    'https://a.example/shop/',
    '/other',
    '/shop/../x',
    'javascript:a',
    '/shop/\t/a.example',
  ])
    assert.match(await next(value), /^\/(?![/\\\t])(a\.example)?$/, value);
});

test('a mistake fails closed', async () => {
  for (const wrong of [
    { constraint: [] },
    { constraints: [{ urlPatterns: ['/a/*'], role: ['a'] }] },
    { constraints: [{ urlPatterns: ['/a/*/b'], roles: [] }] },
  ])
    await assert.rejects(createServer({ config: { security: { authenticate, ...wrong } } }), /security\./);
  const { get, assertLogged } = await startLogged({
    config: servedBy(() => {}, { security: { ...security, authenticate: () => true } }),
  });
  assert.equal((await get('/staff/a')).status, 500);
  await assertLogged('TSP_BAD_PRINCIPAL', /a boolean/);
});

test('an include of a route that the user may not see fails (TSP_INCLUDE_FORBIDDEN)', async () => {
  const routes = [route({ path: '/pay', roles: ['staff'] }, [principal()], (user) => ({ name: user.name }))];
  const service = (request, response) => {
    response.setContentType('application/json');
    return request.getRequestDispatcher('/pay').include(request, response);
  };
  const servlets = [
    { name: 'mvc', servlet: new DispatcherServlet({ routes }), urlPatterns: ['/'] },
    { name: 'outer', servlet: { service }, urlPatterns: ['/outer'] },
  ];
  const { get } = await startLogged({ config: { security, servlets } });
  assert.equal((await get('/outer', as('max'))).status, 403);
  assert.equal((await get('/outer', as('ada'))).body, '{"name":"ada"}');
});

test("@RolesAllowed guards a class, a method's own wins, and dev lists who may use each route", async (t) => {
  const server = await serve(
    'dev',
    createApp({
      'tspages.config.ts': `import { defineApp } from 'tspages';
      import { DispatcherServlet } from 'tspages/mvc';
      export default defineApp({
        security: { authenticate: (request) => request.getHeader('x-user') ? { name: 'max', roles: [request.getHeader('x-user')] } : null },
        servlets: [{ name: 'mvc', servlet: new DispatcherServlet({ scan: ['src'] }), urlPatterns: ['/'] }],
      });`,
      'src/pay.ts': `import { GetMapping, principal, RestController, RolesAllowed } from 'tspages/mvc';
      @RestController() @RolesAllowed('staff') export class Pay {
        @GetMapping('/all') all() { return 'all'; }
        @RolesAllowed('**') @GetMapping('/own', principal()) own(user) { return user.name; }
      }`,
    }),
  );
  t.after(() => server.stop());
  const asked = [
    ['/all', {}],
    ['/all', as('guest')],
    ['/all', as('staff')],
    ['/own', {}],
    ['/own', as('guest')],
  ] as const;
  const answers = await Promise.all(asked.map(([target, options]) => send(server.port, target, options)));
  assert.deepEqual(
    answers.map(({ status }) => status),
    [401, 403, 200, 401, 200],
  );
  assert.equal(answers[4]!.body, 'max');
  await eventually(() => /\/all .*staff/.test(server.output()), server.output(), 5000);
});

test('after a post, the way back leads to the page of the form', async () => {
  const { get, port } = await startLogged({ config: servedBy(() => {}, { security }) });
  const post = async (headers) => (await get('/staff/save', { method: 'POST', headers })).headers;
  const page = `http://127.0.0.1:${port}/staff/edit?id=1`;
  const back = '/sign-in?next=%2Fstaff%2Fedit%3Fid%3D1';
  assert.equal((await post({ referer: page })).location, back);
  assert.equal(
    (await post({ 'hx-request': 'true', 'hx-boosted': 'true', 'hx-current-url': page }))['hx-redirect'],
    back,
  );
  assert.equal((await post({ referer: 'https://other.example/staff/edit' })).location, '/sign-in?next=%2Fstaff%2Fsave');
  assert.equal((await post({})).location, '/sign-in?next=%2Fstaff%2Fsave');
});

test('the login page is not stored, and other open pages may be', async () => {
  const { get } = await startLogged({ config: servedBy(() => {}, { security }) });
  assert.equal((await get('/sign-in?next=/')).headers['cache-control'], 'private, no-store');
  assert.equal((await get('/about')).headers['cache-control'], undefined);
});

test('a login page that is a guarded folder is an error, and not a loop', async () => {
  const dir = createApp({ 'webapp/sign-in/index.html': 'form' });
  const closed = { ...security, constraints: [{ urlPatterns: ['/*'], roles: ['**'] }] };
  const { get, assertLogged } = await startLogged({ dir, config: { security: closed } });
  assert.equal((await get('/sign-in')).status, 500);
  await assertLogged('TSP_BAD_SETTING', /needs a slash: '\/sign-in\/'/);
  const mended = await startLogged({ dir, config: { security: { ...closed, loginPage: '/sign-in/' } } });
  assert.equal((await mended.get('/sign-in/')).body, 'form');
});
