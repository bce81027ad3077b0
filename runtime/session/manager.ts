import type { ServletContext } from '../servlet/servlet-context.ts';
import { messageOf } from '../support/errors/index.ts';
import type { Logger } from '../support/logger.ts';
import type { MaybePromise } from '../support/maybe-promise.ts';
import { Codec, prepareCodec, type FoundClasses } from './codec.ts';
import { SessionEvents } from './events.ts';
import { afterEachCollection, heapLimit, usedMemory } from './heap-limit.ts';
import { SessionLocks } from './locks.ts';
import { MemorySessions } from './memory-sessions.ts';
import { RequestSession, type SessionServices } from './request-session.ts';
import { SessionFiles } from './session-file.ts';
import { sessionSettings, type SessionSettings } from './settings.ts';
import { Snapshots } from './snapshot.ts';
import { StoredSessions } from './stored-sessions.ts';
import { Tracking, type SessionClient } from './tracking.ts';
import type { HttpSessionListener, SessionOptions } from '../servlet/http-session.ts';

/** What sessions need from their context. */
export interface SessionHost {
  servletContext: ServletContext;
  contextPath: string;
  listeners: readonly HttpSessionListener[];
  logger: Logger;
  /** Where a graceful stop saves memory sessions, if anywhere. */
  file: string | null;
  /** What tells this server from others in the same folder. */
  address?: string;
  development: boolean;
}

/** The sessions of one application. */
export class SessionManager {
  readonly #host: SessionHost;
  readonly #settings: SessionSettings;
  readonly #services: SessionServices | null = null;
  readonly #memory: { sessions: MemorySessions; snapshots: Snapshots } | null = null;
  readonly #files: SessionFiles | null;
  #stopWatchingHeap: (() => void) | undefined;
  #sweeper: NodeJS.Timeout | undefined;
  #handedOver = false;

  constructor(options: SessionOptions | false | undefined, host: SessionHost) {
    const settings = sessionSettings(options === false ? {} : (options ?? {}));
    this.#host = host;
    this.#settings = settings;
    this.#files = settings.persist && host.file ? new SessionFiles(host.file, host.address ?? '', host.logger) : null;
    if (options === false) return;

    const { servletContext, contextPath: app, logger } = host;
    const { store, timeoutSeconds } = settings;
    const events = new SessionEvents(host.listeners, logger);
    const codec = new Codec(settings.classes);
    let source;
    if (store) {
      source = new StoredSessions({ servletContext, events, store, app, codec, logger });
    } else {
      source = new MemorySessions({ servletContext, events }, settings.maxSessions, logger);
      this.#memory = { sessions: source, snapshots: new Snapshots(source, codec, logger) };
    }
    const locks = settings.serializeRequests
      ? new SessionLocks(settings.lockTimeoutSeconds, store?.tryLock?.bind(store, app))
      : null;
    this.#services = { source, tracking: new Tracking(settings, app), events, locks, timeoutSeconds };
  }

  async start(): Promise<void> {
    if (!this.#services) return;
    await this.#settings.store?.open?.(this.#host.logger);
    await prepareCodec();
    if (this.#memory) {
      await this.#files?.load(this.#memory.snapshots);
      this.#stopWatchingHeap = keepWithinHeap(this.#memory.sessions);
    }
    this.#sweeper = setInterval(() => void this.#sweep(), this.#settings.sweepSeconds * 1000).unref();
  }

  async stop(): Promise<void> {
    if (!this.#sweeper) return;
    clearInterval(this.#sweeper);
    this.#sweeper = undefined;
    this.#stopWatchingHeap?.();
    this.#saveOrEndMemorySessions();
    try {
      await this.#settings.store?.close?.();
    } catch (err) {
      this.#host.logger.warn({ err }, 'The session store did not close');
    }
  }

  /** Saves the memory sessions as they are now, in case the process is killed before `stop`. */
  checkpoint(): void {
    if (!this.#memory || !this.#sweeper || this.#handedOver || this.#memory.sessions.list().length === 0) return;
    this.#files?.save(this.#memory.snapshots.take(this.#host.development));
  }

  /** Never throws, and gives a promise only where a store or a lock has to be waited for. */
  open(client: SessionClient): MaybePromise<RequestSession> {
    return new RequestSession(this.#services, client).load();
  }

  /** Whether the client's session is in this application's memory. */
  owns(client: SessionClient): boolean {
    const sessions = this.#memory?.sessions;
    if (!sessions) return false;
    const { tracking } = this.#services!;
    return [...tracking.idsInCookies(client), ...tracking.idsInUrl(client)].some((id) => sessions.has(id));
  }

  /** The memory sessions, for the application that replaces this one. They then neither end nor are saved at `stop`. */
  exportSessions(found: FoundClasses = new Map()): string {
    if (!this.#memory) return '';
    this.#handedOver = true;
    return [...this.#memory.snapshots.including(found).take(true)].join('');
  }

  importSessions(text: string, found: FoundClasses = new Map()): void {
    if (text !== '') this.#memory?.snapshots.including(found).restore(text);
  }

  async #sweep(): Promise<void> {
    try {
      await this.#services?.source.sweep();
    } catch (error) {
      this.#host.logger.warn({}, `The session store cannot be swept: ${messageOf(error)}`);
    }
  }

  #saveOrEndMemorySessions(): void {
    if (!this.#memory || this.#handedOver) return;
    const { sessions, snapshots } = this.#memory;
    sessions.sweep();
    const records = sessions.list();
    if (records.length === 0 && !this.#files?.hasSaved) return;
    if (this.#files?.save(snapshots.take(this.#host.development))) return;
    for (const record of records) if (record.status === 'valid') record.session.invalidate();
  }
}

/** Once half of the heap is in use, sessions may keep a quarter. Weighing them any sooner would be wasted work. */
function keepWithinHeap(sessions: MemorySessions): () => void {
  return afterEachCollection(() => {
    const limit = heapLimit();
    if (usedMemory() > limit / 2) sessions.shrinkTo(limit / 4);
  });
}
