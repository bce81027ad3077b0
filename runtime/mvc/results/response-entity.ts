import { warnOfOptionsOf } from '../../support/options/options-of.ts';
import { anything, looseShape } from '../../support/options/rules.ts';

export type HeaderValues = Readonly<Record<string, string | number | Date | readonly string[] | undefined>>;

const rule = looseShape({ status: anything, headers: anything });

/** A whole response. With an `ETag` or `Last-Modified` header, a client that is up to date gets 304. */
export class ResponseEntity<T = unknown> {
  readonly body: T | undefined;
  /** `undefined` leaves the status as it is: 200, or that of `@ResponseStatus`. */
  readonly status: number | undefined;
  readonly headers: HeaderValues;

  /** A number stands for `{ status }`. */
  constructor(body?: T, options: number | { status?: number; headers?: HeaderValues | Headers } = {}) {
    if (typeof options !== 'number') warnOfOptionsOf('ResponseEntity', options, rule);
    const { status, headers = {} } = typeof options === 'number' ? { status: options } : options;
    this.body = body;
    this.status = status;
    this.headers = isHeaders(headers)
      ? { ...Object.fromEntries(headers), 'set-cookie': headers.getSetCookie() }
      : headers;
  }
}

// Naming the global class would load all of fetch.
function isHeaders(headers: HeaderValues | Headers): headers is Headers {
  return Symbol.iterator in headers;
}
