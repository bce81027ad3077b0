// A dispatcher on a real socket. `*.page` files stand for pages, so that these tests need no compiler.
import { after } from 'node:test';
import type { AppConfig } from '../../../runtime/container/config/app-config.ts';
import type { Servlet } from '../../../runtime/servlet/servlet.ts';
import { Server } from '../../../runtime/container/hosts/server.ts';
import { pathWithinContext } from '../../../runtime/container/exchange/request-access.ts';
import { DispatcherServlet, type DispatcherOptions } from '../../../runtime/mvc/index.ts';
import { InternalResourceViewResolver } from '../../../views/internal-resource-view-resolver.ts';
import { createFolder } from '../../support/app.ts';
import { send, type SendOptions } from '../../support/http.ts';

/** Answers with its own path and the request's attributes. */
const pageServlet: Servlet = {
  service(request, response) {
    const names = request.getAttributeNames().filter((name) => !name.includes('.'));
    const model = Object.fromEntries(names.map((name) => [name, request.getAttribute(name)]));
    const fragment = request.getAttribute('tspages.fragment') ?? undefined;
    response.getWriter().print(JSON.stringify({ page: pathWithinContext(request), fragment, model }));
  },
};

export const pages = (prefix = '/WEB-INF/pages/') => new InternalResourceViewResolver({ prefix, suffix: '.page' });

interface Setting extends AppConfig {
  files?: Record<string, string>;
  urlPatterns?: string[];
  development?: boolean;
}

export async function start(options: DispatcherOptions, { files, urlPatterns, development, ...config }: Setting = {}) {
  const dir = createFolder({ 'WEB-INF/pages/show.page': '', ...files });
  const home = createFolder();
  const log: string[] = [];
  const note = ({ err }: { err?: Error }, message: string) =>
    void log.push(err ? `${message}: ${err.message}` : message);
  const server = new Server(
    { connectors: [{ port: 0, host: '127.0.0.1' }], logger: { debug() {}, info() {}, warn: note, error: note } },
    { persistSessions: false },
  );
  const dispatcher = new DispatcherServlet({ viewResolvers: [pages()], ...options });
  const servlets = [
    { name: 'dispatcher', servlet: dispatcher, urlPatterns: urlPatterns ?? ['/'] },
    { name: 'page', servlet: pageServlet, urlPatterns: ['*.page'] },
    ...(config.servlets ?? []),
  ];
  const app = await server.deploy({
    config: { ...config, servlets },
    dir: home,
    documentRoot: dir,
    development: development ?? false,
    pages: { has: () => false, load: () => null },
    modules: { list: () => [], import: () => Promise.reject(new Error('no modules')) },
  });
  const { port } = (await server.listen())[0]!;
  after(() => server.close());

  const get = async (target: string, sent?: SendOptions) => {
    const response = await send(port, target, sent);
    return { ...response, json: () => JSON.parse(response.body) };
  };
  const post = (target: string, body: string, sent: SendOptions = {}) => {
    const headers = { 'content-type': 'application/x-www-form-urlencoded', ...sent.headers };
    return get(target, { method: 'POST', body, ...sent, headers });
  };
  return { get, post, log, dir, home, dispatcher, app };
}
