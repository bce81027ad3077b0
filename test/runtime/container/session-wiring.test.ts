import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import type { SessionStore } from '../../../runtime/servlet/session-store.ts';
import { routes, start } from './harness.ts';

const events: string[] = [];
let isDown = false;
const write = (what: string) => async () => {
  await sleep(20);
  if (isDown) throw new Error('the store is down');
  events.push(what);
};
const store: SessionStore = {
  load: async () => null,
  create: write('created'),
  update: write('updated'),
  delete: write('deleted'),
};

const site = await start({
  session: { store },
  errorPages: [{ status: 503, location: '/sorry' }],
  servlets: routes({
    '/sorry': () => 'sorry',
    '/redirect'(request, response) {
      request.getSession();
      response.reset();
      response.sendRedirect('/next');
    },
    '/stream'(request, response) {
      request.getSession();
      for (const piece of 'abc') {
        response.getWriter().print(piece);
        void response.flushBuffer();
      }
      return sleep(40).then(() => request.getSession().setAttribute('late', 1));
    },
    '/awaits': (request, response) => (request.getSession(), response.flushBuffer()),
  }),
});

test('the store has the session before the client has the response', async () => {
  const { headers } = await site.get('/redirect');
  assert.deepEqual(events.splice(0), ['created']);
  assert.match(headers['set-cookie']![0]!, /^JSESSIONID=\w{32}; Path=\/; HttpOnly; SameSite=Lax$/);
});

test('flushed pieces wait for the store in order, and a later change is saved before the end', async () => {
  assert.equal(await site.text('/stream'), 'abc');
  assert.deepEqual(events.splice(0), ['created', 'updated']);
});

test('a save that fails replaces the response, flushed or not', async () => {
  isDown = true;
  for (const path of ['/redirect', '/stream', '/awaits']) {
    const { status, body, headers } = await site.get(path);
    assert.deepEqual(
      [status, body, headers.location, headers['set-cookie']],
      [503, 'sorry', undefined, undefined],
      path,
    );
    assert.equal(site.takeLog().match(/The request failed/g)?.length, 1, path);
  }
});

test('tracks sessions by URL on request, and keeps the id out of the logs', async () => {
  const lines: string[] = [];
  const { text, get } = await start(
    {
      server: { accessLog: { write: (line) => lines.push(line) } },
      session: { trackingModes: ['URL'] },
      servlets: routes({
        '/page': (request, response) => `${request.getSession().isNew()} ${response.encodeURL('/page?x=1')}`,
      }),
    },
    { 'docs/index.html': '' },
  );
  const [, url = ''] = (await text('/page')).split(' ');
  assert.match(url, /^\/page;jsessionid=\w{32}\?x=1$/);
  assert.equal(await text(url), `false ${url}`);
  assert.match((await get(url.replace('page', 'docs'))).headers.location!, /^\/docs;jsessionid=\w{32}\/\?x=1$/);
  assert.match(lines[1]!, /"GET \/page\?x=1 HTTP/);
});

test('the cookie is Secure behind a trusted proxy that ended TLS', async () => {
  const { get } = await start({
    server: { trustProxy: 'loopback' },
    servlets: routes({ '/': (request) => request.getSession() }),
  });
  assert.match((await get('/', { headers: { 'x-forwarded-proto': 'https' } })).headers['set-cookie']![0]!, /; Secure$/);
});
