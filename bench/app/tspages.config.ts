import { defineApp } from 'tspages';
import { Controller, DispatcherServlet, GetMapping, int, pathVariable, route, view } from 'tspages/mvc';
import { InternalResourceViewResolver } from 'tspages/views';
import { CATALOGUES, catalogueOf } from '../lib/catalogue.mjs';

@Controller('/books')
class BookController {
  @GetMapping('/{page}/{rows}', pathVariable('page'), pathVariable('rows', int))
  list(page: string, rows: number) {
    if (!CATALOGUES.has(rows)) CATALOGUES.set(rows, catalogueOf(rows));
    return view(page, CATALOGUES.get(rows));
  }
}

const dispatcher = new DispatcherServlet({
  controllers: [BookController],
  routes: Array.from({ length: Number(process.env.ROUTES ?? 0) }, (_, index) =>
    route(`GET /books/shelf${index}/{id}`, [], () => 'list'),
  ),
  viewResolvers: [new InternalResourceViewResolver({ prefix: '/WEB-INF/pages/', suffix: '.tsp' })],
});

export default defineApp({ servlets: [{ name: 'dispatcher', servlet: dispatcher, urlPatterns: ['/'] }] });
