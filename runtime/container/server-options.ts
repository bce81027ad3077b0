import type { ServerOptions as HttpsOptions } from 'node:https';
import type { HttpServletRequest } from '../http/servlet-request.ts';
import type { Logger } from '../logger.ts';
import type { Valve } from './servlet.ts';

export interface CompressionOptions {
  /** Smaller bodies are sent as they are. Default 1,024. */
  minBytes?: number;
  /** Media types, with `*` as a wildcard. Default text, JSON, JavaScript, XML, SVG and WebAssembly. */
  types?: readonly string[];
  /** In order of preference. Default `['br', 'gzip']`. */
  encodings?: readonly ('br' | 'gzip')[];
}

export interface ConnectorOptions {
  /** Default 8080; 0 takes a free port. */
  port?: number;
  /** The address to listen on. Default all addresses. */
  host?: string;
  /** Serves HTTPS: the options of `node:https`, with at least `key` and `cert`, or `pfx`. */
  tls?: HttpsOptions;
  /** Default `false`. */
  compression?: boolean | CompressionOptions;
  /** Proxies whose `X-Forwarded-*` headers count: addresses, subnets or `'loopback'`, or a number of hops. Default none. */
  trustProxy?: string | readonly string[] | number | false;
  /** What `getServerName` gives, whatever the request says. */
  proxyName?: string;
  /** What `getServerPort` gives, whatever the request says. */
  proxyPort?: number;
  /** Counts every request as HTTPS, for a proxy that ends TLS. Default `false`. */
  secure?: boolean;
  /** The request line and headers. Default 16 KiB. */
  maxHeaderBytes?: number;
  /** For the headers to arrive. Default 20. */
  headersTimeoutSeconds?: number;
  /** For the whole request to arrive. Default 300. */
  requestTimeoutSeconds?: number;
  /** How long a client may leave a response unread. Default 300. */
  sendTimeoutSeconds?: number;
  /** How long an idle connection stays open. Default 75. */
  keepAliveTimeoutSeconds?: number;
  /** Requests on one connection. Default 0, no limit. */
  maxKeepAliveRequests?: number;
}

export interface HostOptions {
  name: string;
  /** Other names; `'*.example.com'` stands for one more label. */
  aliases?: readonly string[];
  valves?: readonly Valve[];
}

export interface AccessLogOptions {
  /** Default `'common'`. */
  format?: 'common' | 'combined';
  /** A file to append to. Default standard output. */
  file?: string;
  /** Takes each line instead, without its line end. */
  write?: (line: string) => void;
}

export interface HealthOptions {
  /** Answers 200 while the process serves. Default `'/healthz'`. */
  livePath?: string;
  /** Answers 200 while every application takes requests, else 503. Default `'/readyz'`. */
  readyPath?: string;
  /** A further condition for being ready, such as a database that answers. */
  ready?: () => boolean | Promise<boolean>;
}

export interface LogOptions {
  /** Default `'text'`. */
  format?: 'text' | 'json';
  /** Default `'info'`. */
  level?: 'debug' | 'info' | 'warn' | 'error' | 'silent';
  /** Logs a line for each request. Default `false`. */
  requests?: boolean;
}

/** The `server` setting. Connector options here are those of the one connector, or the defaults of all `connectors`. */
export interface ServerOptions extends ConnectorOptions {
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

/** Where an application goes. */
export interface Placement {
  /** The name of one of the server's hosts. Default the default host. */
  host?: string;
  /** Lets several versions share a context path. Sessions stay on theirs; others go to the highest. Default `''`. */
  version?: string;
}

/** What the development server adds. */
export interface DevelopmentHooks {
  /** HTML or text for an error that no error page took; `null` keeps the default. `error` is `null` after `sendError`. */
  errorBody?(failure: {
    request: HttpServletRequest;
    status: number;
    message: string | null;
    error: unknown;
  }): { contentType: string; body: string } | null;
}
