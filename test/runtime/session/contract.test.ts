// What every store must do, seen over HTTP. With Redis, `a` and `b` are two servers; with memory they are the same one.
import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { raw, type SessionOptions } from 'tspages';
import { RedisSessionStore } from 'tspages/redis';
import { eventually } from '../../support/app.ts';
import { startRedis, withoutRedis, type Redis } from './support/redis.ts';
import { attributesOf, gate, startSite, type Jar, type Site } from './support/site.ts';
import { Cart, classes } from './support/values.ts';

for (const kind of ['memory', 'Redis']) {
  describe(`sessions in ${kind}`, { skip: kind === 'Redis' && withoutRedis }, () => {
    const sites = new Set<Site>();
    const destroyed: unknown[] = [];
    let redis: Redis | undefined;
    let a: Site, b: Site;

    async function start(options: SessionOptions, contextPath = '') {
      const site = await startSite({
        contextPath,
        session: { classes, ...options, store: redis && new RedisSessionStore({ url: redis.url, timeoutSeconds: 20 }) },
        listeners: [{ sessionDestroyed: (event) => void destroyed.push(event.getSession().getAttribute('user')) }],
      });
      sites.add(site);
      return site;
    }

    async function startPair(options: SessionOptions) {
      const first = await start(options);
      return [first, redis ? await start(options) : first] as const;
    }

    async function signIn(attributes: Record<string, unknown> = { user: 'Ann' }, site = a) {
      const jar: Jar = new Map();
      await site.run(jar, (request) => {
        for (const [name, value] of Object.entries(attributes)) request.getSession().setAttribute(name, value);
      });
      return jar;
    }

    before(async () => {
      if (kind === 'Redis') redis = await startRedis();
      [a, b] = await startPair({ sweepSeconds: 0.05 });
    });

    after(async () => {
      for (const site of sites) await site.close();
      await redis?.stop();
    });

    test('40 parallel requests that each set an attribute lose none', async () => {
      const jar = await signIn({ user: 'Ann', list: [1] });
      const allLoaded = gate(40);
      const requests = Array.from({ length: 40 }, (_, n) =>
        (n % 2 ? a : b).run(jar, async (request) => {
          await allLoaded.arrive();
          request.getSession().setAttribute(`n${n}`, n);
        }),
      );
      await Promise.all(requests);
      const set = Object.fromEntries(requests.map((_, n) => [`n${n}`, n]));
      assert.deepEqual(await attributesOf(b, jar), { user: 'Ann', list: [1], ...set });
    });

    test('a slow reader does not overwrite a writer', async () => {
      const jar = await signIn({ list: [1] });
      await a.run(jar, async (request) => {
        request.getSession().getAttribute('list');
        await b.run(jar, (other) => other.getSession().setAttribute('list', [2]));
      });
      assert.deepEqual(await attributesOf(a, jar), { list: [2] });
    });

    test('a slow request does not undo a sign-out', async () => {
      const jar = await signIn();
      await a.run(jar, async (request) => {
        request.getSession().setAttribute('late', true);
        await b.run(jar, (other) => other.getSession().invalidate());
      });
      assert.equal(await attributesOf(a, jar), null);
      assert.equal(await attributesOf(b, jar), null);
    });

    test('a redirect never outruns the save', async () => {
      const jar: Jar = new Map();
      for (let n = 0; n < 20; n++) {
        const { status } = await a.run(jar, (request, response) => {
          request.getSession().setAttribute('n', n);
          response.sendRedirect('/next');
        });
        assert.equal(status, 302);
        assert.deepEqual(await attributesOf(b, jar), { n });
      }
    });

    test('a change in place is saved, also after a flush', async () => {
      const jar = await signIn({ cart: new Cart() });
      await b.run(jar, async (request, response) => {
        const cart = request.getSession().getAttribute<Cart>('cart')!;
        cart.items.push('tea');
        response.getWriter().print('early');
        await response.flushBuffer();
        cart.items.push('milk');
      });
      const cart = (await attributesOf(a, jar))?.cart as Cart;
      assert.deepEqual(cart.items, ['tea', 'milk']);
      assert.equal(cart.count(), 2);
    });

    test('attributes are removed, may have any name, and keep markup as text', async () => {
      const jar = await signIn({ gone: 1, format: 'x', '': 0, ['__proto__']: false, note: raw('<b>') });
      await b.run(jar, (request) => request.getSession().removeAttribute('gone'));
      assert.deepEqual(await attributesOf(a, jar), { format: 'x', '': 0, ['__proto__']: false, note: '<b>' });
    });

    test('a new id holds on all servers and the old one on none', async () => {
      const jar = await signIn();
      const old = new Map(jar);
      await a.run(old, async (slow) => {
        await b.run(jar, (request) => request.changeSessionId());
        slow.getSession().setAttribute('late', true);
      });
      assert.notDeepEqual(jar, old);
      assert.deepEqual(await attributesOf(a, jar), { user: 'Ann', late: true });
      assert.equal(await attributesOf(a, old), null);
    });

    test('ending one session and starting another in one request leaves only the new', async () => {
      const jar = await signIn();
      const old = new Map(jar);
      await a.run(jar, (request) => {
        request.getSession().invalidate();
        request.getSession().setAttribute('user', 'Bob');
      });
      assert.equal(await attributesOf(b, old), null);
      assert.deepEqual(await attributesOf(b, jar), { user: 'Bob' });
    });

    test("an id that the server did not issue, or another application's, is not adopted", async () => {
      const madeUp = 'A'.repeat(32);
      const jar = new Map([['JSESSIONID', madeUp]]);
      await a.run(jar, (request) => request.getSession());
      assert.notEqual(jar.get('JSESSIONID'), madeUp);
      assert.equal(await attributesOf(await start({}, '/other'), jar), null);
    });

    test('a session times out on all servers, and the sweep announces it once', async () => {
      const jar = await signIn({ user: 'Sleepy' });
      await b.run(jar, (request) => request.getSession().setMaxInactiveInterval(0.05));
      await eventually(() => destroyed.includes('Sleepy'));
      assert.equal(await attributesOf(a, jar), null);
      assert.equal(await attributesOf(b, jar), null);
      assert.equal(destroyed.filter((user) => user === 'Sleepy').length, 1);
    });

    test('a session that is kept after its request can still be changed', async () => {
      const jar = await signIn();
      const { result: session } = await a.run(jar, (request) => request.getSession());
      await a.run(new Map(), () => {});
      session.setAttribute('user', 'Bob');
      await eventually(async () => (await attributesOf(b, jar))?.user === 'Bob');
    });

    test('under serializeRequests no increment is lost, and an event stream gives up its turn', async () => {
      const pair = await startPair({ serializeRequests: true });
      const jar = await signIn({ count: 0 }, pair[0]);
      await pair[0].run(jar, async (_request, response) => {
        response.setContentType('text/event-stream');
        await response.flushBuffer();
        const requests = Array.from({ length: 20 }, (_, n) =>
          pair[n % 2]!.run(jar, async (request) => {
            const count = request.getSession().getAttribute<number>('count')!;
            await sleep(1);
            request.getSession().setAttribute('count', count + 1);
          }),
        );
        await Promise.all(requests);
      });
      assert.deepEqual(await attributesOf(pair[1], jar), { count: 20 });
    });
  });
}
