import { runtimeError } from '../support/errors/index.ts';
import { checkOptions, type Refuse } from '../support/options/check-options.ts';
import {
  anyObject,
  boolean,
  expect,
  expectSecret,
  hasMethods,
  isObject,
  listOf,
  oneOf,
  positiveSeconds,
  shape,
  wholeNumber,
} from '../support/options/rules.ts';
import type { SessionOptions } from '../servlet/http-session.ts';

export const badSessionSetting: Refuse = (name, problem) => runtimeError('TSP_SESSION_SETTING', name, problem);

const DAY_SECONDS = 86_400;

const rule = shape<SessionOptions>({
  timeoutSeconds: expect('a number of seconds', Number.isFinite),
  // A likely mistake is to give the store's URL.
  store: expectSecret('an object with load, create, update and delete', (store) =>
    hasMethods(store, ['load', 'create', 'update', 'delete']),
  ),
  cookie: anyObject,
  trackingModes: listOf(oneOf('COOKIE', 'URL'), 1),
  classes: expect('an object of classes by name, such as { Cart }', isObject),
  serializeRequests: boolean,
  lockTimeoutSeconds: positiveSeconds(DAY_SECONDS),
  maxSessions: wholeNumber(1),
  persist: boolean,
  sweepSeconds: positiveSeconds(DAY_SECONDS),
});

export function sessionSettings(options: SessionOptions) {
  if (!isObject(options as unknown)) throw badSessionSetting('session', 'must be an object or false');
  checkOptions(options, rule, badSessionSetting, 'session');
  if (options.serializeRequests && options.store && !options.store.tryLock) {
    throw badSessionSetting('session.serializeRequests', 'needs a store that has tryLock');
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
