import type { Duplex } from 'node:stream';
import { startServer, type CreateServerOptions } from './app/create-server.ts';
import { loadEnv } from './app/env.ts';
import { createClient, type TestClient } from './app/testing/test-client.ts';
import type { ServletContext } from './runtime/servlet/servlet-context.ts';

export type { FormFields, TestClient } from './app/testing/test-client.ts';

/** A running application, and its first visitor. */
export interface TestApp extends TestClient {
  readonly servletContext: ServletContext;
  /** Another visitor, with no cookies yet. */
  newClient(): TestClient;
  /** Ends any open response and destroys the application. */
  close(): Promise<void>;
}

/**
 * Starts an application for a test. Requests go through the whole container, but no port is opened.
 *
 * @example
 * const app = await createTestApp('.');
 * assert.equal((await app.get('/')).status, 200);
 * await app.close();
 */
export async function createTestApp(options: string | CreateServerOptions = {}): Promise<TestApp> {
  const given = typeof options === 'string' ? { dir: options } : options;
  loadEnv(given.dir ?? '.');
  const { server, facade } = await startServer({ ...given, connectors: [{ tls: undefined }] }, false);
  const sockets = new Set<Duplex>();
  const accept = (socket: Duplex) => {
    sockets.add(socket.once('close', () => sockets.delete(socket)));
    server.accept(socket);
  };
  return {
    ...createClient(accept),
    get servletContext() {
      return facade.apps[0]!.servletContext;
    },
    newClient: () => createClient(accept),
    close() {
      for (const socket of sockets) socket.destroy();
      return server.close();
    },
  };
}
