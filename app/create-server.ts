import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { withAddress, type Placement, type ServerOptions } from '../runtime/container/config/server-options.ts';
import { Server, type ListeningAddress } from '../runtime/container/hosts/server.ts';
import type { ServletContext } from '../runtime/servlet/servlet-context.ts';
import type { Logger } from '../runtime/support/logger.ts';
import { APP_SOURCE_KEYS, loadDeployment, type AppSource } from './app-source.ts';

/** One application among several. */
export interface DeployOptions extends AppSource, Placement {
  /** Takes the place of the configuration's. */
  contextPath?: string;
}

/** Server options given here take the place of those in the application's `server` setting. */
export interface CreateServerOptions extends AppSource, ServerOptions {
  /** Several applications, or none yet, in place of `dir` and `config`. */
  apps?: readonly (string | DeployOptions)[];
}

/** An application on a server. It stays the same object across reloads. */
export interface DeployedApp {
  readonly contextPath: string;
  /** The name of its virtual host. */
  readonly host: string;
  /** `''` unless it was deployed with one. */
  readonly version: string;
  readonly servletContext: ServletContext;
  /** Stops and starts it, from `source` if given. Requests wait meanwhile, and sessions are kept. */
  reload(source?: string | AppSource): Promise<void>;
  /** Lets running requests finish, then destroys the application. */
  undeploy(): Promise<void>;
}

/** What `createServer` gives: running applications, with no port open until `listen()`. */
export interface TspagesServer {
  /** The applications that are deployed now. */
  readonly apps: readonly DeployedApp[];
  /** Opens the port of each connector. */
  listen(): Promise<ListeningAddress[]>;
  /** Serves a request that another server received. `next` gets those outside every context path. */
  readonly handler: (request: IncomingMessage, response: ServerResponse, next?: () => void) => void;
  /** For another server's `upgrade` event. */
  readonly upgradeHandler: (request: IncomingMessage, socket: Duplex, head: Buffer) => void;
  /** The applications as a fetch handler. It knows no client's address, and takes no WebSocket. */
  readonly fetch: (request: Request) => Promise<Response>;
  /** Adds an application, also while serving. */
  deploy(app: string | DeployOptions): Promise<DeployedApp>;
  /** Stops accepting, lets running requests finish, and destroys the applications. */
  close(): Promise<void>;
}

/**
 * Starts an application, or several, in this process. No port is open until `listen()`.
 *
 * @example
 * const server = await createServer({ dir: 'my-app', port: 3000 });
 * await server.listen();
 */
export async function createServer(options: string | CreateServerOptions = {}): Promise<TspagesServer> {
  return (await startServer(options, true)).facade;
}

export async function startServer(options: string | CreateServerOptions, persistSessions: boolean) {
  const { apps, ...rest } = folderOr(options);
  const entries = Object.entries(rest).filter(([, value]) => value !== undefined);
  const isOfApp = ([key]: [string, unknown]) => (APP_SOURCE_KEYS as readonly string[]).includes(key);
  const shared: AppSource = Object.fromEntries(entries.filter(isOfApp));
  const given: ServerOptions = Object.fromEntries(entries.filter((entry) => !isOfApp(entry)));

  const getLogger = (): Logger => server.logger;
  const only = apps ? null : await loadDeployment(shared, getLogger);
  const server = new Server(merge(only?.config.server, given), { persistSessions });
  const applications = new WeakMap<object, DeployedApp>();
  const defaults = { build: shared.build, development: shared.development };

  async function deploy(first: DeployOptions, loaded?: typeof only): Promise<DeployedApp> {
    const { host, version, contextPath } = first;
    let current: AppSource = first;
    const load = async (source: AppSource) => {
      const deployment = await loadDeployment(source, getLogger);
      return contextPath === undefined ? deployment : { ...deployment, config: { ...deployment.config, contextPath } };
    };
    const app = await server.deploy(loaded ?? (await load(first)), { host, version });
    const application: DeployedApp = {
      contextPath: app.contextPath,
      host: app.host,
      version: app.version,
      get servletContext() {
        return app.servletContext;
      },
      async reload(source = {}) {
        const next = { ...current, ...folderOr(source) };
        await app.reload(() => load(next));
        current = next;
      },
      undeploy: () => app.undeploy(),
    };
    applications.set(app, application);
    return application;
  }

  const facade: TspagesServer = {
    get apps() {
      return server.apps.flatMap((app) => applications.get(app) ?? []);
    },
    listen: () => server.listen(),
    handler: server.handler,
    fetch: server.fetch,
    upgradeHandler: server.upgradeHandler,
    deploy: (app) => deploy({ ...defaults, ...folderOr(app) }),
    close: () => server.close(),
  };
  try {
    if (only) await deploy(shared, only);
    for (const app of apps ?? []) await facade.deploy(app);
  } catch (error) {
    await server.close();
    throw error;
  }
  return { server, facade };
}

function folderOr<Options extends AppSource>(options: string | Options): Options {
  return typeof options === 'string' ? ({ dir: options } as Options) : options;
}

function merge(configured: ServerOptions | undefined, given: ServerOptions): ServerOptions {
  if (given.connectors) return { ...configured, ...given };
  const { port, host, ...others } = given;
  return withAddress({ ...configured, ...others }, { ...(port !== undefined && { port }), ...(host && { host }) });
}
