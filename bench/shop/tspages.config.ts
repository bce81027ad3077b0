import { CsrfFilter, defineApp, SecurityHeadersFilter } from 'tspages';
import { DispatcherServlet } from 'tspages/mvc';
import { RedisSessionStore } from 'tspages/redis';
import { InternalResourceViewResolver } from 'tspages/views';
import { ShopController } from './src/shop-controller.ts';

const { GUARDS, COMPRESSION, REDIS_URL } = process.env;

const dispatcher = new DispatcherServlet({
  controllers: [ShopController],
  viewResolvers: [new InternalResourceViewResolver({ prefix: '/WEB-INF/pages/', suffix: '.jsp' })],
});

const guards = [
  { name: 'headers', filter: new SecurityHeadersFilter(), urlPatterns: ['/*'] },
  { name: 'csrf', filter: new CsrfFilter(), urlPatterns: ['/*'] },
];

export default defineApp({
  pages: { timeZone: 'Europe/Berlin' },
  servlets: [{ name: 'dispatcher', servlet: dispatcher, urlPatterns: ['/'] }],
  filters: GUARDS ? guards : [],
  session: REDIS_URL ? { store: new RedisSessionStore({ url: REDIS_URL }) } : { persist: false },
  server: { compression: Boolean(COMPRESSION) },
});
