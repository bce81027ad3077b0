import { runtimeError } from '../support/errors/index.ts';
import { checkOptions, isBoolean, isObject, type Rules } from '../support/option-rules.ts';
import type { SessionOptions } from '../servlet/http-session.ts';

// Timers overflow past 2^31 ms.
const isDelay = (value: unknown) => typeof value === 'number' && value > 0 && value <= 86_400;

const rules: Rules<SessionOptions> = {
  timeoutSeconds: ['a number of seconds', Number.isFinite],
  store: [
    'an object with load, create, update and delete',
    (store) => isObject(store) && ['load', 'create', 'update', 'delete'].every((m) => typeof store[m] === 'function'),
  ],
  cookie: ['an object', isObject],
  trackingModes: [
    "a list of 'COOKIE', 'URL' or both",
    (modes) => Array.isArray(modes) && modes.length > 0 && modes.every((mode) => mode === 'COOKIE' || mode === 'URL'),
  ],
  classes: ['an object of classes by name, such as { Cart }', isObject],
  serializeRequests: ['true or false', isBoolean],
  lockTimeoutSeconds: ['a number of seconds above 0, up to a day', isDelay],
  maxSessions: ['a whole number above 0', (value) => Number.isInteger(value) && (value as number) > 0],
  persist: ['true or false', isBoolean],
  sweepSeconds: ['a number of seconds above 0, up to a day', isDelay],
};

export function sessionSettings(options: SessionOptions) {
  if (!isObject(options as unknown)) throw runtimeError('TSP_SESSION_SETTING', 'session', 'must be an object or false');
  checkOptions(options, rules, (name, problem) => runtimeError('TSP_SESSION_SETTING', `session.${name}`, problem));
  if (options.serializeRequests && options.store && !options.store.tryLock) {
    throw runtimeError('TSP_SESSION_SETTING', 'session.serializeRequests', 'needs a store that has tryLock');
  }
  return {
    timeoutSeconds: options.timeoutSeconds ?? 1800,
    store: options.store,
    cookie: options.cookie ?? {},
    trackingModes: options.trackingModes ?? ['COOKIE'],
    classes: options.classes ?? {},
    serializeRequests: options.serializeRequests ?? false,
    lockTimeoutSeconds: options.lockTimeoutSeconds ?? 30,
    maxSessions: options.maxSessions ?? 100_000,
    persist: options.persist ?? true,
    sweepSeconds: options.sweepSeconds ?? 60,
  };
}

export type SessionSettings = ReturnType<typeof sessionSettings>;
