// The clients of `redis` and `@redis/client` all have `sendCommand`, but each kind takes other parameters.
import { hasMethods } from '../../support/options/rules.ts';

/** The part of a client from `redis` or `@redis/client` that the store uses. */
export interface RedisClient {
  readonly isReady: boolean;
  sendCommand(command: string[]): Promise<unknown>;
}

/** What `createSentinel`, `createCluster` or `createClientPool` gives. */
export interface MultiNodeClient {
  readonly isOpen: boolean;
  sendCommand(...parameters: never[]): Promise<unknown>;
}

export type AnyClient = RedisClient | MultiNodeClient;

export const isClient = (value: unknown) =>
  hasMethods(value, ['sendCommand']) && ('isReady' in (value as object) || 'isOpen' in (value as object));

/** A pool has no `isReady`, nor has a cluster before version 6. */
export const isReady = (client: AnyClient) => ('isReady' in client ? client.isReady : client.isOpen);

const isCluster = (client: AnyClient) => 'getSlotMaster' in client;
/** The client that a Sentinel's `acquire` lends has no member that tells it apart. */
const isSentinel = (client: AnyClient) => 'getSentinelNode' in client || client.sendCommand.length === 3;

function call(client: AnyClient, ...parameters: unknown[]): Promise<unknown> {
  return (client as MultiNodeClient).sendCommand(...(parameters as never[]));
}

/** Sends `command` to the primary that holds `key`. `abortSignal` withdraws it if it is still in the client's queue. */
export function sendToPrimary(client: AnyClient, key: string, command: string[], abortSignal?: AbortSignal) {
  // The application's own mapping could turn strings into buffers, and numbers into strings.
  const options = { typeMapping: {}, abortSignal };
  if (isCluster(client)) return call(client, key, false, command, options);
  return isSentinel(client) ? call(client, false, command, options) : call(client, command, options);
}

/**
 * A cluster client keeps asking a primary that has gone silent. Given no key to route by, it asks any node, and the
 * redirect from that one makes it read the cluster's layout again.
 */
export function refreshLayout(client: AnyClient, key: string): void {
  if (isCluster(client)) call(client, undefined, false, ['EVAL', 'return 0', '1', key]).catch(() => {});
}
