import type { ServletContext } from '../../../../runtime/servlet/servlet-context.ts';
import { SessionManager, type SessionHost } from '../../../../runtime/session/manager.ts';
import type { RequestSession } from '../../../../runtime/session/request-session.ts';
import type { SessionOptions } from '../../../../runtime/servlet/http-session.ts';

export function client(cookieHeader?: string, urlSessionId: string | null = null) {
  return { cookieHeader, urlSessionId, isSecure: () => false, isCommitted: () => false };
}

/** A started manager with no container around it. */
export async function startManager(options: SessionOptions | false = {}, host: Partial<SessionHost> = {}) {
  const log: string[] = [];
  const record = (_fields: object, message: string) => void log.push(message);
  const manager = new SessionManager(options, {
    servletContext: {} as ServletContext,
    contextPath: '',
    listeners: [],
    logger: { debug: record, info: record, warn: record, error: record },
    file: null,
    development: false,
    ...host,
  });
  await manager.start();

  /** Does what the container does around one request. */
  async function request<T>(id: string | null, work: (request: RequestSession) => T | Promise<T>) {
    const session = await manager.open(client(id === null ? undefined : `JSESSIONID=${id}`));
    try {
      const result = await work(session);
      await session.save();
      return result;
    } finally {
      session.close();
    }
  }

  const create = (attributes: Record<string, unknown> = {}) =>
    request(null, (it) => {
      for (const [name, value] of Object.entries(attributes)) it.getSession().setAttribute(name, value);
      return it.getSession().getId();
    });

  const read = (id: string) =>
    request(id, (it) => {
      const session = it.getSession(false);
      return session && Object.fromEntries(session.getAttributeNames().map((key) => [key, session.getAttribute(key)]));
    });

  return { manager, log, request, create, read };
}
