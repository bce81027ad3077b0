import { cliErrors } from './cli.ts';
import { clusterErrors } from './cluster.ts';
import type { ErrorCode, RuntimeErrorCode } from './codes.ts';
import { containerErrors } from './container.ts';
import { elErrors } from './el.ts';
import type { Catalogue } from './entry.ts';
import { escapeErrors } from './escape.ts';
import { httpErrors } from './http.ts';
import { mvcErrors } from './mvc.ts';
import { pageErrors } from './page.ts';
import { projectErrors } from './project.ts';
import { sessionErrors } from './session.ts';

export const runtimeErrors = {
  ...httpErrors,
  ...containerErrors,
  ...sessionErrors,
  ...pageErrors,
  ...elErrors,
  ...escapeErrors,
  ...mvcErrors,
  ...cliErrors,
  ...projectErrors,
  ...clusterErrors,
} satisfies Record<RuntimeErrorCode, unknown>;

/** Every error that tspages itself throws. `code` is stable; the message is for people. */
export class TspagesError extends Error {
  override name = 'TspagesError';
  /** Each has its cause and cure in `docs/errors.md`. */
  readonly code: ErrorCode;
  /** The HTTP status when this error ends a request. */
  readonly status: number;

  constructor(code: ErrorCode, message: string, status = 500) {
    super(message);
    this.code = code;
    this.status = status;
  }

  /** Keeps the error that led to this one. */
  causedBy(cause: unknown): this {
    return Object.defineProperty(this, 'cause', { value: cause, writable: true, configurable: true });
  }
}

export function runtimeError<Code extends RuntimeErrorCode>(
  code: Code,
  ...details: Parameters<(typeof runtimeErrors)[Code]['message']>
): TspagesError {
  const entry: Catalogue[keyof Catalogue] = runtimeErrors[code];
  const error = new TspagesError(code, entry.message(...(details as never[])), entry.status);
  Error.captureStackTrace(error, runtimeError);
  return error;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
