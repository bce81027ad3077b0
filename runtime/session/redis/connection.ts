import { isIP } from 'node:net';
import { messageOf, runtimeError } from '../../support/errors/index.ts';
import type { Logger } from '../../support/logger.ts';

/** The part of a client from `redis` or `@redis/client` that the store uses. */
export interface RedisClient {
  readonly isReady: boolean;
  sendCommand(command: string[]): Promise<unknown>;
}

interface OwnClient extends RedisClient {
  readonly isOpen: boolean;
  destroy(): void;
}

/** A connection that stays silent this long is replaced: its other end may be gone without a word. */
const GIVE_UP_MS = 5000;

/** Sends commands, and fails at once instead of queueing them while Redis is away or silent. */
export class Connection {
  readonly #url: string | undefined;
  readonly #timeoutMs: number;
  #client: RedisClient | undefined;
  #own: OwnClient | undefined;
  #connect: (() => Promise<void>) | undefined;
  #lastFault: string | null = null;
  /** Commands that timed out and have no reply yet. */
  #overdue = 0;

  constructor(target: string | RedisClient, timeoutMs: number) {
    if (typeof target === 'string') this.#url = target;
    else this.#client = target;
    this.#timeoutMs = timeoutMs;
  }

  /** Waits for the first attempt only: an application starts without Redis, and finds it later. */
  async open(logger: Logger): Promise<void> {
    const url = this.#url;
    if (url === undefined) return;
    const { createClient } = await import('@redis/client').catch((error: unknown) => {
      throw runtimeError('TSP_REDIS_CLIENT_MISSING').causedBy(error);
    });
    this.#connect = () =>
      new Promise((resolve) => {
        const client = createClient({ url, disableOfflineQueue: true, socket: socketOptions(url) });
        let timer: NodeJS.Timeout | undefined;
        const settle = (fault: string | null) => {
          clearTimeout(timer);
          resolve();
          if (client !== this.#own) return;
          if (fault !== null && this.#lastFault === null) logger.error({}, `Redis cannot be reached: ${fault}`);
          if (fault === null && this.#lastFault !== null) logger.info({}, 'Redis can be reached again');
          this.#lastFault = fault;
        };
        // The client limits the time to connect, but not the wait for the answer to its greeting.
        client.on('connect', () => {
          clearTimeout(timer);
          timer = setTimeout(() => (settle('it does not answer'), this.#replace(client)), GIVE_UP_MS).unref();
        });
        client.on('ready', () => settle(null));
        // Failing on every address of a name gives an error with a code but no message.
        client.on('error', (error: NodeJS.ErrnoException) => settle(messageOf(error) || String(error.code)));
        this.#client = this.#own = client;
        client.connect().catch((error: unknown) => settle(messageOf(error)));
      });
    await this.#connect();
  }

  /** A client that was handed in stays open. */
  close(): void {
    const own = this.#own;
    this.#own = undefined;
    if (own?.isOpen) own.destroy();
  }

  send(command: string[]): Promise<unknown> {
    const client = this.#client;
    if (!client?.isReady) {
      return Promise.reject(new Error(`Redis is not connected${this.#lastFault ? ` (${this.#lastFault})` : ''}`));
    }
    if (this.#overdue > 0) return Promise.reject(new Error('Redis has stopped answering'));

    return new Promise((resolve, reject) => {
      let state: 'waiting' | 'overdue' | 'done' = 'waiting';
      const expire = () => {
        if (state === 'done') return;
        state = 'overdue';
        this.#overdue++;
        timer = setTimeout(() => this.#replace(client), GIVE_UP_MS).unref();
        reject(new Error(`Redis did not answer within ${this.#timeoutMs} ms`));
      };
      // If this process was the busy one, the reply is already waiting: let it be read first.
      let timer = setTimeout(() => setImmediate(() => setImmediate(expire)), this.#timeoutMs);
      void client
        .sendCommand(command)
        .finally(() => {
          clearTimeout(timer);
          if (state === 'overdue') this.#overdue--;
          state = 'done';
        })
        .then(resolve, (error: unknown) => {
          // After a failover the address leads to the new primary, but this connection still to the old one.
          if (messageOf(error).includes('READONLY')) this.#replace(client);
          reject(error);
        });
    });
  }

  #replace(client: RedisClient): void {
    if (client !== this.#own) return;
    this.close();
    void this.#connect?.();
  }
}

function socketOptions(url: string) {
  const { protocol, hostname } = new URL(url);
  const reconnectStrategy = (attempts: number) => Math.min(50 * 2 ** attempts, 1000);
  // Neither the client nor `node:tls` names the host in the handshake, and hosted services route by that name.
  const isNamed = protocol === 'rediss:' && isIP(hostname.replace(/^\[|\]$/g, '')) === 0;
  return isNamed ? { reconnectStrategy, tls: true as const, servername: hostname } : { reconnectStrategy };
}
