// The fixtures are what released versions stored. Never regenerate one: a new format gets a new file beside them.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { RedisSessionStore } from '../../../runtime/session/redis/index.ts';
import { createFolder } from '../../support/app.ts';
import { startManager } from './support/manager.ts';
import { startRedis, withoutRedis } from './support/redis.ts';
import { Cart, classes, Money } from './support/values.ts';

const fixture = (name: string) => fs.readFileSync(path.join(import.meta.dirname, 'fixtures', name), 'utf8');
const idIn = (text: string) => /[0-9A-F]{32}/.exec(text)![0];

function assertSample(attributes: Record<string, unknown> | null, extra = {}) {
  const { cart, locale, link, ...data } = attributes ?? {};
  assert.deepEqual(data, {
    user: 'Zoë 世界',
    numbers: [1.5, -0, NaN, 10n],
    when: new Date('2026-01-02T03:04:05Z'),
    sets: new Map([['a', new Set([true])]]),
    pattern: /a+/u,
    bytes: Buffer.from([0, 255]),
    floats: new Float32Array([0.5]),
    notes: ['<b>hi</b>'],
    ...extra,
  });
  assert.equal((locale as Intl.Locale).baseName, 'de-CH');
  assert.equal((link as URL).href, 'https://example.com/?q=1');
  assert.ok(cart instanceof Cart);
  assert.equal((cart.items[1] as Money).cents, 250);
}

test('opens a session file of format 1', async () => {
  const text = fixture('file-1.jsonl');
  const { read } = await startManager({ classes }, { file: path.join(createFolder({ saved: text }), 'saved') });
  assertSample(await read(idIn(text)), { guest: { name: 'Bo' } });
});

test('opens a Redis session of format 1, and leaves a later format alone', { skip: withoutRedis }, async (t) => {
  const { key, fields } = JSON.parse(fixture('redis-1.json')) as { key: string; fields: Record<string, string> };
  const redis = await startRedis();
  const { manager, read } = await startManager({ classes, store: new RedisSessionStore({ url: redis.url }) });
  t.after(() => manager.stop().then(redis.stop));
  await redis.command('HSET', key, ...Object.entries(fields).flat());
  assertSample(await read(idIn(key)));

  await redis.command('HSET', key, 'format', '9');
  await assert.rejects(read(idIn(key)), { status: 503, message: /format "9"/ });
  assert.equal(await redis.command('EXISTS', key), 1);
});
