import { defineApp } from 'tspages';
import { DispatcherServlet } from 'tspages/mvc';
import { RedisSessionStore } from 'tspages/redis';
import { InternalResourceViewResolver } from 'tspages/views';
import { ListController } from './src/list-controller.ts';
import { RowsController } from './src/rows-controller.ts';
import { SoakServlet } from './src/soak-servlet.ts';

const url = process.env.SOAK_REDIS_URL;
const viewResolvers = [new InternalResourceViewResolver({ prefix: '/WEB-INF/pages/', suffix: '.tsp' })];

export default defineApp({
  servlets: [
    {
      name: 'mvc',
      urlPatterns: ['/'],
      servlet: new DispatcherServlet({ controllers: [ListController, RowsController], viewResolvers }),
    },
    { name: 'soak', urlPatterns: ['/do/*'], servlet: new SoakServlet() },
  ],
  // A busy machine must not pass for a silent Redis.
  session: url ? { store: new RedisSessionStore({ url, timeoutSeconds: 30 }) } : false,
});
