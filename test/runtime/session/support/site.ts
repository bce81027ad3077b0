import assert from 'node:assert/strict';
import { createServer, HttpServlet, type AppConfig, type HttpServletRequest, type HttpServletResponse } from 'tspages';
import { createApp } from '../../../support/app.ts';
import { send } from '../../../support/http.ts';

export type Jar = Map<string, string>;
export type Site = Awaited<ReturnType<typeof startSite>>;
type Handler<T> = (request: HttpServletRequest, response: HttpServletResponse) => T | Promise<T>;

/** A server on loopback whose `run` sends a request and handles it with the test's own function. */
export async function startSite(config: AppConfig, files: Record<string, string> = {}) {
  const handlers: Handler<void>[] = [];
  class RunServlet extends HttpServlet {
    override doGet(request: HttpServletRequest, response: HttpServletResponse) {
      return handlers[Number(request.getParameter('handler'))]!(request, response);
    }
  }

  const log: string[] = [];
  const record = ({ err }: { err?: Error }, message: string) => void log.push(`${message} ${err?.message ?? ''}`);
  const servlets = [{ name: 'run', servlet: new RunServlet(), urlPatterns: ['/run'] }, ...(config.servlets ?? [])];
  const server = await createServer({
    dir: createApp(files),
    config: { ...config, servlets },
    development: true,
    host: '127.0.0.1',
    port: 0,
    logger: { debug() {}, info: record, warn: record, error: record },
  });
  const port = (await server.listen())[0]!.port;

  async function run<T>(jar: Jar, handler: Handler<T>) {
    let result!: T;
    let failedAssertion: unknown;
    const count = handlers.push(async (request, response) => {
      try {
        result = await handler(request, response);
      } catch (error) {
        if (error instanceof assert.AssertionError) failedAssertion = error;
        throw error;
      }
    });
    const response = await send(port, `${config.contextPath ?? ''}/run?handler=${count - 1}`, { jar });
    if (failedAssertion) throw failedAssertion;
    return { ...response, result };
  }

  return { port, log, run, close: () => server.close() };
}

/** `null` if the jar names no session. */
export async function attributesOf(site: Site, jar: Jar) {
  const { status, result } = await site.run(jar, (request) => {
    const session = request.getSession(false);
    return session && Object.fromEntries(session.getAttributeNames().map((name) => [name, session.getAttribute(name)]));
  });
  assert.equal(status, 200);
  return result;
}

/** Holds everyone who arrives until `count` have. */
export function gate(count: number) {
  let open!: () => void;
  const opened = new Promise<void>((resolve) => (open = resolve));
  return {
    arrive() {
      if (--count === 0) open();
      return opened;
    },
  };
}
