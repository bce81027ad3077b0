import { runtimeError } from '../../support/errors/index.ts';
import type { FoundClasses } from '../../session/codec.ts';
import type { ServletDefinition } from '../config/app-config.ts';
import { Application } from './application.ts';
import { checkAppConfig } from '../config/check-config.ts';
import type { Deployment } from '../config/deployment.ts';
import type { Host } from './host.ts';
import type { ServletContext } from '../../servlet/servlet-context.ts';

/** What the commands may do with a slot. `createServer` shows less of it, as a `DeployedApp`. */
export interface RunningApp {
  readonly contextPath: string;
  readonly host: string;
  readonly version: string;
  readonly servletContext: ServletContext;
  /** The application's own servlets, as it defined them. */
  readonly servlets: readonly ServletDefinition[];
  /**
   * Stops the application and starts `next`, or else the same one again. Requests wait meanwhile, and memory sessions
   * are kept. If `next` fails to start, the old one comes back and the promise rejects.
   */
  reload(next?: Deployment | (() => Promise<Deployment>)): Promise<void>;
  /** Lets the running requests finish, then stops the application. */
  undeploy(): Promise<void>;
  exportSessions(found?: FoundClasses): string;
  importSessions(text: string, found?: FoundClasses): void;
}

/**
 * A context path and version in a host, and the application that is running there. The slot outlives a reload, which
 * replaces its `Application`. Requests wait at `gate` meanwhile, so none meets one that is half started or stopped.
 */
export class Slot implements RunningApp {
  app: Application;
  /** While it is set, requests wait for it. It never rejects. */
  gate: Promise<void> | null = null;
  /** False once neither a reloaded application nor the one before it would start. */
  isRunning = false;
  readonly version: string;
  readonly #host: Host;
  /** Deploying, reloading and undeploying take turns. */
  #turn: Promise<unknown> = Promise.resolve();

  constructor(deployment: Deployment, host: Host, version: string) {
    this.#host = host;
    this.version = version;
    this.app = this.#create(deployment);
  }

  get contextPath(): string {
    return this.app.path;
  }

  get host(): string {
    return this.#host.settings.hostName;
  }

  get servletContext(): ServletContext {
    return this.app.servletContext;
  }

  get servlets(): readonly ServletDefinition[] {
    return this.app.config.servlets ?? [];
  }

  describe(): string {
    return `${this.host}${this.contextPath || '/'}${this.version && ` (version ${this.version})`}`;
  }

  async deploy(): Promise<void> {
    await this.#start(this.app);
  }

  reload(next?: Deployment | (() => Promise<Deployment>)): Promise<void> {
    const reloading = this.#inTurn(async () => {
      if (!this.#host.slots.includes(this)) throw runtimeError('TSP_NOT_DEPLOYED', this.describe());
      await this.#replace(this.#create(typeof next === 'function' ? await next() : (next ?? this.app.deployment)));
    });
    const open = () => {
      if (this.gate === gate) this.gate = null;
    };
    const gate: Promise<void> = (this.gate = reloading.then(open, open));
    return reloading;
  }

  undeploy(timeoutMs = this.#host.settings.shutdownTimeoutMs): Promise<void> {
    return this.#inTurn(async () => {
      this.#host.remove(this);
      await this.app.drain(timeoutMs);
      await this.app.stop();
    });
  }

  exportSessions(found?: FoundClasses): string {
    return this.app.sessions.exportSessions(found);
  }

  importSessions(text: string, found?: FoundClasses): void {
    this.app.sessions.importSessions(text, found);
  }

  #inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.#turn.then(work);
    this.#turn = done.catch(() => {});
    return done;
  }

  #create(deployment: Deployment): Application {
    checkAppConfig(deployment.config);
    this.#host.checkFree(this, deployment.config.contextPath ?? '');
    return new Application(deployment, { ...this.#host.settings, version: this.version });
  }

  async #start(app: Application, sessions = ''): Promise<void> {
    await app.start();
    app.sessions.importSessions(sessions);
    this.app = app;
    this.isRunning = true;
    this.#host.add(this);
  }

  /** The old one stops first, as on Tomcat: the two may share servlets, files or ports. */
  async #replace(next: Application): Promise<void> {
    const old = this.app;
    await old.drain(this.#host.settings.shutdownTimeoutMs);
    const sessions = old.sessions.exportSessions();
    await old.stop();
    this.isRunning = false;
    try {
      await this.#start(next, sessions);
    } catch (error) {
      await this.#start(this.#create(old.deployment), sessions).catch((err: unknown) =>
        old.logger.error(
          { err },
          `${this.describe()} is unavailable: the application before the reload did not start again`,
        ),
      );
      throw error;
    }
  }
}
