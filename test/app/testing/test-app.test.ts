import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { after, test } from 'node:test';
import { createTestApp } from 'tspages/testing';
import { createFolder } from '../../support/app.ts';
import { configWith } from '../../support/cli-fixtures.ts';

const dir = createFolder({
  'tspages.config.ts': configWith(),
  'webapp/big.txt': 'x'.repeat(3_000_000),
  'src/main.ts': `
    export function signIn(request, response) {
      request.getSession().setAttribute('user', request.getParameterValues('name').join('+'));
      response.sendRedirect('who');
    }
    export const who = (request) => request.getMethod() + ' ' + request.getSession(false)?.getAttribute('user');
    export const setCookie = async (request, response) => response.addCookie(await request.json());
    export const cookies = (request) => request.getCookies().map(({ name }) => name).join();
    export const upload = async (request) => (await request.getPart('file')).getSubmittedFileName();
    export const url = (request) => request.getRequestURL();
    export const loop = (_, response) => response.sendRedirect('loop');
    export const empty = (_, response) => response.setStatus(204);
    export async function events(request, response) {
      response.getWriter().print('first');
      await response.flushBuffer();
      await new Promise((resolve) => request.getAbortSignal().addEventListener('abort', resolve));
      request.getServletContext().getAttribute('onLeft')();
    }`,
});
const app = await createTestApp(dir);
after(() => app.close());
const text = async (response: Promise<Response>) => (await response).text();

test('opens no port', async () => {
  await app.get('/run/who');
  assert.deepEqual(
    process.getActiveResourcesInfo().filter((kind) => kind.startsWith('TCP')),
    [],
  );
});

test('each client keeps its own session, and follows redirects on request', async () => {
  const ada = app.newClient();
  assert.equal((await ada.post('/run/signIn', { name: 'Ada' })).status, 302);
  assert.ok(ada.getCookies().has('JSESSIONID'));
  assert.equal(await text(ada.get('/run/who')), 'GET Ada');
  assert.equal(await text(app.get('/run/who')), 'GET undefined');

  const followed = await app.newClient().post('/run/signIn', { name: ['é', 2] }, { redirect: 'follow' });
  assert.deepEqual(
    [followed.url, followed.redirected, await followed.text()],
    ['http://localhost/run/who', true, 'GET é+2'],
  );
  await assert.rejects(app.get('/run/loop', { redirect: 'follow' }), { code: 'TSP_TOO_MANY_REDIRECTS' });
});

test('cookies keep to their path, host and lifetime', async () => {
  const client = app.newClient();
  const cookies = [
    { name: 'a' },
    { name: 'b', path: '/run/cook' },
    { name: 'c', path: '/' },
    { name: 'c', path: '/', maxAge: 0 },
  ];
  for (const cookie of cookies) {
    await client.fetch('/run/setCookie', { method: 'POST', body: JSON.stringify({ value: '1', ...cookie }) });
  }
  assert.equal(await text(client.get('/run/cookies')), 'a');
  assert.equal(await text(client.get('http://other.test/run/cookies')), '');
});

test('sends uploads, chooses host and scheme, and reads large and empty bodies', async () => {
  const form = new FormData();
  form.set('file', new Blob(['x'.repeat(200_000)]), 'cover.png');
  assert.equal(await text(app.post('/run/upload', form)), 'cover.png');
  assert.equal(await text(app.get('https://shop.test/run/url')), 'https://shop.test/run/url');
  assert.equal((await text(app.get('/big.txt'))).length, 3_000_000);
  assert.equal((await app.get('/run/empty')).status, 204);
});

test('a response streams, and the application hears of a client that leaves', async () => {
  const left = new Promise((resolve) => app.servletContext.setAttribute('onLeft', resolve));
  const reader = (await app.get('/run/events')).body!.getReader();
  assert.equal(Buffer.from((await reader.read()).value!).toString(), 'first');
  await reader.cancel();
  await left;
});

test('closing with a body unread ends at once, and saves no sessions', async () => {
  await app.get('/big.txt');
  await app.close();
  assert.equal(fs.existsSync(path.join(dir, '.tspages/sessions')), false);
});
