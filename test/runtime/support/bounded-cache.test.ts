import assert from 'node:assert/strict';
import { test } from 'node:test';
import { BoundedCache, memoize } from '../../../runtime/support/bounded-cache.ts';

test('forgets the oldest result when it is full', () => {
  const computed: string[] = [];
  const cached = memoize(2, (key) => computed.push(key));
  for (const key of 'ababca') cached(key);
  assert.deepEqual(computed, ['a', 'b', 'c', 'a']);
});

test('holds just the newest values, however many have passed through', () => {
  const cache = new BoundedCache<number, number>(3);
  const keys = Array.from({ length: 1000 }, (_, key) => cache.keep(key, key));
  assert.deepEqual(
    keys.flatMap((key) => cache.get(key) ?? []),
    [997, 998, 999],
  );
});

test('remembers a result of null, but none for a huge key', () => {
  const computed: string[] = [];
  const cached = memoize(2, (key) => (computed.push(key), null));
  const huge = 'x'.repeat(2000);
  for (const key of ['a', 'a', huge, huge]) assert.equal(cached(key), null);
  assert.deepEqual(computed, ['a', huge, huge]);
});
