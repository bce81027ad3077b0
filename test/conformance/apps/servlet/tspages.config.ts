import { defineApp } from 'tspages';
import { CountingServlet } from './src/counting-servlet.ts';
import { DatedServlet } from './src/dated-servlet.ts';
import { ShopError, StockError } from './src/errors.ts';
import { FailingServlet } from './src/failing-servlet.ts';
import { GetServlet } from './src/get-servlet.ts';
import { probeFilter } from './src/probe-filter.ts';
import { ScriptServlet } from './src/script-servlet.ts';
import { startupListener } from './src/startup-listener.ts';
import { TraceFilter } from './src/trace-filter.ts';
import { UploadServlet } from './src/upload-servlet.ts';
import { wrapFilter } from './src/wrap-filter.ts';

export default defineApp({
  contextPath: '/app',
  initParams: { support: 'help-desk' },
  servlets: [
    { name: 'root', servlet: new ScriptServlet(), urlPatterns: [''] },
    { name: 'exact', servlet: new ScriptServlet(), urlPatterns: ['/exact', '/a/exact', '/portal/home'] },
    { name: 'extension', servlet: new ScriptServlet(), urlPatterns: ['*.do'] },
    { name: 'a', servlet: new ScriptServlet(), urlPatterns: ['/a/*'], initParams: { color: 'red' } },
    { name: 'deep', servlet: new ScriptServlet(), urlPatterns: ['/a/deep/*'] },
    { name: 'b', servlet: new ScriptServlet(), urlPatterns: ['/b/*'] },
    { name: 'c', servlet: new ScriptServlet(), urlPatterns: ['/c/*'] },
    { name: 'params', servlet: new ScriptServlet(), urlPatterns: ['/params'], initParams: { script: 'params' } },
    {
      name: 'traced',
      servlet: new ScriptServlet(),
      urlPatterns: ['/traced/*'],
      initParams: { script: 'attribute:trace' },
    },
    { name: 'wrapped', servlet: new ScriptServlet(), urlPatterns: ['/wrapped/*'] },
    {
      name: 'errors',
      servlet: new ScriptServlet(),
      urlPatterns: ['/errors/*'],
      initParams: { script: 'paths errorAttributes' },
    },
    { name: 'get', servlet: new GetServlet(), urlPatterns: ['/get'] },
    { name: 'dated', servlet: new DatedServlet(), urlPatterns: ['/dated'] },
    { name: 'failing', servlet: new FailingServlet(), urlPatterns: ['/failing'] },
    { name: 'lazy', servlet: new CountingServlet(), urlPatterns: ['/lazy'] },
    { name: 'eager', servlet: new CountingServlet(), urlPatterns: ['/eager'], loadOnStartup: 1 },
    { name: 'upload', servlet: new UploadServlet(), urlPatterns: ['/upload'] },
  ],
  filters: [
    { name: 'probe', filter: probeFilter, urlPatterns: ['/*'] },
    { name: 'byName', filter: new TraceFilter(), servletNames: ['traced'] },
    { name: 'byExtension', filter: new TraceFilter(), urlPatterns: ['*.do'] },
    { name: 'byPrefix', filter: new TraceFilter(), urlPatterns: ['/traced/*', '/static/*'], initParams: { mark: '!' } },
    { name: 'byExact', filter: new TraceFilter(), urlPatterns: ['/traced/exact'] },
    {
      name: 'byNameOnDispatch',
      filter: new TraceFilter(),
      servletNames: ['traced'],
      dispatcherTypes: ['FORWARD', 'INCLUDE'],
    },
    { name: 'onForward', filter: new TraceFilter(), urlPatterns: ['/traced/*'], dispatcherTypes: ['FORWARD'] },
    { name: 'onInclude', filter: new TraceFilter(), urlPatterns: ['/traced/*'], dispatcherTypes: ['INCLUDE'] },
    { name: 'onError', filter: new TraceFilter(), urlPatterns: ['/errors/*'], dispatcherTypes: ['ERROR'] },
    { name: 'wrap', filter: wrapFilter, urlPatterns: ['/wrapped/*'] },
  ],
  listeners: [startupListener],
  welcomeFiles: ['index.tsp', 'index.html', 'home'],
  errorPages: [
    { status: 404, location: '/errors/404' },
    { status: 409, location: '/errors/409' },
    { status: 410, location: '/WEB-INF/gone.tsp' },
    { status: 423, location: '/WEB-INF/locked.html' },
    { status: 500, location: '/errors/500' },
    { error: ShopError, location: '/errors/shop' },
    { error: StockError, location: '/errors/stock' },
  ],
});
