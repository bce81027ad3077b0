// Servers for the container's tests: real sockets, real files, and no compiler.
import { once } from 'node:events';
import net from 'node:net';
import path from 'node:path';
import { after } from 'node:test';
import type { AppConfig, ServletDefinition } from '../../../runtime/container/config/app-config.ts';
import type { Deployment } from '../../../runtime/container/config/deployment.ts';
import type { ServerOptions } from '../../../runtime/container/config/server-options.ts';
import { Server } from '../../../runtime/container/hosts/server.ts';
import { createLogger } from '../../../runtime/support/create-logger.ts';
import type { HttpServletRequest } from '../../../runtime/servlet/servlet-request.ts';
import type { HttpServletResponse } from '../../../runtime/servlet/servlet-response.ts';
import { createFolder, type Files } from '../../support/app.ts';
import { send, type SendOptions } from '../../support/http.ts';

export type Handler = (request: HttpServletRequest, response: HttpServletResponse) => unknown;

const servers: Server[] = [];
after(() => Promise.all(servers.map((server) => server.close())));

/** A servlet per pattern, named after it. Text that a handler returns is printed. */
export function routes(handlers: Record<string, Handler>): ServletDefinition[] {
  return Object.entries(handlers).map(([pattern, handler]) => ({
    name: pattern || 'root',
    urlPatterns: [pattern],
    servlet: {
      service(request, response) {
        const print = (text: unknown) => (typeof text === 'string' ? response.getWriter().print(text) : undefined);
        const result = handler(request, response);
        return result instanceof Promise ? result.then(print) : print(result);
      },
    },
  }));
}

/** `files` are those of the document root. */
export function deployment(config: AppConfig, files: Files = {}): Deployment {
  const dir = createFolder(
    Object.fromEntries(Object.entries(files).map(([name, content]) => [`webapp/${name}`, content])),
  );
  return {
    config,
    dir,
    documentRoot: path.join(dir, 'webapp'),
    pages: { has: () => false, load: () => null },
    development: false,
    modules: { list: () => [], import: (specifier) => import(specifier) },
  };
}

/** A listening server with no application. */
export async function startServer(options: ServerOptions = {}) {
  const log: string[] = [];
  const logger = createLogger({}, (entry) => log.push(entry));
  const server = new Server({ host: '127.0.0.1', port: 0, logger, ...options });
  servers.push(server);
  const addresses = await server.listen();
  const { port } = addresses[0]!;
  return {
    server,
    addresses,
    port,
    get: (target: string, sendOptions?: SendOptions) => send(port, target, sendOptions),
    text: async (target: string, sendOptions?: SendOptions) => (await send(port, target, sendOptions)).body,
    status: async (target: string, sendOptions?: SendOptions) => (await send(port, target, sendOptions)).status,
    /** What has been logged since the last call. */
    takeLog: () => log.splice(0).join('\n'),
    log,
  };
}

export async function start(config: AppConfig, files: Files = {}) {
  const site = await startServer(config.server);
  const deployed = deployment(config, files);
  return { ...site, app: await site.server.deploy(deployed), root: deployed.documentRoot };
}

/** A bare connection, for what an HTTP client would not send or would hide. */
export async function connect(port: number) {
  const socket = net.connect(port, '127.0.0.1');
  await once(socket, 'connect');
  let received = '';
  socket.setEncoding('latin1').on('data', (text: string) => (received += text));
  socket.on('error', () => {});
  const closed = new Promise<string>((resolve) => socket.on('close', () => resolve(received)));
  return { socket, closed, received: () => received };
}

/** Sends `text` and gives all that comes back until the server closes. */
export async function exchange(port: number, text: string) {
  const { socket, closed } = await connect(port);
  socket.write(text, 'latin1');
  return closed;
}

export const form = (body: string, charset = '') => ({
  method: 'POST',
  headers: { 'content-type': `application/x-www-form-urlencoded${charset && `; charset=${charset}`}` },
  body,
});

/** A promise that the test settles by hand. */
export function gate<T = void>() {
  let open!: (value: T) => void;
  const opened = new Promise<T>((resolve) => (open = resolve));
  return { open, opened };
}
