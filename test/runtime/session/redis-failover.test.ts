// Real Sentinel and Cluster set-ups, whose primary crashes or goes silent.
import assert from 'node:assert/strict';
import { describe, test, type TestContext } from 'node:test';
import { createCluster, createSentinel } from '@redis/client';
import { RedisSessionStore, type RedisSessionStoreOptions } from 'tspages/redis';
import { eventually, freePort } from '../../support/app.ts';
import { startRedis, withoutRedis, type Redis } from './support/redis.ts';
import { attributesOf, startSite, type Jar } from './support/site.ts';

const says = (redis: Redis, pattern: RegExp, ...command: string[]) =>
  eventually(async () => pattern.test(String(await redis.command(...command))), `${pattern}`, 60_000);

async function start(t: TestContext, ...parameters: Parameters<typeof startRedis>) {
  const redis = await startRedis(...parameters);
  t.after(redis.crash);
  return redis;
}

async function signIn(t: TestContext, client: RedisSessionStoreOptions['client']) {
  const site = await startSite({ session: { store: new RedisSessionStore({ client }) } });
  t.after(site.close);
  const jar: Jar = new Map();
  const set = (user: string) => site.run(jar, (request) => request.getSession().setAttribute('user', user));
  await eventually(async () => (await set('Ann')).status === 200);

  /** The answer may be 503 for a while, but never that nobody is signed in. */
  async function isServed() {
    const { status, result } = await site.run(jar, (request) => request.getSession(false)?.getAttribute('user'));
    if (status !== 503) assert.deepEqual([status, result], [200, 'Ann']);
    return status === 200;
  }

  async function assertRecovers() {
    await eventually(isServed, 'the session to be served again', 60_000);
    await eventually(async () => (await set('Bo')).status === 200);
    assert.deepEqual(await attributesOf(site, jar), { user: 'Bo' });
  }
  return { isServed, assertRecovers, key: `tspages:{/}:session:${jar.get('JSESSIONID')}` };
}

/** Three primaries, of which the first has the sessions' slot, and a replica of that one. */
async function startCluster(t: TestContext) {
  const nodes: Redis[] = [];
  const settings = 'cluster-enabled yes\ncluster-node-timeout 1500\ncluster-replica-validity-factor 0';
  const buses: number[] = [];
  for (let n = 0; n < 4; n++) {
    buses.push(await freePort());
    nodes.push(await start(t, ['--cluster-port', `${buses[n]}`], { config: settings }));
  }
  const [primary, second, third, replica] = nodes as [Redis, Redis, Redis, Redis];
  await primary.command('CLUSTER', 'ADDSLOTSRANGE', '2', '16383');
  await second.command('CLUSTER', 'ADDSLOTS', '0');
  await third.command('CLUSTER', 'ADDSLOTS', '1');
  for (const [n, node] of nodes.entries()) {
    await node.command('CLUSTER', 'SET-CONFIG-EPOCH', `${n + 1}`);
    if (n > 0) await node.command('CLUSTER', 'MEET', '127.0.0.1', `${primary.port}`, `${buses[0]}`);
  }
  for (const node of nodes) await says(node, /cluster_state:ok/, 'CLUSTER', 'INFO');
  await replica.command('CLUSTER', 'REPLICATE', String(await primary.command('CLUSTER', 'MYID')));
  await says(replica, /master_link_status:up/, 'INFO');
  for (const node of nodes) await says(node, /slave/, 'CLUSTER', 'NODES');

  const client = createCluster({ rootNodes: nodes.map(({ url }) => ({ url })) }).on('error', () => {});
  await client.connect();
  t.after(() => client.destroy());
  return { primary, second, third, replica, client };
}

async function startSentinel(t: TestContext) {
  const primary = await start(t);
  const replica = await start(t, ['--replicaof', '127.0.0.1', `${primary.port}`]);
  await says(replica, /master_link_status:up/, 'INFO');
  const config = [
    `sentinel monitor main 127.0.0.1 ${primary.port} 1`,
    'sentinel down-after-milliseconds main 1500',
    'sentinel failover-timeout main 3000',
  ].join('\n');
  const sentinel = await start(t, ['--sentinel'], { config });
  await says(sentinel, /master-link-status,ok/, 'SENTINEL', 'REPLICAS', 'main');

  const client = createSentinel({ name: 'main', sentinelRootNodes: [{ host: '127.0.0.1', port: sentinel.port }] });
  await client.on('error', () => {}).connect();
  t.after(() => client.destroy());
  return { primary, replica, client };
}

describe('RedisSessionStore on several nodes', { skip: withoutRedis, concurrency: true }, () => {
  for (const [kind, startNodes] of Object.entries({ Sentinel: startSentinel, Cluster: startCluster })) {
    for (const fault of ['crash', 'freeze'] as const) {
      test(`${kind}: a session outlives a ${fault} of the primary`, async (t) => {
        const { primary, replica, client } = await startNodes(t);
        const { key, assertRecovers } = await signIn(t, client);
        await says(replica, /db0:keys=2/, 'INFO', 'keyspace');
        assert.equal(await primary.command('EXISTS', key), 1);
        await primary[fault]();
        await assertRecovers();
        assert.match(String(await replica.command('HGET', key, 'a:user')), /Bo/);
      });
    }
  }

  test('Cluster: nobody looks signed out while the slot moves to another node', async (t) => {
    const { primary, second, third, client } = await startCluster(t);
    const { key, isServed, assertRecovers } = await signIn(t, client);
    const slot = String(await primary.command('CLUSTER', 'KEYSLOT', key));
    const [from, to] = [
      String(await primary.command('CLUSTER', 'MYID')),
      String(await second.command('CLUSTER', 'MYID')),
    ];
    await second.command('CLUSTER', 'SETSLOT', slot, 'IMPORTING', from);
    await primary.command('CLUSTER', 'SETSLOT', slot, 'MIGRATING', to);
    for (const moved of ['tspages:{/}:expiries', key]) {
      await isServed();
      await primary.command('MIGRATE', '127.0.0.1', `${second.port}`, moved, '0', '5000');
    }
    for (const node of [second, primary, third]) await node.command('CLUSTER', 'SETSLOT', slot, 'NODE', to);
    await assertRecovers();
  });
});
