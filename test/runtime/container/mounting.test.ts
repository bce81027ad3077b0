import assert from 'node:assert/strict';
import { once } from 'node:events';
import type { IncomingMessage, Server as HttpServer, ServerResponse } from 'node:http';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import { after, test } from 'node:test';
import { WebSocket } from 'ws';
import { form, routes, start } from './harness.ts';
import { send } from '../../support/http.ts';

type Middleware = (req: IncomingMessage, res: ServerResponse, next: () => void) => void;
const express = createRequire(import.meta.url)('express') as {
  (): { use(path: string, ...middleware: Middleware[]): void; listen(port: number, host: string): HttpServer };
  urlencoded(): Middleware;
};

const servlets = routes({
  '/*'(request, response) {
    response.addCookie({ name: 'inner', value: '1' });
    response.addHeader('X-Both', 'inner');
    response.addHeader('X-Both', 'again');
    return `${request.getContextPath()} ${request.getPathInfo()} ${request.getParameter('a')}`;
  },
  '/socket': async (request) => (await request.upgrade()).close(4000),
});
const shop = await start({ contextPath: '/shop', servlets });
const root = await start({ servlets });

const app = express();
app.use('/', (_req, res, next) => {
  res.setHeader('X-Outer', 'kept').setHeader('X-Both', 'outer').setHeader('Set-Cookie', 'outer=1');
  next();
});
app.use('/parsed', express.urlencoded(), root.server.handler);
app.use('/mounted', root.server.handler);
app.use('/', shop.server.handler, (_req, res) => void res.end('express'));
const outer = app.listen(0, '127.0.0.1').on('upgrade', shop.server.upgradeHandler);
await once(outer, 'listening');
after(() => outer.close());
const { port } = outer.address() as AddressInfo;

test('inside Express, keeps the headers that Express has set', async () => {
  const { body, headers } = await send(port, '/shop/x', form('a=1'));
  assert.equal(body, '/shop /x 1');
  assert.deepEqual(
    [headers['x-outer'], headers['x-both'], headers['set-cookie']],
    ['kept', 'inner, again', ['outer=1', 'inner=1']],
  );
});

test('passes on what is outside its applications', async () => {
  assert.equal((await send(port, '/shopping')).body, 'express');
});

test('an application with no context path takes the path that it is mounted under', async () => {
  assert.equal((await send(port, '/mounted/x?a=2')).body, '/mounted /x 2');
  assert.equal((await send(port, '/mounted')).headers.location, '/mounted/');
});

test('explains a body that Express has already read, instead of waiting for it', async () => {
  assert.equal((await send(port, '/parsed/x', form('a=1'))).status, 500);
  assert.match(root.takeLog(), /Mount tspages before its body parsers/);
});

test('takes WebSocket handshakes from the other server', async () => {
  assert.equal((await once(new WebSocket(`ws://127.0.0.1:${port}/shop/socket`), 'close'))[0], 4000);
});
