import type { ServletContext } from './servlet-context.ts';
import type { MaybePromise } from '../support/maybe-promise.ts';
import type { SessionStore } from './session-store.ts';

/** What the server remembers about one client between requests. */
export interface HttpSession {
  getId(): string;
  /** Milliseconds since the epoch. */
  getCreationTime(): number;
  /** When an earlier request last used this session, in milliseconds since the epoch. */
  getLastAccessedTime(): number;
  /** Seconds without a request after which the session ends; zero or less for never. */
  getMaxInactiveInterval(): number;
  /** Sets this session's timeout; zero or less for never. */
  setMaxInactiveInterval(seconds: number): void;
  getServletContext(): ServletContext;
  /** `T` is taken on trust. */
  getAttribute<T = unknown>(name: string): T | null;
  getAttributeNames(): string[];
  /** `null` and `undefined` remove the attribute. */
  setAttribute(name: string, value: unknown): void;
  removeAttribute(name: string): void;
  /** Ends the session. Using its attributes afterwards throws. */
  invalidate(): void;
  /** True during the request that created the session. */
  isNew(): boolean;
}

/** What a session listener is given. */
export interface HttpSessionEvent {
  getSession(): HttpSession;
}

/** A change to one attribute of a session. */
export interface HttpSessionBindingEvent extends HttpSessionEvent {
  getName(): string;
  /** For a replaced attribute, the old value. */
  getValue(): unknown;
}

/** An attribute's value that wants to know when it enters and leaves a session. */
export interface HttpSessionBindingListener {
  valueBound?(event: HttpSessionBindingEvent): MaybePromise<void>;
  valueUnbound?(event: HttpSessionBindingEvent): MaybePromise<void>;
}

/** These are not waited for: use the session before the first `await`. An error is logged. */
export interface HttpSessionListener {
  sessionCreated?(event: HttpSessionEvent): MaybePromise<void>;
  /** The attributes can still be read. */
  sessionDestroyed?(event: HttpSessionEvent): MaybePromise<void>;
  /** After `request.changeSessionId()`. */
  sessionIdChanged?(event: HttpSessionEvent, oldId: string): MaybePromise<void>;
  sessionAttributeAdded?(event: HttpSessionBindingEvent): MaybePromise<void>;
  sessionAttributeReplaced?(event: HttpSessionBindingEvent): MaybePromise<void>;
  sessionAttributeRemoved?(event: HttpSessionBindingEvent): MaybePromise<void>;
}

/** The cookie that carries a session's id. */
export interface SessionCookieOptions {
  /** Default `JSESSIONID`. */
  name?: string;
  /** Default: the context path. */
  path?: string;
  domain?: string;
  /** Seconds. Default: until the browser closes. */
  maxAge?: number;
  /** Default: on a secure request. */
  secure?: boolean;
  /** Default `true`. */
  httpOnly?: boolean;
  /** Default `Lax`. */
  sameSite?: 'Strict' | 'Lax' | 'None';
  partitioned?: boolean;
}

type Class<T> = abstract new (...parameters: never[]) => T;

/** A class whose state is all in public fields, or a class with the functions that take it apart and rebuild it. */
export type SessionClass<T extends object = object, Data = unknown> =
  Class<T> | { type: Class<T>; encode(value: T): Data; decode(data: Data): T };

/** The `session` setting. */
export interface SessionOptions {
  /** Seconds without a request after which a session ends; zero or less for never. Default 1800. */
  timeoutSeconds?: number;
  /** Default: the memory of this process. */
  store?: SessionStore;
  cookie?: SessionCookieOptions;
  /** Default `['COOKIE']`. */
  trackingModes?: readonly ('COOKIE' | 'URL')[];
  /** Classes whose instances may be stored, each under a name that must never change. */
  classes?: Record<string, SessionClass>;
  /** Runs the requests of one session one at a time. Default `false`. */
  serializeRequests?: boolean;
  /** How long a request waits for its turn under `serializeRequests`. Default 30. */
  lockTimeoutSeconds?: number;
  /** How many sessions memory holds before the longest idle goes. Default 100,000. */
  maxSessions?: number;
  /** Whether a graceful stop saves memory sessions for the next start. Default `true`. */
  persist?: boolean;
  /** Seconds between searches for sessions that have timed out. Default 60. */
  sweepSeconds?: number;
}
