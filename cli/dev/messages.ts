// What the supervisor and the application's process tell each other.
import type { StampedFile } from '../../runtime/support/file-stamp.ts';
import type { AppConfig } from '../../runtime/container/config/app-config.ts';
import type { ConnectorOptions } from '../../runtime/http/connector-options.ts';
import type { Failure } from '../failure.ts';

/** Memory sessions, on their way from one process to the next. */
export interface Handover {
  text: string;
  /** The modules whose classes have instances in `text`. */
  modules: string[];
}

export interface Start {
  type: 'start';
  dir: string;
  /** Opens each connection, so that no other local process can pose as a client from elsewhere. */
  secret: string;
  inspect: boolean;
  sessions: Handover | null;
}

export type Order = Start | { type: 'export' } | { type: 'stop' };

/** What the supervisor needs from the configuration. */
export interface Settings {
  connector: ConnectorOptions;
  contextPath: string;
  dev: NonNullable<AppConfig['dev']>;
}

export type Started = { type: 'started'; port: number; settings: Settings; routes: string[][] };
export type Failed = { type: 'failed'; failure: Failure; text: string; settings: Settings | null };

export type Report =
  Started | Failed | { type: 'read'; files: StampedFile[] } | { type: 'exported'; sessions: Handover };

/** The first line of a connection to the application: what its socket would say if the client had come directly. */
export interface Greeting {
  secret: string;
  socket: Record<'remoteAddress' | 'remotePort' | 'remoteFamily' | 'localAddress' | 'localPort' | 'encrypted', unknown>;
}
