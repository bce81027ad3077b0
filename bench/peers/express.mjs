import path from 'node:path';
import express from 'express';
import { CATALOGUES } from '../lib/catalogue.mjs';

const app = express();
app.disable('etag').disable('x-powered-by').enable('view cache');
app.set('views', path.join(import.meta.dirname, 'ejs')).set('view engine', 'ejs');
app.set('view options', { strict: true, compileDebug: false });
app.get('/books/:page/:rows', (request, response) =>
  response.render(request.params.page, { ...CATALOGUES.get(Number(request.params.rows)) }),
);
app.listen(Number(process.env.PORT), '127.0.0.1');
