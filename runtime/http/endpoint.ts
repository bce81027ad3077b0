import { Compression } from './compression.ts';
import type { ConnectorOptions } from './connector-options.ts';
import { compileTrust, isAuthority, type Trust } from './origin.ts';

/** What the requests that arrive one way have in common: by a connector, or from a surrounding server. */
export class Endpoint {
  readonly options: ConnectorOptions;
  /** Requests come from another server, which may have set headers and may keep what is written. */
  readonly isMounted: boolean;
  readonly trust: Trust | null;
  readonly compression: Compression | null;
  readonly sendTimeoutMs: number;
  isClosing = false;
  #lastAuthority = '';

  constructor(options: ConnectorOptions, isMounted: boolean) {
    const { compression, sendTimeoutSeconds = 300 } = options;
    this.options = options;
    this.isMounted = isMounted;
    this.sendTimeoutMs = Math.ceil(sendTimeoutSeconds * 1000);
    this.trust = compileTrust(options.trustProxy);
    this.compression = compression ? new Compression(compression === true ? {} : compression) : null;
  }

  /** Whether a `Host` header is well-formed. It is nearly always the same one. */
  accepts(authority: string | undefined): boolean {
    if (!authority || authority === this.#lastAuthority) return true;
    if (!isAuthority(authority)) return false;
    this.#lastAuthority = authority;
    return true;
  }
}
