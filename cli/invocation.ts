import type { ServerOptions } from '../runtime/container/config/server-options.ts';
import { runtimeError } from '../runtime/support/errors/index.ts';
import type { ConnectorOptions } from '../runtime/http/connector-options.ts';

/** A parsed command line. */
export interface Invocation {
  command: string;
  /** Absolute; it may not exist. */
  dir: string;
  flags: Record<string, string | boolean | undefined>;
}

/** An exit status, or `'serving'` from a command that goes on until a signal stops it. */
export type Outcome = number | 'serving';

export type Address = Pick<ConnectorOptions, 'host' | 'port'>;

/** What `--host`, `--port` and `PORT` ask for. */
export function addressOf({ command, flags }: Invocation): Address {
  const address: Address = typeof flags.host === 'string' ? { host: flags.host } : {};
  const [source, text] = flags.port === undefined ? ['PORT', process.env.PORT || undefined] : ['--port', flags.port];
  if (typeof text !== 'string') return address;
  if (!/^\d+$/.test(text) || Number(text) > 65535) {
    throw runtimeError(
      'TSP_USAGE',
      `${source} must be a number from 0 to 65535, not ${JSON.stringify(text)}.`,
      command,
    );
  }
  return { ...address, port: Number(text) };
}

/** The address applies to the first connector. */
export function withAddress(options: ServerOptions = {}, address: Address): ServerOptions {
  const [first, ...others] = options.connectors ?? [];
  return first ? { ...options, connectors: [{ ...first, ...address }, ...others] } : { ...options, ...address };
}
