import type { CompileError } from '../compiler/compile-error.ts';
import type { Logger } from '../runtime/support/logger.ts';

/** Logs a page's warning as one line, with its path from `dir`. */
export function logWarning(logger: Logger, warning: CompileError, dir: string): void {
  logger.warn({ code: warning.code }, warning.describe(dir, 'warning').split('\n', 1)[0]!);
}
