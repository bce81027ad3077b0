import type { LogOptions } from '../../runtime/support/logger.ts';
import type { Manifest } from '../../app/build/manifest.ts';
import type { Address } from '../../runtime/container/config/server-options.ts';

/** What a worker is to serve. */
export interface Assignment {
  dir: string;
  address: Address;
  manifest: Manifest;
  workers: number;
  /** Its predecessor has sessions in memory: requests wait until they have arrived. */
  inherits: boolean;
}

export interface Ready {
  tspages: 'ready';
  urls: string[];
  log: LogOptions;
  hasMemorySessions: boolean;
  shutdownTimeoutSeconds: number;
}

interface Sessions {
  tspages: 'sessions';
  text: string;
}

export type FromWorker = { tspages: 'waiting' } | Ready | Sessions | { tspages: 'failed'; description: string };

export type ToWorker =
  | ({ tspages: 'serve' } & Assignment)
  | Sessions
  | { tspages: 'stop' }
  | { tspages: 'retire'; idleGraceMs: number; bequeath: boolean };

/** The application may use the same channel. */
export function isOurs(message: unknown): boolean {
  return typeof message === 'object' && message !== null && 'tspages' in message;
}
