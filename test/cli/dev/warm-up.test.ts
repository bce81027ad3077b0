import assert from 'node:assert/strict';
import { test } from 'node:test';
import { warmUp } from '../../../cli/dev/warm-up.ts';

// A spare process ignores the failures of its warm-up, so only this would show one.
test('a spare process warms up with a page that renders', async () => {
  assert.match(await warmUp(), /<a href="\?q=1">One<\/a>[^]*<input id="name"[^>]*value="One"/);
});
