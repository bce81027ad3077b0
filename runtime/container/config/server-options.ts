import type { ConnectorOptions } from '../../http/connector-options.ts';
import type { Logger, LogOptions } from '../../support/logger.ts';
import type { Valve } from '../../servlet/servlet.ts';

/** A virtual host. */
export interface HostOptions {
  /** Matched against the request's `Host`. */
  name: string;
  /** Other names; `'*.example.com'` stands for one more label. */
  aliases?: readonly string[];
  valves?: readonly Valve[];
}

/** The format of the access log, and where it goes. */
export interface AccessLogOptions {
  /** Default `'common'`. */
  format?: 'common' | 'combined';
  /** A file to append to. Default standard output. */
  file?: string;
  /** Takes each line instead, without its line end. */
  write?: (line: string) => void;
}

/** The routes that a load balancer or an orchestrator probes. */
export interface HealthOptions {
  /** Answers 200 while the process serves. Default `'/healthz'`. */
  livePath?: string;
  /** Answers 200 while every application takes requests, else 503. Default `'/readyz'`. */
  readyPath?: string;
  /** A further condition for being ready, such as a database that answers. */
  ready?: () => boolean | Promise<boolean>;
}

/** The `server` setting. Connector options here are those of the one connector, or the defaults of all `connectors`. */
export interface ServerOptions extends ConnectorOptions {
  /** Several ports, each with its own settings over those given here. */
  connectors?: readonly ConnectorOptions[];
  /** Virtual hosts. Default one, `localhost`. */
  hosts?: readonly HostOptions[];
  /** Takes the requests for any other name. Default the first host. */
  defaultHost?: string;
  /** Run for every request. */
  valves?: readonly Valve[];
  /** Default `false`. */
  accessLog?: boolean | AccessLogOptions;
  /** Default `false`. */
  health?: boolean | HealthOptions;
  /** Settings of the built-in logger. */
  log?: LogOptions;
  /** Replaces the built-in logger; a pino logger fits. */
  logger?: Logger;
  /** How long a stop, a reload or an undeploy waits for running requests. Default 10. */
  shutdownTimeoutSeconds?: number;
}

/** The options of each connector, with the server's own as their defaults. */
export function connectorOptionsOf(options: ServerOptions): ConnectorOptions[] {
  return (options.connectors ?? [{}]).map((own) => ({ ...options, ...own }));
}

export type Address = Pick<ConnectorOptions, 'host' | 'port'>;

/** The address applies to the first connector. */
export function withAddress(options: ServerOptions = {}, address: Address): ServerOptions {
  const [first, ...others] = options.connectors ?? [];
  return first ? { ...options, connectors: [{ ...first, ...address }, ...others] } : { ...options, ...address };
}

/** Where an application goes. */
export interface Placement {
  /** The name of one of the server's hosts. Default the default host. */
  host?: string;
  /** Lets several versions share a context path. Sessions stay on theirs; others go to the highest. Default `''`. */
  version?: string;
}
