// The session is loaded before the application runs, so that `getSession` need not wait, and saved before the response
// leaves. A store's failure is kept until the session is asked for: a request that needs none is still served.
// Every id is our own, and none is issued once its cookie can no longer be sent. `close` always gives up the lock.
import { runtimeError } from '../support/errors/index.ts';
import { andThen, attempt, type MaybePromise } from '../support/maybe-promise.ts';
import type { SessionEvents } from './events.ts';
import type { SessionLocks, Unlock } from './locks.ts';
import type { SessionRecord, SessionSource } from './session.ts';
import { isStoreFailure } from './stored-sessions.ts';
import { isSessionId, newSessionId, type SessionClient, type Tracking } from './tracking.ts';
import type { HttpSession } from '../servlet/http-session.ts';

export type { SessionClient };

/** What the requests of one application share. */
export interface SessionServices {
  source: SessionSource;
  tracking: Tracking;
  events: SessionEvents;
  locks: SessionLocks | null;
  timeoutSeconds: number;
}

/** One request's dealings with its session. */
export class RequestSession {
  /** The `Set-Cookie` value that the response must carry. Read it after `save()`. */
  setCookie: string | null = null;
  /** `null` when sessions are off. */
  readonly #services: SessionServices | null;
  readonly #client: SessionClient;
  #requestedId: string | null = null;
  #fromCookie = false;
  #record: SessionRecord | null = null;
  /** Sessions that ended during this request, before the current one was created. */
  #ended: SessionRecord[] | null = null;
  #loadFailure: unknown;
  #unlock: Unlock | null = null;
  #closed = false;

  constructor(services: SessionServices | null, client: SessionClient) {
    this.#services = services;
    this.#client = client;
  }

  /** Finds the session that the client names. A failure is kept until the request asks for its session. */
  load(): MaybePromise<this> {
    const services = this.#services;
    if (!services) return this;
    let ids = services.tracking.idsInCookies(this.#client);
    this.#fromCookie = ids.length > 0;
    if (!this.#fromCookie) ids = services.tracking.idsInUrl(this.#client);
    if (ids.length === 0) return this;
    this.#requestedId = ids[0]!;
    return attempt(
      () => this.#findFirst(services, ids, 0),
      (error) => {
        this.#loadFailure = error;
        this.unlock();
        return this;
      },
    );
  }

  getSession(create?: true): HttpSession;
  getSession(create: boolean): HttpSession | null;
  getSession(create = true): HttpSession | null {
    return this.#current()?.session ?? (create ? this.#create() : null);
  }

  changeSessionId(): string {
    const record = this.#current();
    if (!record) throw runtimeError('TSP_SESSION_MISSING');
    const services = this.#services!;
    const oldId = record.id;
    record.rename(this.#issueId(services));
    if (this.#requestedId === oldId) this.#requestedId = record.id;
    services.events.idChanged(record.session, oldId);
    return record.id;
  }

  getRequestedSessionId(): string | null {
    return this.#requestedId;
  }

  isRequestedSessionIdValid(): boolean {
    return this.#current()?.id === this.#requestedId;
  }

  isRequestedSessionIdFromCookie(): boolean {
    return this.#fromCookie;
  }

  isRequestedSessionIdFromURL(): boolean {
    return this.#requestedId !== null && !this.#fromCookie;
  }

  encodeURL(url: string, requestUrl: () => string): string {
    const tracking = this.#services?.tracking;
    if (!tracking?.byUrl || this.#fromCookie) return url;
    const record = this.#current();
    return record ? tracking.encodeUrl(url, record.id, requestUrl()) : url;
  }

  /** Writes what has changed. It gives a promise only if there is something to wait for. */
  save(): MaybePromise<void> {
    const record = this.#record;
    if (record === null) return;
    const ended = this.#ended?.shift();
    const saving = ended ? andThen(ended.save(), () => this.save()) : record.save();
    return saving?.catch((error: unknown) => {
      // The client keeps the id that the store still knows.
      if (isStoreFailure(error)) this.setCookie = null;
      throw error;
    });
  }

  /** Lets the session's next request in, where requests take turns. */
  unlock(): void {
    this.#unlock?.();
    this.#unlock = null;
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    if (this.#ended) for (const record of this.#ended) void record.release();
    const releasing = this.#record?.release();
    if (releasing) void releasing.then(() => this.unlock());
    else this.unlock();
  }

  #current(): SessionRecord | null {
    if (this.#loadFailure) throw this.#loadFailure;
    return this.#record?.status === 'ended' ? null : this.#record;
  }

  #findFirst(services: SessionServices, ids: readonly string[], index: number): MaybePromise<this> {
    const id = ids[index];
    if (id === undefined) return this;
    if (!isSessionId(id)) return this.#findFirst(services, ids, index + 1);
    const { source, locks } = services;
    const finding = !locks
      ? source.find(id)
      : andThen(locks.lock(id), (unlock) => {
          this.#unlock = unlock;
          return source.find(id);
        });
    return andThen(finding, (record) => {
      if (!record) {
        this.unlock();
        return this.#findFirst(services, ids, index + 1);
      }
      this.#record = record;
      this.#requestedId = id;
      return this;
    });
  }

  #create(): HttpSession {
    const services = this.#services;
    if (!services) throw runtimeError('TSP_SESSIONS_OFF');
    const now = Date.now();
    const times = { creationTime: now, lastAccessedTime: now, maxInactiveInterval: services.timeoutSeconds };
    const record = services.source.create(this.#issueId(services), times);
    record.isNew = true;
    if (this.#record) (this.#ended ??= []).push(this.#record);
    this.#record = record;
    services.events.created(record.session);
    return record.session;
  }

  #issueId({ tracking }: SessionServices): string {
    if (this.#closed || (tracking.byCookie && this.#client.isCommitted()))
      throw runtimeError('TSP_SESSION_AFTER_COMMIT');
    const id = newSessionId();
    this.setCookie = tracking.setCookie(id, this.#client);
    return id;
  }
}
