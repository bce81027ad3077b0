import path from 'node:path';
import view from '@fastify/view';
import { Eta } from 'eta';
import Fastify from 'fastify';
import { CATALOGUES } from '../lib/catalogue.mjs';

const app = Fastify();
app.register(view, {
  engine: { eta: new Eta({ cache: true }) },
  root: path.join(import.meta.dirname, 'eta'),
  production: true,
});
app.get('/books/:page/:rows', (request, reply) =>
  reply.viewAsync(`${request.params.page}.eta`, CATALOGUES.get(Number(request.params.rows))),
);
await app.listen({ host: '127.0.0.1', port: Number(process.env.PORT) });
