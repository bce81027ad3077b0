import type { Address } from '../runtime/container/config/server-options.ts';
import { runtimeError } from '../runtime/support/errors/index.ts';

/** A parsed command line. */
export interface Invocation {
  command: string;
  /** Absolute; it may not exist. */
  dir: string;
  /** The folder that comes before `dir`, for a command that takes two. */
  source?: string | undefined;
  flags: Record<string, string | boolean | undefined>;
  /** Absolute. */
  envFiles: string[];
}

/** An exit status, or `'serving'` from a command that goes on until a signal stops it. */
export type Outcome = number | 'serving';

/** What `--host`, `--port` and `PORT` ask for. */
export function addressOf({ command, flags }: Invocation, env = process.env): Address {
  const address: Address = typeof flags.host === 'string' ? { host: flags.host } : {};
  const [source, text] = flags.port === undefined ? ['PORT', env.PORT || undefined] : ['--port', flags.port];
  return typeof text === 'string' ? { ...address, port: portOf(text, source, command) } : address;
}

export function portOf(text: string, source: string, command: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) {
    throw runtimeError(
      'TSP_USAGE',
      `${source} must be a number from 0 to 65535, not ${JSON.stringify(text)}.`,
      command,
    );
  }
  return Number(text);
}
