import { messageOf, runtimeError, TspagesError } from '../support/errors/index.ts';
import type { Logger } from '../support/logger.ts';
import type { MaybePromise } from '../support/maybe-promise.ts';
import type { Codec } from './codec.ts';
import { SessionRecord, type SessionScope, type SessionSource, type SessionTimes } from './session.ts';
import type { SessionChanges, SessionStore, StoredSession } from '../servlet/session-store.ts';
import { StoredAttributes } from './stored-attributes.ts';

interface StoreAccess extends SessionScope {
  store: SessionStore;
  app: string;
  codec: Codec;
  logger: Logger;
}

/** Whatever goes wrong in a store is a 503. */
export async function askStore<T>(ask: () => Promise<T>): Promise<T> {
  try {
    return await ask();
  } catch (error) {
    throw runtimeError('TSP_SESSION_STORE_UNAVAILABLE', messageOf(error)).causedBy(error);
  }
}

export const isStoreFailure = (error: unknown) =>
  error instanceof TspagesError && error.code === 'TSP_SESSION_STORE_UNAVAILABLE';

/** One request's copy of a stored session. */
class StoredRecord extends SessionRecord {
  readonly attributes: StoredAttributes;
  readonly #access: StoreAccess;
  /** The id in the store; `null` while the store does not have the session. */
  #storedId: string | null;
  #storedInterval: number;
  #writing: Promise<void> | undefined;
  #released = false;
  #broken = false;

  constructor(id: string, stored: StoredSession, inStore: boolean, access: StoreAccess) {
    super(id, stored, access);
    this.attributes = new StoredAttributes(stored.attributes, access.codec, access.logger);
    this.#access = access;
    this.#storedId = inStore ? id : null;
    this.#storedInterval = stored.maxInactiveInterval;
  }

  rename(id: string): void {
    this.id = id;
  }

  changed(): void {
    // A WebSocket or a timer may keep the session after its request.
    if (this.#released) queueMicrotask(() => void this.release());
  }

  save(): MaybePromise<void> {
    if (this.#writing) return this.#writing.then(() => this.save());
    if (this.#broken) return;
    const errors: unknown[] = [];
    const write = this.#nextWrite((error) => errors.push(error));
    for (const err of errors.slice(1)) this.#access.logger.error({ err }, 'A session attribute was not saved');
    const finish = () => {
      if (errors.length > 0) throw errors[0];
    };
    if (!write) return finish();
    this.#writing = askStore(write)
      .catch((error: unknown) => {
        // The request fails, so the rest of its changes must not follow on their own.
        this.#broken = !this.#released;
        throw error;
      })
      .finally(() => (this.#writing = undefined));
    return this.#writing.then(finish);
  }

  async release(): Promise<void> {
    this.#released = true;
    try {
      await this.save();
    } catch (err) {
      this.#access.logger.error({ err }, 'A change made to a session after its response was not saved');
    }
  }

  #nextWrite(onError: (error: unknown) => void): (() => Promise<void>) | null {
    const { store, app } = this.#access;
    const { id, creationTime, lastAccessedTime, maxInactiveInterval } = this;
    const storedId = this.#storedId;
    if (this.status === 'ended') {
      this.#storedId = null;
      return storedId === null ? null : () => store.delete(app, storedId);
    }

    const changes: SessionChanges = { attributes: this.attributes.takeChanges(onError) };
    if (id !== storedId) changes.newId = id;
    if (maxInactiveInterval !== this.#storedInterval) changes.maxInactiveInterval = maxInactiveInterval;
    this.#storedId = id;
    this.#storedInterval = maxInactiveInterval;

    if (storedId === null) {
      // Nothing was stored, so nothing is removed.
      const attributes = changes.attributes as Map<string, string>;
      return () => store.create(app, id, { creationTime, lastAccessedTime, maxInactiveInterval, attributes });
    }
    if (changes.attributes.size === 0 && !changes.newId && changes.maxInactiveInterval === undefined) return null;
    return () => store.update(app, storedId, changes);
  }
}

/** Sessions in a `SessionStore`. */
export class StoredSessions implements SessionSource {
  readonly #access: StoreAccess;

  constructor(access: StoreAccess) {
    this.#access = access;
  }

  async find(id: string): Promise<SessionRecord | null> {
    const { store, app } = this.#access;
    const stored = await askStore(() => store.load(app, id));
    return stored ? new StoredRecord(id, stored, true, this.#access) : null;
  }

  create(id: string, times: SessionTimes): SessionRecord {
    return new StoredRecord(id, { ...times, attributes: new Map() }, false, this.#access);
  }

  async sweep(): Promise<void> {
    const { store, app } = this.#access;
    for (let batch; (batch = await store.takeExpired?.(app))?.size;) {
      for (const [id, stored] of batch) new StoredRecord(id, stored, false, this.#access).session.invalidate();
    }
  }
}
