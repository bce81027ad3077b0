import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { rename } from '../../../runtime/support/rename.ts';

/** How often `rename` tries on `platform` when the first two tries fail with `code`. */
function triesOf(t, platform: string, code: string) {
  const real = process.platform;
  let tries = 0;
  t.mock.method(fs, 'renameSync', () => {
    if (++tries < 3) throw Object.assign(new Error(code), { code });
  });
  Object.defineProperty(process, 'platform', { value: platform });
  try {
    rename('from', 'to');
    return tries;
  } finally {
    Object.defineProperty(process, 'platform', { value: real });
  }
}

test('a rename is tried again only on Windows, and only while the file is busy', (t) => {
  assert.equal(triesOf(t, 'win32', 'EPERM'), 3);
  assert.throws(() => triesOf(t, 'win32', 'ENOENT'), { code: 'ENOENT' });
  assert.throws(() => triesOf(t, 'linux', 'EPERM'), { code: 'EPERM' });
});
