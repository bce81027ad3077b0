import { randomUUID } from 'node:crypto';
import { messageOf, runtimeError } from '../../support/errors/index.ts';
import type { Logger } from '../../support/logger.ts';
import { checkOptions } from '../../support/options/check-options.ts';
import { expectSecret, isObject, positiveSeconds, shape, text } from '../../support/options/rules.ts';
import type { SessionChanges, SessionStore, StoredSession } from '../../servlet/session-store.ts';
import { isClient, type MultiNodeClient, type RedisClient } from './clients.ts';
import { Connection } from './connection.ts';
import * as scripts from './scripts.ts';

/** Give either `url` or `client`. */
export interface RedisSessionStoreOptions {
  /** Such as `redis://user:password@host:6379/0`; `rediss:` for TLS. The store connects and disconnects. */
  url?: string;
  /** In place of `url`: a client that the application connects and closes. It may be for Sentinel or Cluster. */
  client?: RedisClient | MultiNodeClient;
  /** Starts every key. Default `tspages:`. */
  prefix?: string;
  /** How long a request waits for an answer from Redis. Default 1. */
  timeoutSeconds?: number;
}

const rule = shape<RedisSessionStoreOptions>({
  url: expectSecret(
    'a URL such as redis://user:password@host:6379/0, or rediss:// for TLS, with the password percent-encoded',
    isRedisUrl,
  ),
  client: expectSecret(
    'a client made by createClient(), createSentinel() or createCluster() of the package redis or @redis/client',
    isClient,
  ),
  prefix: text,
  timeoutSeconds: positiveSeconds(300),
});

/** The lock of a server that died lapses after this long. */
const LEASE_MS = 10_000;

/**
 * Keeps sessions in Redis, for any number of processes and machines.
 *
 * @example
 * defineApp({ session: { store: new RedisSessionStore({ url: 'redis://127.0.0.1:6379' }) } });
 */
export class RedisSessionStore implements SessionStore {
  readonly #connection: Connection;
  readonly #prefix: string;
  #opened: Promise<void> | undefined;
  #users = 0;

  constructor(options: RedisSessionStoreOptions) {
    const refuse = (name: string, problem: string) =>
      runtimeError('TSP_SESSION_SETTING', `${name} of RedisSessionStore`, problem);
    if (!isObject(options as unknown) || (options.url === undefined) === (options.client === undefined)) {
      throw refuse('url', 'or else client must be given, and not both');
    }
    checkOptions(options, rule, refuse);
    this.#connection = new Connection(options.url ?? options.client!, (options.timeoutSeconds ?? 1) * 1000);
    this.#prefix = options.prefix ?? 'tspages:';
  }

  async open(logger: Logger): Promise<void> {
    await (this.#opened ??= this.#connection.open(logger));
    this.#users++;
  }

  async close(): Promise<void> {
    if (this.#users === 0 || --this.#users > 0) return;
    this.#opened = undefined;
    this.#connection.close();
  }

  async load(app: string, id: string): Promise<StoredSession | null> {
    const fields = (await this.#run(scripts.load, app, [id])) as string[];
    return fields.length === 0 ? null : toSession(fields);
  }

  async create(app: string, id: string, session: StoredSession): Promise<void> {
    const fields = ['format', scripts.FORMAT, 'created', `${session.creationTime}`, ...toFields(session)];
    await this.#run(scripts.create, app, [id, ...fields]);
  }

  async update(app: string, id: string, changes: SessionChanges): Promise<void> {
    await this.#run(scripts.update, app, [id, changes.newId ?? '', ...toFields(changes)]);
  }

  async delete(app: string, id: string): Promise<void> {
    await this.#run(scripts.remove, app, [id]);
  }

  async takeExpired(app: string): Promise<Map<string, StoredSession>> {
    for (;;) {
      const taken = (await this.#run(scripts.takeExpired, app, [])) as [string, string[]][];
      // Redis has already dropped those that timed out long ago.
      const present = taken.filter(([, fields]) => fields.length > 0);
      if (present.length > 0 || taken.length === 0) return new Map(present.map(([id, all]) => [id, toSession(all)]));
    }
  }

  async tryLock(app: string, id: string): Promise<(() => Promise<void>) | null> {
    const holder = randomUUID();
    const take = () => this.#run(scripts.lock, app, [id, holder, `${LEASE_MS}`]);
    if ((await take()) !== 1) return null;
    // A renewal that fails is tried again, twice, before the lease ends.
    const renewal = setInterval(() => void take().catch(() => {}), LEASE_MS / 4).unref();
    return async () => {
      clearInterval(renewal);
      await this.#run(scripts.unlock, app, [id, holder]);
    };
  }

  async #run(script: scripts.Script, app: string, parameters: string[]): Promise<unknown> {
    const base = `${this.#prefix}{${app || '/'}}:`;
    // Given two keys, of which `base` never exists, a cluster refuses the script while their slot is moving.
    // With one, it would run on a node that has only some of the sessions.
    const rest = ['2', base, `${base}expiries`, ...parameters];
    try {
      return await this.#connection.send(base, ['EVALSHA', script.sha, ...rest]);
    } catch (error) {
      if (!messageOf(error).startsWith('NOSCRIPT')) throw error;
      return this.#connection.send(base, ['EVAL', script.source, ...rest]);
    }
  }
}

/** The client's own refusals are a bare "Invalid pathname" and "URI malformed". */
function isRedisUrl(url: unknown): boolean {
  try {
    const { username, password, pathname } = new URL(url as string);
    decodeURIComponent(`${username}:${password}`);
    return typeof url === 'string' && /^rediss?:\/\//.test(url) && /^\/?\d*$/.test(pathname);
  } catch {
    return false;
  }
}

function toFields({ attributes, maxInactiveInterval }: SessionChanges): string[] {
  const fields = maxInactiveInterval === undefined ? [] : ['interval', `${maxInactiveInterval}`];
  for (const [name, text] of attributes) fields.push(scripts.ATTRIBUTE_PREFIX + name, text ?? '');
  return fields;
}

function toSession(fields: string[]): StoredSession {
  const own = new Map<string, string>();
  const attributes = new Map<string, string>();
  for (let i = 0; i < fields.length; i += 2) {
    const [field, value] = [fields[i]!, fields[i + 1]!];
    if (field.startsWith(scripts.ATTRIBUTE_PREFIX)) attributes.set(field.slice(scripts.ATTRIBUTE_PREFIX.length), value);
    else own.set(field, value);
  }
  const format = own.get('format') ?? '';
  if (format !== scripts.FORMAT) throw runtimeError('TSP_SESSION_FORMAT', 'A session in Redis', format);
  return {
    creationTime: Number(own.get('created')),
    lastAccessedTime: Number(own.get('accessed')),
    maxInactiveInterval: Number(own.get('interval')),
    attributes,
  };
}
