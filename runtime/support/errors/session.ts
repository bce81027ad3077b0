import { sentence, type Catalogue } from './entry.ts';

export const sessionErrors = {
  TSP_SESSION_SETTING: {
    message: (setting: string, problem: string) => sentence(`The setting ${setting} ${problem}`),
  },
  TSP_SESSIONS_OFF: {
    message: () => 'A session was asked for, but sessions are off. Remove "session: false" from the configuration.',
  },
  TSP_SESSION_INVALIDATED: {
    message: (method: string) =>
      `${method}() was called on a session that has ended. Call request.getSession() for a new one.`,
  },
  TSP_SESSION_AFTER_COMMIT: {
    message: () =>
      'A session cannot be created or given a new id once the response is committed, because its cookie can no longer be sent. Call request.getSession() before flushing.',
  },
  TSP_SESSION_MISSING: {
    message: () => 'changeSessionId() needs a session, and this request has none. Call request.getSession() first.',
  },
  TSP_SESSION_INTERVAL: {
    message: (given: string) => `setMaxInactiveInterval() takes a number of seconds, not ${given}.`,
  },
  TSP_SESSION_VALUE: {
    message: (attribute: string, problem: string) =>
      `The session attribute ${JSON.stringify(attribute)} cannot be stored: ${problem}.`,
  },
  TSP_SESSION_FORMAT: {
    message: (what: string, format: string) =>
      `${what} has the format ${JSON.stringify(format)}, which this version of tspages cannot read. Was it written by a later one?`,
  },
  TSP_SESSION_STORE_UNAVAILABLE: {
    status: 503,
    message: (cause: string) => `The session store cannot be used: ${cause}`,
  },
  TSP_SESSION_BUSY: {
    status: 503,
    message: (seconds: number) =>
      `Another request kept this session for more than ${seconds} s (session.lockTimeoutSeconds).`,
  },
  TSP_REDIS_CLIENT_MISSING: {
    message: () => 'RedisSessionStore needs the package @redis/client. Run: npm install @redis/client',
  },
  TSP_CSRF_SETTING: {
    message: (setting: string, problem: string) => sentence(`The CsrfFilter option ${setting} ${problem}`),
  },
} satisfies Catalogue;
