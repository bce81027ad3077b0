import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { AppConfig } from 'tspages';
import { servedBy, startLogged, type Service } from '../../support/errors.ts';

const CASES: [code: string, message: RegExp, service: Service, config?: AppConfig][] = [
  [
    'TSP_BAD_DISPATCH_PATH',
    /must start with \/, and "list\.tsp" does not/,
    (request) => request.getServletContext().getRequestDispatcher('list.tsp'),
  ],
  [
    'TSP_DISPATCH_TOO_DEEP',
    /more than 3 deep \(limits\.maxDispatchDepth\): .*\/again/,
    (request, response) => request.getRequestDispatcher('/again')!.forward(request, response),
    { limits: { maxDispatchDepth: 3 } },
  ],
  ['TSP_NOTHING_THROWN', /rejected with undefined/, () => Promise.reject()],
];

for (const [code, message, service, config] of CASES) {
  test(`${code}: ${message.source}`, async () => {
    const site = await startLogged({ config: servedBy(service, config) });
    assert.equal((await site.get()).status, 500);
    await site.assertLogged(code, message);
  });
}

test('TSP_ERROR_PAGE_MISSING: the error keeps its own status', async () => {
  const servlet = { service: (_request, response) => response.sendError(403) };
  const servlets = [{ name: 'guard', servlet, urlPatterns: ['/private'] }];
  const site = await startLogged({ config: { servlets, errorPages: [{ status: 403, location: '/sorry.html' }] } });
  assert.equal((await site.get('/private')).status, 403);
  await site.assertLogged('TSP_ERROR_PAGE_MISSING', /nothing at \/sorry\.html/);
});

test('TSP_APP_UNAVAILABLE: a request comes when neither a reloaded application nor the old one would start', async () => {
  let starts = 0;
  const contextInitialized = () => {
    if (++starts > 1) throw new Error('no database');
  };
  const site = await startLogged({ config: { contextPath: '/shop', listeners: [{ contextInitialized }] } });
  await assert.rejects(site.server.apps[0]!.reload(), /no database/);
  assert.equal((await site.get('/shop/')).status, 503);
  await site.assertLogged('TSP_APP_UNAVAILABLE', /\/shop failed to start/);
});
