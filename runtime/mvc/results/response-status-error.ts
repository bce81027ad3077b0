import { STATUS_CODES } from 'node:http';
import { TspagesError } from '../../support/errors/index.ts';
import { warnOfOptionsOf } from '../../support/options/options-of.ts';
import { anything, looseShape } from '../../support/options/rules.ts';

const rule = looseShape({ cause: anything });

/** Ends a request with a status. The client may be shown `reason`. */
export class ResponseStatusError extends TspagesError {
  override name = 'ResponseStatusError';
  /** Shown to the client for a status below 500. */
  readonly reason: string | null;

  constructor(status: number, reason?: string, options?: { cause?: unknown }) {
    super('TSP_RESPONSE_STATUS', reason ?? STATUS_CODES[status] ?? `Status ${status}`, status);
    warnOfOptionsOf('ResponseStatusError', options, rule);
    this.reason = reason ?? null;
    if (options?.cause !== undefined) this.causedBy(options.cause);
  }
}
