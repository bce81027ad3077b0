import { createRequire } from 'node:module';
import { isIP } from 'node:net';
import type ProxyAddr from 'proxy-addr';
import { messageOf, runtimeError } from '../support/errors/index.ts';
import type { ConnectorOptions } from './connector-options.ts';
import type { RequestHead } from './transport.ts';

/** Who asked, and at which address, once trusted proxies are looked through. */
export interface Origin {
  readonly secure: boolean;
  /** The name that the client asked for, which picks the virtual host. */
  readonly hostName: string;
  readonly serverName: string;
  readonly serverPort: number;
  readonly remoteAddr: string;
  readonly viaTrustedProxy: boolean;
}

export type Trust = (address: string, hop: number) => boolean;

const AUTHORITY = /^([\w.-]+|\[[\da-f:.]+\])(?::(\d{0,5}))?$/i;

const proxyAddr = () => createRequire(import.meta.url)('proxy-addr') as typeof ProxyAddr;

export function compileTrust(trustProxy: ConnectorOptions['trustProxy']): Trust | null {
  if (!trustProxy) return null;
  if (typeof trustProxy === 'number') return (_address, hop) => hop < trustProxy;
  try {
    return proxyAddr().compile([trustProxy].flat());
  } catch (error) {
    throw runtimeError('TSP_BAD_SETTING', 'server.trustProxy', `has an ${messageOf(error)}`).causedBy(error);
  }
}

export function isAuthority(text: string): boolean {
  const parts = AUTHORITY.exec(text);
  return parts !== null && Number(parts[2] ?? 0) <= 65535;
}

/** A dual-stack socket reports IPv4 addresses in an IPv6 form that nobody compares against. */
export function plainAddress(address: string | undefined): string {
  return address?.replace(/^::ffff:(?=\d+\.)/, '') ?? '';
}

/** The socket's peer, then each sender that a trusted proxy names. The last is the client. */
function hopsOf(peer: string, forwardedFor: string | string[] | undefined, trust: Trust): string[] {
  const senders = String(forwardedFor ?? '').split(',');
  const hops = [peer];
  while (senders.length > 0 && trust(hops.at(-1)!, hops.length - 1)) {
    const sender = senders.pop()!.trim();
    // Azure's gateway and IIS add the port, and brackets round an IPv6 address.
    if (sender !== '') hops.push(sender.replace(/^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$/, '$1$2'));
  }
  return hops;
}

export function findOrigin(
  req: RequestHead,
  authority: string | undefined,
  options: ConnectorOptions,
  trust: Trust | null,
): Origin {
  const { socket } = req;
  let secure = 'encrypted' in socket;
  let remoteAddr = socket.remoteAddress ?? '';
  let forwardedPort;

  const viaTrustedProxy = trust !== null && trust(remoteAddr, 0);
  if (viaTrustedProxy) {
    const hops = hopsOf(remoteAddr, req.headers['x-forwarded-for'], trust);
    remoteAddr = hops.findLast((address) => isIP(address) !== 0) ?? remoteAddr;
    // Whatever stands to the left of the outermost trusted proxy's entry came from the client.
    const forwarded = (name: string) => {
      const values = (req.headers[`x-forwarded-${name}`] as string | undefined)?.split(',');
      return values?.[Math.max(0, values.length - Math.max(1, hops.length - 1))]?.trim();
    };
    const protocol = forwarded('proto');
    if (protocol) secure = /^(https|wss)$/i.test(protocol);
    const host = forwarded('host');
    if (host && isAuthority(host)) authority = host;
    const port = Number(forwarded('port'));
    if (Number.isInteger(port) && port > 0 && port <= 65535) forwardedPort = port;
  }
  secure ||= options.secure === true;

  const [, name, port] = AUTHORITY.exec(authority ?? '') ?? [];
  const hostName = name?.toLowerCase() ?? 'localhost';
  const usualPort = secure ? 443 : 80;
  const askedPort = name === undefined ? (socket.localPort ?? usualPort) : Number(port) || usualPort;
  return {
    secure,
    hostName,
    serverName: options.proxyName ?? name ?? hostName,
    serverPort: options.proxyPort ?? forwardedPort ?? (options.proxyName ? usualPort : askedPort),
    remoteAddr: plainAddress(remoteAddr),
    viaTrustedProxy,
  };
}
