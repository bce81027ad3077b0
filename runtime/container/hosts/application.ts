import { DEFAULT_LIMITS, type Limits } from '../../http/limits.ts';
import { encodePath } from '../../http/uri.ts';
import type { Logger } from '../../support/logger.ts';
import { SessionManager } from '../../session/manager.ts';
import { sessionFile } from '../../session/session-file.ts';
import { endsWithin } from '../../support/within.ts';
import { AccessControl } from '../access/access-control.ts';
import type { AppConfig, ServletDefinition } from '../config/app-config.ts';
import { ApplicationFacade } from './application-facade.ts';
import type { Deployment } from '../config/deployment.ts';
import { Dispatchers } from '../dispatch/dispatchers.ts';
import { Events } from './events.ts';
import { FilterTable } from '../dispatch/filter-table.ts';
import { Lifecycle } from './lifecycle.ts';
import { Mapper } from '../dispatch/mapper.ts';
import { PublicPages } from '../pages/public-pages.ts';
import type { ServletContext } from '../../servlet/servlet-context.ts';
import { initParameters, ServletHolder } from '../dispatch/servlet-holder.ts';
import type { Valve } from '../../servlet/servlet.ts';
import { DocumentRoot } from '../static/document-root.ts';
import { FileServlet } from '../static/file-servlet.ts';
import { toLocale } from '../../support/locale.ts';
import type { DevelopmentHooks } from '../dispatch/development-hooks.ts';

/** What an application gets from the server around it. */
export interface ServerSettings {
  readonly hostName: string;
  readonly version: string;
  /** Those of the server and the host. */
  readonly valves: readonly Valve[];
  readonly logger: Logger;
  readonly persistSessions: boolean;
  /** Where the server listens, which tells its saved sessions from another's. */
  readonly address?: string;
  readonly shutdownTimeoutMs: number;
  readonly hooks?: DevelopmentHooks;
}

/** One run of a deployment, from its start to its stop: Tomcat's context. */
export class Application {
  readonly deployment: Deployment;
  readonly config: AppConfig;
  readonly settings: ServerSettings;
  readonly logger: Logger;
  readonly path: string;
  readonly encodedPath: string;
  readonly limits: Limits;
  readonly welcomeFiles: readonly string[];
  readonly root: DocumentRoot;
  readonly events: Events;
  readonly servletContext: ServletContext;
  readonly servlets: ReadonlyMap<string, ServletHolder>;
  /** The servlet named `default`. */
  readonly files: ServletHolder;
  readonly mapper: Mapper;
  readonly filters: FilterTable;
  readonly dispatchers: Dispatchers;
  readonly sessions: SessionManager;
  /** `null` without the setting `security`. */
  readonly access: AccessControl | null;
  readonly #lifecycle: Lifecycle;
  readonly #longLived = new Set<() => void>();
  #defaultLocale: Intl.Locale | undefined;
  #running = 0;
  #onIdle: (() => void) | null = null;
  #isDraining = false;

  constructor(deployment: Deployment, settings: ServerSettings) {
    const { config, dir, development, pageExtension } = deployment;
    const { logger } = settings;
    const { contextPath = '', listeners = [] } = config;
    this.deployment = deployment;
    this.config = config;
    this.settings = settings;
    this.logger = logger;
    this.path = contextPath;
    this.encodedPath = encodePath(contextPath);
    const limits = Object.entries(config.limits ?? {}).filter(([, value]) => value !== undefined);
    this.limits = { ...DEFAULT_LIMITS, ...Object.fromEntries(limits) };
    this.welcomeFiles = config.welcomeFiles ?? ['index.tsp', 'index.html', 'index.jsp'];
    this.#lifecycle = new Lifecycle(logger, settings.shutdownTimeoutMs);
    this.root = new DocumentRoot(deployment);
    this.events = new Events(listeners, logger);
    const servletContext = (this.servletContext = new ApplicationFacade(this));

    const valves = [...settings.valves, ...(config.valves ?? [])];
    const definitions: ServletDefinition[] = [
      { name: 'default', servlet: new FileServlet() },
      {
        name: 'jsp',
        servlet: new PublicPages(),
        urlPatterns: ['*.tsp', '*.jsp', ...(pageExtension ? [`*${pageExtension}`] : [])],
      },
      ...(config.servlets ?? []),
    ];
    const holders = definitions.map((one) => new ServletHolder(one, servletContext, valves, this.#lifecycle));
    this.servlets = new Map(holders.map((holder) => [holder.name, holder]));
    this.files = this.servlets.get('default')!;
    this.mapper = new Mapper({
      servlets: holders,
      files: this.files,
      pages: holders[1]!,
      welcomeFiles: this.welcomeFiles,
      exists: (path) => this.root.has(path),
    });
    this.filters = new FilterTable(config.filters ?? []);
    this.access = config.security ? new AccessControl(config.security, this.welcomeFiles) : null;
    this.dispatchers = new Dispatchers(this);

    const persists = settings.persistSessions && !development && config.session !== false;
    const file = persists ? sessionFile(dir, settings.hostName, contextPath, settings.version) : null;
    this.sessions = new SessionManager(config.session, {
      address: settings.address,
      servletContext,
      contextPath,
      listeners,
      logger,
      file,
      development,
    });
  }

  /** For a request that names no language. The first `Intl.Locale` takes milliseconds, so it is made on demand. */
  get defaultLocale(): Intl.Locale {
    return (this.#defaultLocale ??= toLocale(this.config.pages?.locale ?? 'en-US'));
  }

  /** If a part fails, those before it are stopped again. */
  async start(): Promise<void> {
    try {
      await this.#startParts();
    } catch (error) {
      await this.stop();
      throw error;
    }
  }

  /** Waits for the running requests, up to `timeoutMs`. */
  async drain(timeoutMs: number): Promise<void> {
    this.endLongLived();
    if (this.#running === 0) return;
    if (await endsWithin(timeoutMs, new Promise<void>((resolve) => (this.#onIdle = resolve)))) return;
    const message = 'Requests were still running at the end of server.shutdownTimeoutSeconds';
    this.logger.warn({ contextPath: this.path, running: this.#running }, message);
  }

  stop(): Promise<void> {
    return this.#lifecycle.stop();
  }

  enter(): void {
    this.#running++;
  }

  leave(): void {
    if (--this.#running === 0) this.#onIdle?.();
  }

  /** Registers how to end an event stream or a WebSocket when the application stops. Gives a function that undoes this. */
  keepOpen(end: () => void): () => void {
    this.#longLived.add(end);
    if (this.#isDraining) setImmediate(() => this.endLongLived());
    return () => void this.#longLived.delete(end);
  }

  endLongLived(): void {
    this.#isDraining = true;
    for (const end of this.#longLived) end();
    this.#longLived.clear();
  }

  async #startParts(): Promise<void> {
    const { listeners = [], filters = [], servlets = [], valves = [] } = this.config;
    const lifecycle = this.#lifecycle;
    const event = { getServletContext: () => this.servletContext };
    for (const listener of listeners) {
      await listener.contextInitialized?.(event);
      lifecycle.add('A listener', () => listener.contextDestroyed?.(event));
    }
    await this.sessions.start();
    lifecycle.add('The session manager', () => this.sessions.stop());
    await startValves([...valves, ...servlets.flatMap((servlet) => servlet.valves ?? [])], lifecycle);
    for (const definition of filters) {
      const { name, filter } = definition;
      await filter.init?.({ getFilterName: () => name, ...event, ...initParameters(definition) });
      lifecycle.add(`The filter ${name}`, () => filter.destroy?.());
    }
    const eager = [...this.servlets.values()].filter((servlet) => servlet.loadOnStartup >= 0);
    for (const servlet of eager.sort((a, b) => a.loadOnStartup - b.loadOnStartup)) await servlet.start();
  }
}

export async function startValves(valves: Valve[], lifecycle: Lifecycle): Promise<void> {
  for (const valve of new Set(valves)) {
    await valve.init?.();
    lifecycle.add('A valve', () => valve.destroy?.());
  }
}
