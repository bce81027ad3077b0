import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Auth } from '@auth/core';
import Credentials from '@auth/core/providers/credentials';
import { rateLimit } from 'express-rate-limit';
import helmet from 'helmet';
import { Hono } from 'hono';
import { fromFetch, fromMiddleware } from 'tspages';
import { DispatcherServlet, fetchRequest, route } from 'tspages/mvc';
import { eventually } from '../../support/app.ts';
import { posted, servedBy, startLogged } from '../../support/errors.ts';

const FORM = 'application/x-www-form-urlencoded';
const filters = (...list) => list.map((filter, index) => ({ name: `f${index}`, filter, urlPatterns: ['/*'] }));
const behind = (...middleware) =>
  startLogged({
    config: servedBy((request, response) => response.getWriter().print(request.getAttribute('who') ?? 'in'), {
      filters: filters(...middleware.map(fromMiddleware)),
    }),
  });
/** Reads the form first, as a CSRF filter does. */
const readsForm = {
  doFilter: (request, response, chain) => (request.getParameter('a'), chain.doFilter(request, response)),
};
const fetching = (handler) =>
  startLogged({
    config: {
      filters: filters(readsForm),
      servlets: [{ name: 'fetch', servlet: fromFetch(handler), urlPatterns: ['/*'] }],
    },
  });

test('helmet sets its headers, and express-rate-limit counts and refuses', async () => {
  const { get } = await behind(
    helmet(),
    rateLimit({ limit: 2 }),
    (_req, res, next) => ((res.locals.who = 'ada'), next()),
  );
  const [first, , third] = [await get(), await get(), await get()];
  assert.deepEqual(
    [first.body, first.headers['x-frame-options'], first.headers['x-ratelimit-remaining']],
    ['ada', 'SAMEORIGIN', '1'],
  );
  assert.deepEqual([third.status, third.body], [429, 'Too many requests, please try again later.']);
});

test("middleware's errors stop the request (TSP_MIDDLEWARE_REFUSED)", async () => {
  const refusing = await behind((_req, _res, next) => next(Object.assign(new Error('no'), { status: 403 })));
  assert.equal((await refusing.get()).status, 403);
  const failing = await behind(async () => Promise.reject(new Error('broken')));
  assert.equal((await failing.get()).status, 500);
  const wrapping = await behind((_req, res, next) => ((res.write = () => true), next()));
  assert.equal((await wrapping.get()).status, 500);
  await wrapping.assertLogged('TSP_MIDDLEWARE_WRAPS_BODY', /server\.compression/);
});

test('a Hono app reads a form that was read before, and sets two cookies', async () => {
  const { get } = await fetching(
    new Hono().post('/a', async (c) => {
      for (const cookie of ['a=1', 'b=2; Expires=Wed, 01 Jan 2031 00:00:00 GMT'])
        c.header('Set-Cookie', cookie, { append: true });
      return c.json(await c.req.parseBody(), 201);
    }).fetch,
  );
  const { status, body, headers } = await get('/a', posted(FORM, 'a=K%C3%A4se'));
  assert.deepEqual([status, body, headers['set-cookie']!.length], [201, '{"a":"Käse"}', 2]);
  assert.equal((await get('/b')).status, 404);
});

test('Auth.js signs a user in', async () => {
  const providers = [Credentials({ authorize: ({ name }) => ({ name: String(name) }) })];
  const { get } = await fetching((request) =>
    Auth(request, { providers, secret: 'a'.repeat(32), trustHost: true, basePath: '/auth' }),
  );
  const jar = new Map();
  const { csrfToken } = JSON.parse((await get('/auth/csrf', { jar })).body);
  assert.equal(
    (await get('/auth/callback/credentials', { ...posted(FORM, `name=ada&csrfToken=${csrfToken}`), jar })).status,
    302,
  );
  assert.equal(JSON.parse((await get('/auth/session', { jar })).body).user.name, 'ada');
});

test("a fetch handler's stream is sent as it comes, and cancelled when the client leaves", async () => {
  const ended: string[] = [];
  const { port } = await fetching((request) => {
    request.signal.addEventListener('abort', () => ended.push('abort'));
    return new Response(
      new ReadableStream({
        start: (stream) => stream.enqueue(Buffer.from('first')),
        cancel: () => void ended.push('cancel'),
      }),
    );
  });
  const reader = (await fetch(`http://127.0.0.1:${port}/`)).body!.getReader();
  assert.equal(Buffer.from((await reader.read()).value).toString(), 'first');
  await reader.cancel();
  await eventually(() => ended.length === 2, 'both ends', 5000);
});

test('a fetch handler that gives no Response is named', async () => {
  const { get, assertLogged } = await fetching(() => 'text');
  assert.equal((await get()).status, 500);
  await assertLogged('TSP_NOT_A_RESPONSE', /must return a Response/);
});

test('server.fetch answers with no socket, and fetchRequest() hands the request on', async () => {
  const routes = [
    route(
      'POST /echo',
      [fetchRequest()],
      async (request) => new Response(`${request.url} ${await request.text()}`, { status: 202 }),
    ),
  ];
  const { server } = await startLogged({
    config: { servlets: [{ name: 'mvc', servlet: new DispatcherServlet({ routes }), urlPatterns: ['/'] }] },
  });
  const response = await server.fetch(new Request('https://shop.example/echo?a=1', { method: 'POST', body: 'Käse' }));
  assert.deepEqual([response.status, await response.text()], [202, 'https://shop.example/echo?a=1 Käse']);
  assert.equal((await server.fetch(new Request('https://shop.example/none'))).status, 404);
});

test("middleware gets Express's query, and its sameSite: true", async () => {
  const { get } = await behind((req, res, next) => {
    res.locals.who = JSON.stringify(req.query);
    res.cookie('a', 'b', { sameSite: true });
    next();
  });
  const { body, headers } = await get('/?a=1&b=x+%C3%A9&a=2&c');
  assert.equal(body, '{"a":["1","2"],"b":"x é","c":""}');
  assert.match(String(headers['set-cookie']), /SameSite=Strict/);
});
