// The least that a Node server can do: send bytes that are ready.
import http from 'node:http';
import { CATALOGUES } from '../lib/catalogue.mjs';
import { ENGINES } from './engines.mjs';

const { EJS } = ENGINES;
const render = (await EJS.open(EJS.folder))(EJS.page('list'));
const bodies = new Map([...CATALOGUES].map(([rows, catalogue]) => [String(rows), render(catalogue)]));

http
  .createServer(({ url }, response) => {
    const body = bodies.get(url.slice(url.lastIndexOf('/') + 1));
    response
      .writeHead(200, ['Content-Type', 'text/html;charset=UTF-8', 'Content-Length', String(body.length)])
      .end(body);
  })
  .listen(Number(process.env.PORT), '127.0.0.1');
