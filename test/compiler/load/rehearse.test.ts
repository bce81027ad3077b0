import assert from 'node:assert/strict';
import { test } from 'node:test';
import { rehearseCompiling } from '../../../compiler/load/rehearse.ts';

// A spare process ignores a failed rehearsal, so only this would show one.
test('the page that a spare process rehearses with compiles', () => assert.doesNotReject(rehearseCompiling()));
