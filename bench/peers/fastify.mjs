import path from 'node:path';
import view from '@fastify/view';
import { Eta } from 'eta';
import Fastify from 'fastify';
import { CATALOGUES } from '../lib/catalogue.mjs';
import { DATA } from '../shop/data.mjs';

const app = Fastify();
app.register(view, {
  engine: { eta: new Eta({ cache: true }) },
  root: path.join(import.meta.dirname, 'eta'),
  production: true,
});
app.get('/books/:page/:rows', (request, reply) =>
  reply.viewAsync(`${request.params.page}.eta`, CATALOGUES.get(Number(request.params.rows))),
);
app.get('/stock', (_request, reply) => reply.viewAsync('stock.eta', DATA));
await app.listen({ host: '127.0.0.1', port: Number(process.env.PORT) });
