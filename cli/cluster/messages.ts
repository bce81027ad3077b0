import type { LogOptions } from '../../runtime/support/logger.ts';
import type { Manifest } from '../../app/build/manifest.ts';
import type { Address } from '../../runtime/container/config/server-options.ts';

/** What a worker is to serve. */
export interface WorkerSettings {
  dir: string;
  address: Address;
  manifest: Manifest;
  workers: number;
  /** The worker that it replaces has sessions in memory. Requests wait until those have arrived. */
  awaitsSessions: boolean;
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
  | ({ tspages: 'serve' } & WorkerSettings)
  | Sessions
  | { tspages: 'stop' }
  | { tspages: 'retire'; idleGraceMs: number; exportsSessions: boolean };

/** The application may send its own messages on the same channel. */
export function isOurs(message: unknown): boolean {
  return typeof message === 'object' && message !== null && 'tspages' in message;
}
