import type { CompressionOptions, ConnectorOptions } from '../../http/connector-options.ts';
import { runtimeError } from '../../support/errors/index.ts';
import { checkOptions, type Refuse, type Rule } from '../../support/options/check-options.ts';
import type { LogOptions } from '../../support/logger.ts';
import type { AccessLogOptions, HealthOptions, HostOptions, Placement, ServerOptions } from './server-options.ts';
import {
  anyObject,
  boolean,
  callable,
  checkUnique,
  expect,
  implementing,
  listOf,
  matching,
  oneOf,
  seconds,
  shape,
  switchOr,
  text,
  wholeNumber,
} from '../../support/options/rules.ts';

export const badSetting: Refuse = (name, problem) => runtimeError('TSP_BAD_SETTING', name, problem);

export const valves = listOf(implementing('invoke'));
const hostName = matching('a host name without a port', /^((\*\.)?[\w.-]+|\[[\da-f:.]+\])$/i);
const routePath = matching('a path that starts with /', /^\/[^?#\s]*$/);

const tls: Rule = (value, at) => {
  anyObject(value, at);
  const { key, cert, pfx, SNICallback } = value as NonNullable<ConnectorOptions['tls']>;
  if (!(key && cert) && !pfx && !SNICallback) throw at.refuse('needs key and cert, or pfx');
  if ([key, cert].some((pem) => typeof pem === 'string' && !pem.includes('-----BEGIN'))) {
    throw at.refuse("takes the contents of key and cert, not their file names: use readFileSync('key.pem')");
  }
};

const connector: Record<keyof ConnectorOptions, Rule> = {
  port: wholeNumber(0, 65535),
  host: text,
  tls,
  compression: switchOr(
    shape<CompressionOptions>({
      minBytes: wholeNumber(0),
      types: listOf(text),
      encodings: listOf(oneOf('br', 'gzip')),
    }),
  ),
  // `true` would believe any client about its own address.
  trustProxy: expect(
    "the proxies' addresses, such as 'loopback' or ['10.0.0.0/8'], or their number",
    (value) => value === false || Number.isInteger(value) || [value].flat().every((one) => typeof one === 'string'),
  ),
  proxyName: hostName,
  proxyPort: wholeNumber(1, 65535),
  secure: boolean,
  maxHeaderBytes: wholeNumber(1),
  headersTimeoutSeconds: seconds,
  requestTimeoutSeconds: seconds,
  sendTimeoutSeconds: seconds,
  keepAliveTimeoutSeconds: seconds,
  maxKeepAliveRequests: wholeNumber(0),
};

const accessLog = shape<AccessLogOptions>({ format: oneOf('common', 'combined'), file: text, write: callable });

const serverShape = shape<ServerOptions>({
  ...connector,
  connectors: listOf(shape(connector), 1),
  hosts: listOf(shape<HostOptions>({ name: hostName, aliases: listOf(hostName), valves }, { required: ['name'] }), 1),
  defaultHost: text,
  valves,
  accessLog: switchOr(accessLog),
  health: switchOr(shape<HealthOptions>({ livePath: routePath, readyPath: routePath, ready: callable })),
  log: shape<LogOptions>({
    format: oneOf('text', 'json'),
    level: oneOf('debug', 'info', 'warn', 'error', 'silent'),
    requests: boolean,
  }),
  logger: implementing('debug', 'info', 'warn', 'error'),
  shutdownTimeoutSeconds: seconds,
});

export const server: Rule = (options, at) => {
  serverShape(options, at);
  const { hosts = [] } = options as ServerOptions;
  checkUnique(
    hosts.flatMap(({ name, aliases = [] }, index) =>
      [name, ...aliases].map((one) => [one.toLowerCase(), at.key('hosts').index(index)] as const),
    ),
  );
};

export function checkServerOptions(options: unknown): void {
  checkOptions(options, server, badSetting, 'server');
}

export function checkAccessLogOptions(options: unknown): void {
  checkOptions(options, accessLog, badSetting, 'accessLog');
}

export function checkPlacement(placement: unknown): void {
  checkOptions(placement, shape<Placement>({ host: text, version: text }), badSetting);
}
