import { isIP } from 'node:net';
import { messageOf, runtimeError } from '../../support/errors/index.ts';
import type { Logger } from '../../support/logger.ts';
import { isReady, refreshLayout, sendToPrimary, type AnyClient, type RedisClient } from './clients.ts';

interface OwnClient extends RedisClient {
  readonly isOpen: boolean;
  destroy(): void;
}

/** A connection that stays silent this long is replaced: its other end may be gone without a word. */
const GIVE_UP_MS = 5000;
/** The application's client may have moved to another server by then, with the silent one's commands still unanswered. */
const RETRY_MS = 1000;

/** Sends commands, and fails at once instead of queueing them while Redis is away or silent. */
export class Connection {
  readonly #url: string | undefined;
  readonly #timeoutMs: number;
  #client: AnyClient | undefined;
  #own: OwnClient | undefined;
  #connect: (() => Promise<void>) | undefined;
  #lastFault: string | null = null;
  /** Commands that timed out and have no reply yet. */
  #overdue = 0;
  #refreshedAt = -Infinity;

  constructor(target: string | AnyClient, timeoutMs: number) {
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
        const client = createClient(clientOptions(url));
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

  /** `key` chooses the node of a cluster. */
  send(key: string, command: string[]): Promise<unknown> {
    const client = this.#client;
    if (!client || !isReady(client)) {
      return Promise.reject(new Error(`Redis is not connected${this.#lastFault ? ` (${this.#lastFault})` : ''}`));
    }
    if (this.#overdue > 0) return Promise.reject(new Error('Redis has stopped answering'));

    return new Promise((resolve, reject) => {
      // The application's client queues commands while it reconnects. Sent late, a write could undo a newer one.
      const queued = client === this.#own ? undefined : new AbortController();
      let state: 'waiting' | 'overdue' | 'done' = 'waiting';
      const finish = () => {
        clearTimeout(timer);
        if (state === 'overdue') this.#overdue--;
        state = 'done';
      };
      const expire = () => {
        if (state === 'done') return;
        state = 'overdue';
        this.#overdue++;
        timer = (queued ? setTimeout(finish, RETRY_MS) : setTimeout(() => this.#replace(client), GIVE_UP_MS)).unref();
        reject(new Error(`Redis did not answer within ${this.#timeoutMs} ms`));
        queued?.abort();
        this.#refreshLayout(client, key);
      };
      // If this process was the busy one, the reply is already waiting: let it be read first.
      let timer = setTimeout(() => setImmediate(() => setImmediate(expire)), this.#timeoutMs);
      void sendToPrimary(client, key, command, queued?.signal).then(
        (reply) => {
          finish();
          resolve(reply);
        },
        (error: unknown) => {
          // A withdrawn command says nothing about whether Redis answers again.
          if (!queued?.signal.aborted) finish();
          // After a failover the address leads to the new primary, but this connection still to the old one.
          if (/READONLY|MASTERDOWN/.test(messageOf(error))) this.#replace(client);
          else if (!messageOf(error).startsWith('NOSCRIPT')) this.#refreshLayout(client, key);
          reject(error);
        },
      );
    });
  }

  #refreshLayout(client: AnyClient, key: string): void {
    if (performance.now() - this.#refreshedAt < RETRY_MS) return;
    this.#refreshedAt = performance.now();
    refreshLayout(client, key);
  }

  #replace(client: AnyClient): void {
    if (client !== this.#own) return;
    this.close();
    void this.#connect?.();
  }
}

/** The client can read a URL itself, but takes the brackets of an IPv6 address for part of a name. */
function clientOptions(url: string) {
  const { protocol, username, password, hostname, port, pathname } = new URL(url);
  const host = hostname.replace(/^\[|\]$/g, '') || 'localhost';
  const reconnectStrategy = (attempts: number) => Math.min(50 * 2 ** attempts, 1000);
  const socket = { host, port: Number(port || 6379), reconnectStrategy };
  // Neither the client nor `node:tls` names the host in the handshake, and hosted services route by that name.
  const servername = isIP(host) === 0 ? host : undefined;
  return {
    // Version 3 of the protocol starts with HELLO, which proxies and Redis 5 lack.
    RESP: 2 as const,
    disableOfflineQueue: true,
    username: decodeURIComponent(username) || undefined,
    password: decodeURIComponent(password) || undefined,
    database: Number(pathname.slice(1)),
    socket: protocol === 'rediss:' ? { ...socket, tls: true as const, servername } : socket,
  };
}
