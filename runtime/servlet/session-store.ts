import type { Logger } from '../support/logger.ts';

/** A session as a store holds it. */
export interface StoredSession {
  /** Milliseconds since the epoch, like `lastAccessedTime`. */
  creationTime: number;
  lastAccessedTime: number;
  /** Seconds; zero or less for never. */
  maxInactiveInterval: number;
  /** Each value is opaque text that names its own format. */
  attributes: Map<string, string>;
}

/** What one request changed. */
export interface SessionChanges {
  /** `null` removes the attribute. Those not named must be left alone. */
  attributes: Map<string, string | null>;
  /** In seconds. */
  maxInactiveInterval?: number;
  /** The session moves to this id, and the old one no longer loads. */
  newId?: string;
}

/**
 * Keeps sessions outside the process. `app` is the context path, and keeps applications apart.
 * Each call must be atomic, and must reject soon when the store cannot be reached.
 */
export interface SessionStore {
  /** Called as each application that uses the store starts. */
  open?(logger: Logger): Promise<void>;
  /** Called once for each `open`. */
  close?(): Promise<void>;
  /** Gives the session as it was and restarts its timeout; `null` if it is unknown or has timed out. */
  load(app: string, id: string): Promise<StoredSession | null>;
  create(app: string, id: string, session: StoredSession): Promise<void>;
  /** Does nothing if the session has ended. */
  update(app: string, id: string, changes: SessionChanges): Promise<void>;
  delete(app: string, id: string): Promise<void>;
  /** Removes and gives, by id, some sessions that have timed out, each to one caller only. Listeners need it. */
  takeExpired?(app: string): Promise<Map<string, StoredSession>>;
  /** Gives the function that unlocks, or `null` if another holds the lock. `serializeRequests` needs it. */
  tryLock?(app: string, id: string): Promise<(() => Promise<void>) | null>;
}
