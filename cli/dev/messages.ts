// What the supervisor and the application's process tell each other.
import type { StampedFile } from '../../runtime/support/file-stamp.ts';
import type { AppConfig } from '../../runtime/container/config/app-config.ts';
import type { ConnectorOptions } from '../../runtime/http/connector-options.ts';
import type { Failure } from '../failure.ts';

/** Memory sessions, on their way from one process to the next. */
export interface ExportedSessions {
  text: string;
  /** The modules whose classes have instances in `text`. */
  modules: string[];
}

export interface Start {
  type: 'start';
  dir: string;
  /** Sent at the start of each connection, so that no other local process can fake a client's address. */
  secret: string;
  /** The debugger's port. */
  inspect: number | null;
  envFiles: string[];
  sessions: ExportedSessions | null;
}

/** From the supervisor to the application's process. */
export type ToChild = Start | { type: 'export' } | { type: 'stop' };

/** What the supervisor needs from the configuration. */
export interface Settings {
  connector: ConnectorOptions;
  contextPath: string;
  dev: NonNullable<AppConfig['dev']>;
}

export type Started = { type: 'started'; port: number; settings: Settings; routes: string[][] };
export type Failed = { type: 'failed'; failure: Failure; text: string; settings: Settings | null };

/** From the application's process to the supervisor. */
export type FromChild =
  Started | Failed | { type: 'read'; files: StampedFile[] } | { type: 'exported'; sessions: ExportedSessions };

/** The first line of a connection to the application: the properties of the client's own socket. */
export interface Handshake {
  secret: string;
  socket: Record<'remoteAddress' | 'remotePort' | 'remoteFamily' | 'localAddress' | 'localPort' | 'encrypted', unknown>;
}
