import type { ServerOptions as HttpsOptions } from 'node:https';

/** Which responses are compressed, and how. */
export interface CompressionOptions {
  /** Smaller bodies are sent as they are. Default 1,024. */
  minBytes?: number;
  /** Media types, with `*` as a wildcard. Default text, JSON, JavaScript, XML, SVG and WebAssembly. */
  types?: readonly string[];
  /** In order of preference. Default `['br', 'gzip']`. */
  encodings?: readonly ('br' | 'gzip')[];
}

/** One port that the server listens on. */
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
