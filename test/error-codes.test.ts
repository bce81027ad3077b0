import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { compilerErrors } from '../compiler/errors.ts';
import { runtimeErrors } from '../runtime/support/errors/index.ts';

test('every error code is named in a test', () => {
  const named = new Set(
    fs
      .readdirSync(import.meta.dirname, { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.test.ts'))
      .flatMap((name) => fs.readFileSync(path.join(import.meta.dirname, name), 'utf8').match(/\bTSP_\w+/g) ?? []),
  );
  const untested = Object.keys({ ...compilerErrors, ...runtimeErrors }).filter((code) => !named.has(code));
  assert.deepEqual(
    untested,
    [],
    `Add a test that provokes ${untested.join(', ')}, such as a row in the nearest error-codes.test.ts.`,
  );
});
