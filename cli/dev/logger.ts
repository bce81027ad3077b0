import type { ServerOptions } from '../../runtime/container/config/server-options.ts';
import { createLogger } from '../../runtime/support/create-logger.ts';
import type { Logger } from '../../runtime/support/logger.ts';
import { describeError } from '../describe-failure.ts';

/** Prints errors with their source, which the browser does not get when the application's own error page takes them. */
export function developmentLogger({ logger, log = {} }: ServerOptions, dir: string): Logger {
  if (logger || log.format === 'json' || log.level === 'silent') return logger ?? createLogger(log);
  const plain = createLogger(log);
  return {
    ...plain,
    error({ err, ...fields }: { err?: unknown }, message) {
      plain.error(fields, message);
      if (err !== undefined) console.error(describeError(err, dir));
    },
  };
}
