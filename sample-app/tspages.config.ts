import path from 'node:path';
import { CsrfFilter, defineApp, fromMiddleware, SecurityHeadersFilter } from 'tspages';
import { ContextLoaderListener, CookieLocaleResolver, DispatcherServlet, LocaleChangeInterceptor } from 'tspages/mvc';
import { provide, route } from 'tspages/mvc';
import { InternalResourceViewResolver } from 'tspages/views';
import { CoverServlet } from './src/books/cover-servlet.ts';
import { Database } from './src/database/database.ts';
import { openLibrary } from './src/database/open-library.ts';
import { limitSignIns } from './src/staff/limit-sign-ins.ts';

const dataFolder = process.env.LIBRARY_DATA || path.join(import.meta.dirname, 'data');

// In the root context, so that the plain servlet and the scriptlet page reach it too.
const rootContext = new ContextLoaderListener({
  providers: [provide(Database, () => openLibrary(dataFolder, process.env.LIBRARY_PASSWORD))],
});

const dispatcher = new DispatcherServlet({
  scan: ['src'],
  routes: [route('GET /statistics', [], () => 'statistics')],
  localeResolver: new CookieLocaleResolver({ supportedLocales: ['en', 'de'] }),
  interceptors: [new LocaleChangeInterceptor({ paramName: 'lang' })],
  viewResolvers: [new InternalResourceViewResolver({ prefix: '/WEB-INF/pages/', suffix: '.tsp' })],
});

export default defineApp({
  listeners: [rootContext],
  security: {
    authenticate(request) {
      const name = request.getSession(false)?.getAttribute<string>('staff');
      return name ? { name, roles: ['staff'] } : null;
    },
    loginPage: '/sign-in',
    constraints: [{ urlPatterns: ['/staff/*'], roles: ['staff'] }],
  },
  filters: [
    {
      name: 'headers',
      filter: new SecurityHeadersFilter(),
      urlPatterns: ['/*'],
      dispatcherTypes: ['REQUEST', 'ERROR'],
    },
    { name: 'limit', filter: fromMiddleware(limitSignIns), urlPatterns: ['/sign-in'] },
    { name: 'csrf', filter: new CsrfFilter(), urlPatterns: ['/*'] },
  ],
  servlets: [
    { name: 'dispatcher', servlet: dispatcher, urlPatterns: ['/'] },
    { name: 'covers', servlet: new CoverServlet(), urlPatterns: ['/covers/*'] },
  ],
  errorPages: [{ location: '/error' }],
  // Well above the largest cover, so that a photo that is too large gets the form back rather than an error page.
  limits: { maxUploadBytes: 20 * 1024 * 1024 },
});
