import type { ServletContext } from '../servlet/servlet-context.ts';
import { detach } from '../support/detach.ts';
import { runtimeError } from '../support/errors/index.ts';
import { noteAttributeChange } from '../servlet/format-settings.ts';
import { Markup } from '../support/markup.ts';
import type { MaybePromise } from '../support/maybe-promise.ts';
import type { SessionEvents } from './events.ts';
import type { HttpSession } from '../servlet/http-session.ts';

/** The part of `Map` that a session uses. */
export interface SessionAttributeMap {
  get(name: string): unknown;
  set(name: string, value: unknown): void;
  delete(name: string): void;
  keys(): Iterable<string>;
}

/** A session from the inside: applications and EL see only its `session`. */
export abstract class SessionRecord {
  readonly session: HttpSession;
  abstract readonly attributes: SessionAttributeMap;
  id: string;
  creationTime: number;
  lastAccessedTime: number;
  maxInactiveInterval: number;
  isNew = false;
  status: 'valid' | 'ending' | 'ended' = 'valid';

  constructor(id: string, times: SessionTimes, scope: SessionScope) {
    this.id = id;
    this.creationTime = times.creationTime;
    this.lastAccessedTime = times.lastAccessedTime;
    this.maxInactiveInterval = times.maxInactiveInterval;
    this.session = new Session(this, scope);
  }

  abstract rename(id: string): void;
  /** The application has changed or ended the session. */
  abstract changed(): void;
  /** Gives a promise only if something has to be written. */
  abstract save(): MaybePromise<void>;
  /** The request that found or created the record is over. */
  abstract release(): MaybePromise<void>;
}

export type SessionTimes = Pick<SessionRecord, 'creationTime' | 'lastAccessedTime' | 'maxInactiveInterval'>;

export interface SessionScope {
  servletContext: ServletContext;
  events: SessionEvents;
}

/** Where an application's sessions are: in memory or in a store. */
export interface SessionSource {
  find(id: string): MaybePromise<SessionRecord | null>;
  create(id: string, times: SessionTimes): SessionRecord;
  /** Ends the sessions that have timed out. */
  sweep(): MaybePromise<void>;
}

class Session implements HttpSession {
  readonly #record: SessionRecord;
  readonly #scope: SessionScope;

  constructor(record: SessionRecord, scope: SessionScope) {
    this.#record = record;
    this.#scope = scope;
  }

  getId(): string {
    return this.#record.id;
  }

  getCreationTime(): number {
    return this.#live('getCreationTime').creationTime;
  }

  getLastAccessedTime(): number {
    return this.#live('getLastAccessedTime').lastAccessedTime;
  }

  getMaxInactiveInterval(): number {
    return this.#record.maxInactiveInterval;
  }

  setMaxInactiveInterval(seconds: number): void {
    if (!Number.isFinite(seconds)) {
      throw runtimeError('TSP_SESSION_INTERVAL', typeof seconds === 'number' ? `${seconds}` : `a ${typeof seconds}`);
    }
    this.#record.maxInactiveInterval = seconds;
    this.#record.changed();
  }

  getServletContext(): ServletContext {
    return this.#scope.servletContext;
  }

  isNew(): boolean {
    return this.#live('isNew').isNew;
  }

  getAttribute<T = unknown>(name: string): T | null {
    return (this.#live('getAttribute').attributes.get(name) ?? null) as T | null;
  }

  getAttributeNames(): string[] {
    return [...this.#live('getAttributeNames').attributes.keys()];
  }

  setAttribute(name: string, given: unknown): void {
    const record = this.#live('setAttribute');
    if (typeof name !== 'string') throw runtimeError('TSP_SESSION_VALUE', String(name), 'its name is not a string');
    if (given == null) return this.removeAttribute(name);
    const plain = Markup.is(given) ? Markup.plain(given) : given;
    const value = typeof plain === 'string' ? detach(plain) : plain;
    const old = record.attributes.get(name);
    record.attributes.set(name, value);
    noteAttributeChange(name);
    record.changed();

    const { events } = this.#scope;
    if (value !== old) {
      events.binding('valueBound', this, name, value);
      events.binding('valueUnbound', this, name, old);
    }
    if (old === undefined) events.attribute('sessionAttributeAdded', this, name, value);
    else events.attribute('sessionAttributeReplaced', this, name, old);
  }

  removeAttribute(name: string): void {
    this.#remove(name, this.#live('removeAttribute'));
    this.#record.changed();
  }

  invalidate(): void {
    const record = this.#live('invalidate');
    if (record.status === 'ending') return;
    record.status = 'ending';
    this.#scope.events.destroyed(this);
    record.status = 'ended';
    for (const name of Array.from(record.attributes.keys())) this.#remove(name, record);
    record.changed();
  }

  #remove(name: string, { attributes }: SessionRecord): void {
    const old = attributes.get(name);
    attributes.delete(name);
    noteAttributeChange(name);
    if (old === undefined) return;
    this.#scope.events.binding('valueUnbound', this, name, old);
    this.#scope.events.attribute('sessionAttributeRemoved', this, name, old);
  }

  #live(method: string): SessionRecord {
    if (this.#record.status === 'ended') throw runtimeError('TSP_SESSION_INVALIDATED', method);
    return this.#record;
  }
}
