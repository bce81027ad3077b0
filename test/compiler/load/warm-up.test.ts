import assert from 'node:assert/strict';
import { test } from 'node:test';
import { warmUpCompiler } from '../../../compiler/load/warm-up.ts';

// A spare process ignores a failed warm-up, so only this would show one.
test('the page that a spare process warms up with compiles', () => assert.doesNotReject(warmUpCompiler()));
