import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { RequestSession } from '../../../runtime/session/request-session.ts';
import type {
  HttpSessionBindingEvent,
  HttpSessionListener,
  SessionOptions,
} from '../../../runtime/servlet/http-session.ts';
import { client, startManager } from './support/manager.ts';

test('memory sessions make no promise', async () => {
  const { manager, create } = await startManager({ serializeRequests: true });
  const request = manager.open(client(`JSESSIONID=${await create()}`)) as RequestSession;
  request.getSession().setAttribute('a', 1);
  assert.equal(request.save(), undefined);
});

test('the session is found among cookies of the same and of similar names', async () => {
  const { manager, create } = await startManager();
  const id = await create();
  const found = async (header: string) => (await manager.open(client(header))).getSession(false)?.getId();
  assert.equal(await found(`JSESSIONID=${'0'.repeat(32)}; a=b;JSESSIONID=${id} `), id);
  assert.equal(await found(`XJSESSIONID=${id}; a=JSESSIONID=${id}`), undefined);
  assert.equal(manager.owns(client(`JSESSIONID=${id}`)), true);
  assert.equal(manager.owns(client(undefined, id)), false);
});

test('the cookie follows the settings and the request', async () => {
  const cookieOf = async (options: SessionOptions, contextPath = '', secure = false) => {
    const { manager } = await startManager(options, { contextPath });
    const request = await manager.open({ ...client(), isSecure: () => secure });
    request.getSession();
    return request.setCookie?.replace(/[0-9A-F]{32}/, 'ID');
  };
  assert.equal(await cookieOf({}), 'JSESSIONID=ID; Path=/; HttpOnly; SameSite=Lax');
  assert.equal(await cookieOf({}, '/é', true), 'JSESSIONID=ID; Path=/%C3%A9; HttpOnly; SameSite=Lax; Secure');
  assert.equal(
    await cookieOf({ cookie: { name: '__Host-id', maxAge: 60, sameSite: 'Strict', httpOnly: false } }, '/shop'),
    '__Host-id=ID; Path=/; Max-Age=60; SameSite=Strict; Secure',
  );
  assert.equal(await cookieOf({ trackingModes: ['URL'] }), undefined);
});

test('the id goes only into URLs of the application', async () => {
  const { manager } = await startManager({ trackingModes: ['COOKIE', 'URL'] }, { contextPath: '/shop' });
  const request = await manager.open(client());
  const id = request.getSession().getId();
  const encode = (url: string, it = request) => it.encodeURL(url, () => 'http://shop.test/shop/a/b').replace(id, 'ID');
  assert.equal(encode('/shop/x?q=1#top'), '/shop/x;jsessionid=ID?q=1#top');
  assert.equal(encode('c#top'), 'c;jsessionid=ID#top');
  assert.equal(encode('..'), '../;jsessionid=ID');
  for (const url of ['/shopping', '../../x', '//other.test/shop/', '/\\other.test/shop/', 'mailto:a', '?q', '#top']) {
    assert.equal(encode(url), url);
  }
  assert.equal(encode('c', await manager.open(client(`JSESSIONID=${id}`))), 'c');
  const byUrl = await manager.open(client(undefined, id));
  assert.ok(byUrl.isRequestedSessionIdFromURL() && byUrl.isRequestedSessionIdValid());
});

test('past the limit the longest idle session ends, and the log names the setting once', async () => {
  const { create, read, log } = await startManager({ maxSessions: 3 });
  const ids = [await create(), await create(), await create()];
  await read(ids[0]!);
  ids.push(await create(), await create());
  assert.deepEqual(await Promise.all(ids.map(read)), [{}, null, null, {}, {}]);
  assert.equal(log.length, 1);
  assert.match(log[0]!, /session\.maxSessions/);
});

test('each request restarts the timeout, and a session in use does not time out', async (t) => {
  t.mock.timers.enable({ apis: ['Date', 'setInterval'] });
  const { create, read, request } = await startManager({ timeoutSeconds: 100 });
  const id = await create();
  t.mock.timers.tick(99_000);
  await request(id, () => t.mock.timers.tick(500_000));
  t.mock.timers.tick(99_000);
  assert.deepEqual(await read(id), {});
  t.mock.timers.tick(100_000);
  assert.equal(await read(id), null);
});

test('listeners hear each event, and one that fails is only logged', async () => {
  const heard: string[] = [];
  const note = (what: string) => (event: HttpSessionBindingEvent) =>
    void heard.push(`${what} ${event.getName()}=${JSON.stringify(event.getValue())}`);
  const listeners: HttpSessionListener[] = [
    { sessionCreated: () => assert.fail(), sessionDestroyed: () => Promise.reject(new Error()) },
    {
      sessionCreated: () => void heard.push('created'),
      sessionIdChanged: (event, old) => void heard.push(`changed ${event.getSession().getId() !== old}`),
      sessionDestroyed: (event) => void heard.push(`destroyed ${event.getSession().getAttribute<number>('a')}`),
      sessionAttributeAdded: note('added'),
      sessionAttributeReplaced: note('replaced'),
      sessionAttributeRemoved: note('removed'),
    },
  ];
  const { request, log } = await startManager({}, { listeners });
  await request(null, (it) => {
    it.getSession().setAttribute('a', { valueBound: note('bound'), valueUnbound: note('unbound') });
    it.getSession().setAttribute('a', 2);
    it.changeSessionId();
    it.getSession().invalidate();
  });
  const expected = 'created|bound a={}|added a={}|unbound a={}|replaced a={}|changed true|destroyed 2|removed a=2';
  assert.equal(heard.join('|'), expected);
  assert.deepEqual(log, ['A listener failed in sessionCreated', 'A listener failed in sessionDestroyed']);
});

test('a request that waits too long for its turn gets 503, and the queue goes on', async () => {
  const { create, read, request } = await startManager({ serializeRequests: true, lockTimeoutSeconds: 0.01 });
  const id = await create();
  await request(id, () => assert.rejects(read(id), { code: 'TSP_SESSION_BUSY', status: 503 }));
  assert.deepEqual(await read(id), {});
});

test('with sessions off there is none, and asking for one says why', async () => {
  const { read, create } = await startManager(false);
  assert.equal(await read('0'.repeat(32)), null);
  await assert.rejects(create(), { code: 'TSP_SESSIONS_OFF' });
});

test('a bad setting is refused by name', async () => {
  const bad: [unknown, RegExp][] = [
    [true, /session must be an object or false/],
    [{ timeout: 5 }, /session\.timeout does not exist.*timeoutSeconds/],
    [{ timeoutSeconds: '5' }, /session\.timeoutSeconds must be/],
    [{ store: {} }, /session\.store must be/],
    [{ trackingModes: ['SSL'] }, /session\.trackingModes/],
    [{ classes: [Date] }, /session\.classes must be/],
    [{ classes: { Cart: undefined } }, /session\.classes\.Cart must be/],
    [{ cookie: { name: 'a b' } }, /session\.cookie\.name/],
    [{ cookie: { path: '/;Domain=x' } }, /session\.cookie\.path/],
    [{ cookie: { sameSite: 'None', secure: false } }, /session\.cookie\.secure/],
  ];
  for (const [options, message] of bad) await assert.rejects(startManager(options as SessionOptions), { message });
});
