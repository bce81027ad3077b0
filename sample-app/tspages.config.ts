import path from 'node:path';
import { CsrfFilter, defineApp } from 'tspages';
import { ContextLoaderListener, CookieLocaleResolver, DispatcherServlet, LocaleChangeInterceptor } from 'tspages/mvc';
import { provide, route } from 'tspages/mvc';
import { InternalResourceViewResolver } from 'tspages/views';
import { CoverServlet } from './src/books/cover-servlet.ts';
import { Database } from './src/database/database.ts';
import { openLibrary } from './src/database/open-library.ts';
import { securityHeaders } from './src/site/security-headers.ts';
import { staffOnly } from './src/staff/staff-only.ts';

const dataFolder = process.env.LIBRARY_DATA || path.join(import.meta.dirname, 'data');

// In the root context, so that the plain servlet and the scriptlet page reach it too.
const rootContext = new ContextLoaderListener({
  providers: [provide(Database, () => openLibrary(dataFolder, process.env.LIBRARY_PASSWORD))],
});

const dispatcher = new DispatcherServlet({
  scan: ['src'],
  routes: [route('GET /statistics', [], () => 'statistics')],
  localeResolver: new CookieLocaleResolver({ supportedLocales: ['en', 'de'] }),
  interceptors: [
    new LocaleChangeInterceptor({ paramName: 'lang' }),
    { interceptor: staffOnly, include: ['/staff/**'] },
  ],
  viewResolvers: [new InternalResourceViewResolver({ prefix: '/WEB-INF/pages/', suffix: '.tsp' })],
});

export default defineApp({
  listeners: [rootContext],
  filters: [
    { name: 'security-headers', filter: securityHeaders, urlPatterns: ['/*'], dispatcherTypes: ['REQUEST', 'ERROR'] },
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
