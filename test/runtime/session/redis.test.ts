import assert from 'node:assert/strict';
import { once } from 'node:events';
import net, { type AddressInfo, type Socket } from 'node:net';
import { after, before, describe, test, type TestContext } from 'node:test';
import os from 'node:os';
import tls from 'node:tls';
import { createClient, createClientPool, RESP_TYPES } from '@redis/client';
import { RedisSessionStore, type RedisSessionStoreOptions } from 'tspages/redis';
import { eventually, freePort } from '../../support/app.ts';
import { startRedis, withoutRedis, type Redis } from './support/redis.ts';
import { attributesOf, startSite, type Jar, type Site } from './support/site.ts';

test('bad options are refused by name', () => {
  const bad: [unknown, RegExp][] = [
    [undefined, /url .* or else client/],
    [{ url: undefined }, /url .* or else client/],
    [{ url: 'localhost:6379' }, /url .*redis:\/\//],
    [{ url: 'redis://localhost/shop' }, /url .*6379\/0/],
    [{ url: 'redis://:100%@localhost' }, /url .*percent-encoded/],
    [{ client: {} }, /client .*createClient/],
  ];
  for (const [options, message] of bad) {
    assert.throws(() => new RedisSessionStore(options as RedisSessionStoreOptions), { message });
  }
});

test('a TLS handshake names the host', async (t) => {
  const names: string[] = [];
  const server = tls.createServer({ SNICallback: (name, done) => (names.push(name), done(new Error('enough'))) });
  await once(server.listen(0, 'localhost'), 'listening');
  t.after(() => server.close());
  const store = new RedisSessionStore({ url: `rediss://localhost:${(server.address() as AddressInfo).port}` });
  await (await startSite({ session: { store } })).close();
  assert.equal(names[0], 'localhost');
});

describe('RedisSessionStore', { skip: withoutRedis }, () => {
  let redis: Redis;
  let site: Site;
  const start = () => startSite({ session: { store: new RedisSessionStore({ url: redis.url }) } });
  const use = (jar: Jar, at = site) => at.run(jar, (request) => request.getSession().setAttribute('user', 'Ann'));
  const recovered = (at = site) => eventually(async () => (await use(new Map(), at)).status === 200);

  async function signIn() {
    const jar: Jar = new Map();
    await use(jar);
    return jar;
  }

  async function assertOutage(jar: Jar) {
    for (const cookies of [jar, new Map()]) {
      const { status, headers } = await use(cookies);
      assert.equal(status, 503);
      assert.equal(headers['set-cookie'], undefined);
    }
    assert.equal((await site.run(jar, (request) => request.getSession(false))).status, 503);
    assert.equal((await site.run(jar, () => {})).status, 200);
  }

  before(async () => {
    redis = await startRedis();
    site = await start();
  });

  after(async () => {
    await site.close();
    await redis.stop();
  });

  test('while Redis is down only requests that need it fail, and nobody is signed out', async () => {
    const jar = await signIn();
    await redis.stop();
    await assertOutage(jar);
    const startedDuringOutage = await start();
    await redis.start();
    await recovered();
    await recovered(startedDuringOutage).finally(() => startedDuringOutage.close());
    assert.deepEqual(await attributesOf(site, jar), { user: 'Ann' });
    assert.match(site.log.join('\n'), /Redis cannot be reached[^]*Redis can be reached again/);
  });

  test('while Redis is silent only the first request waits', async () => {
    const jar = await signIn();
    redis.freeze();
    await assertOutage(jar).finally(redis.thaw);
    assert.equal(site.log.filter((line) => line.includes('did not answer within')).length, 1);
    await recovered();
    assert.deepEqual(await attributesOf(site, jar), { user: 'Ann' });
  });

  /** A site whose connections each go to the Redis that `choose` gives, or to nowhere. */
  async function startBehindProxy(t: TestContext, choose: () => Redis | undefined) {
    const proxy = net.createServer((client) => {
      const target = choose();
      const sockets: Socket[] = [client.resume()];
      if (target) sockets.push(client.pipe(net.connect(Number(new URL(target.url).port), '127.0.0.1')));
      sockets[1]?.pipe(client);
      for (const socket of sockets) socket.on('error', () => {});
    });
    await once(proxy.listen(0, '127.0.0.1'), 'listening');
    const store = new RedisSessionStore({ url: `redis://127.0.0.1:${(proxy.address() as AddressInfo).port}` });
    const behind = await startSite({ session: { store } });
    t.after(() => (proxy.close(), behind.close()));
    return behind;
  }

  test('a connection that is accepted but never greeted is replaced', async (t) => {
    let connections = 0;
    const behind = await startBehindProxy(t, () => (connections++ === 0 ? undefined : redis));
    await recovered(behind);
    assert.match(behind.log.join('\n'), /Redis cannot be reached: it does not answer/);
  });

  test('a failover is followed to the new primary', async (t) => {
    const old = await startRedis();
    t.after(old.stop);
    let primary = old;
    const behind = await startBehindProxy(t, () => primary);
    assert.equal((await use(new Map(), behind)).status, 200);
    await old.command('REPLICAOF', '127.0.0.1', new URL(redis.url).port);
    primary = redis;
    await recovered(behind);
  });

  test('a former primary that answers MASTERDOWN is left for the new one', async (t) => {
    const old = await startRedis(['--replica-serve-stale-data', 'no']);
    t.after(old.crash);
    let primary = old;
    const behind = await startBehindProxy(t, () => primary);
    assert.equal((await use(new Map(), behind)).status, 200);
    await old.command('REPLICAOF', '127.0.0.1', `${await freePort()}`);
    primary = redis;
    await recovered(behind);
    assert.match(behind.log.join('\n'), /MASTERDOWN/);
  });

  async function assertKeepsSessions(options: RedisSessionStoreOptions) {
    const own = await startSite({ session: { store: new RedisSessionStore(options), serializeRequests: true } });
    try {
      const jar: Jar = new Map();
      await use(jar, own);
      assert.deepEqual(await attributesOf(own, jar), { user: 'Ann' });
    } finally {
      await own.close();
    }
  }

  const hasIpv6 = Object.values(os.networkInterfaces()).some((list) => list?.some(({ address }) => address === '::1'));
  test('reaches an IPv6 address', { skip: !hasIpv6 && 'there is no ::1' }, async (t) => {
    const other = await startRedis([], { host: '::1' });
    t.after(other.crash);
    await assertKeepsSessions({ url: other.url });
  });

  test('signs in and chooses the database on a server that has no HELLO', async (t) => {
    const other = await startRedis([], { config: 'rename-command HELLO ""' });
    t.after(other.crash);
    await other.command('ACL', 'SETUSER', 'shop', 'on', '>p@ss/1', '~tspages:*', '+@all');
    await assertKeepsSessions({ url: `redis://shop:p%40ss%2F1@127.0.0.1:${other.port}/3` });
    assert.match(String(await other.command('INFO', 'keyspace')), /db3:keys=/);
    await other.command('CONFIG', 'SET', 'requirepass', 'secret');
    await assertKeepsSessions({ url: `redis://:secret@127.0.0.1:${other.port}` });
  });

  test("a client's own type mapping does not reach the store", async (t) => {
    const typeMapping = { [RESP_TYPES.BLOB_STRING]: Buffer, [RESP_TYPES.NUMBER]: String };
    const mapped = await createClient({ url: redis.url, commandOptions: { typeMapping } }).connect();
    const plain = await createClient({ url: redis.url }).connect();
    const pool = createClientPool({ url: redis.url });
    await pool.connect();
    t.after(() => [mapped, plain, pool].forEach((client) => client.destroy()));
    for (const client of [mapped, plain.withTypeMapping(typeMapping), pool.withTypeMapping(typeMapping)]) {
      await assertKeepsSessions({ client });
    }
  });

  test('while Redis is full, users stay signed in and can sign out, but nothing is added', async (t) => {
    const store = new RedisSessionStore({ url: redis.url });
    const locking = await startSite({ session: { store, serializeRequests: true } });
    t.after(() => redis.command('CONFIG', 'SET', 'maxmemory', '0').finally(locking.close));
    const jars = [await signIn(), await signIn()];
    await redis.command('CONFIG', 'SET', 'maxmemory', '1');
    await redis.command('SCRIPT', 'FLUSH');
    for (const at of [site, locking]) {
      const jar = jars.pop()!;
      assert.deepEqual(await attributesOf(at, jar), { user: 'Ann' });
      assert.equal((await use(new Map(), at)).status, 503);
      assert.equal((await at.run(jar, (request) => request.getSession().setAttribute('more', 1))).status, 503);
      await at.run(jar, (request) => request.getSession().removeAttribute('user'));
      assert.deepEqual(await attributesOf(at, jar), {});
      assert.equal((await at.run(jar, (request) => request.getSession().invalidate())).status, 200);
      assert.equal(await attributesOf(at, jar), null);
    }
  });

  test('a sign-out that cannot be saved does not look like a success', async () => {
    const jar = await signIn();
    const { status } = await site.run(jar, async (request, response) => {
      await redis.stop();
      request.getSession().invalidate();
      response.sendRedirect('/goodbye');
    });
    await redis.start();
    await recovered();
    assert.equal(status, 503);
  });

  test('a write that fails after a flush cuts the response', async () => {
    const running = site.run(await signIn(), async (request, response) => {
      response.getWriter().print('early');
      await response.flushBuffer();
      await redis.stop();
      request.getSession().setAttribute('late', true);
    });
    await assert.rejects(running, { code: 'ECONNRESET' });
    await redis.start();
    await recovered();
  });

  test('a value that cannot be stored fails its request by name and costs only itself', async () => {
    const jar = await signIn();
    const { status } = await site.run(jar, (request) => {
      const session = request.getSession();
      assert.throws(() => session.setAttribute('callback', () => 1), { code: 'TSP_SESSION_VALUE' });
      const list: unknown[] = [];
      session.setAttribute('list', list);
      session.setAttribute('good', 1);
      list.push(() => 1);
    });
    assert.equal(status, 500);
    assert.match(site.log.at(-1)!, /"list" cannot be stored/);
    assert.deepEqual(await attributesOf(site, jar), { user: 'Ann', good: 1 });
  });

  test("uses the application's own client under a prefix, and leaves it open", async (t) => {
    const client = await createClient({ url: redis.url }).connect();
    t.after(() => client.destroy());
    const own = await startSite({ session: { store: new RedisSessionStore({ client, prefix: 'shop:' }) } });
    const jar: Jar = new Map();
    await use(jar, own).finally(() => own.close());
    assert.ok((await client.ttl(`shop:{/}:session:${jar.get('JSESSIONID')}`)) > 1800);
  });
});
