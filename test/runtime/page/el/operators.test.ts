import assert from 'node:assert/strict';
import { test } from 'node:test';
import { raw } from '../../../../runtime/support/markup.ts';
import { toBoolean, toInteger, toNumber, toText } from '../../../../runtime/page/el/coerce.ts';
import { javaType } from '../../../../runtime/page/el/java-types.ts';
import * as op from '../../../../runtime/page/el/operators.ts';

test('prints collections, maps and dates as Java does', () => {
  const bare = Object.assign(Object.create(null) as object, { a: null });
  assert.equal(toText([1, new Set(['x']), new Map([[1, [2]]]), bare]), '[1, [x], {1=[2]}, {a=null}]');
  assert.equal(toText(new Date('2024-03-09T14:05:07Z')), 'Sat Mar 09 14:05:07 UTC 2024');
  assert.equal(toText(new RangeError('far')), 'RangeError: far');
  assert.equal(toText({ toString: 'data' }), '{toString=data}');
});

test("prints a cycle once, and none of an instance's fields", () => {
  const owner = { pets: [] as object[] };
  owner.pets.push(owner, owner.pets);
  assert.equal(toText(owner), '{pets=[(this Map), (this Collection)]}');
  class Account {
    password = 'secret';
  }
  assert.equal(toText(new Account()), '[object Account]');
});

test('refuses a promise or a function as text, and a promise as a condition', () => {
  assert.throws(() => toText([Promise.resolve()]), { code: 'TSP_PROMISE_AS_TEXT' });
  assert.throws(() => toText(toText), { code: 'TSP_FUNCTION_AS_TEXT' });
  assert.throws(() => toBoolean(Promise.resolve(false)), /await it first/);
  assert.throws(() => op.isEmpty(Promise.resolve([])), /await it first/);
});

test('reads only decimal text as a number', () => {
  assert.deepEqual([null, '', '007', '-1.5', '1e3', raw('4'), 5n].map(toNumber), [0, 0, 7, -1.5, 1000, 4, 5]);
  for (const bad of ['4px', '0x10', ' 4', 'Infinity', true, [], new Date()]) {
    assert.throws(() => toNumber(bad), { code: 'TSP_EL_NOT_A_NUMBER' });
  }
  assert.equal(toInteger(-3.9), -3);
  assert.throws(() => toInteger('3.5'), /a whole number/);
});

test('takes only "true" as a true string, and other values by truthiness', () => {
  assert.deepEqual(['TRUE', raw('true'), 1, [], 1n].map(toBoolean), [true, true, true, true, true]);
  assert.deepEqual(['yes', raw('no'), 0, null, 0n].map(toBoolean), [false, false, false, false, false]);
});

test('keeps every digit of a bigint', () => {
  assert.equal(op.add(9007199254740993n, '2'), 9007199254740995n);
  assert.equal(op.multiply(3n, 0.5), 1.5);
  assert.equal(op.divide(7n, 2n), 3.5);
  assert.equal(op.equals(9007199254740993n, '9007199254740992'), false);
  assert.equal(op.equals(3n, 3), true);
  assert.equal(op.lessThan(2n, 2.5), true);
});

test('compares dates, collections and cyclic objects by contents', () => {
  const cyclic = () => {
    const node: Record<string, unknown> = { id: 1 };
    return Object.assign(node, { self: node });
  };
  assert.equal(op.equals(cyclic(), cyclic()), true);
  assert.equal(op.equals(new Map([['a', [1]]]), { a: [1] }), true);
  assert.equal(op.equals([1], ['1']), false);
  assert.equal(op.equals(new Date(5), new Date(5)), true);
  assert.equal(op.greaterThan(new Date(6), new Date(5)), true);
  assert.throws(() => op.lessThan({ a: 1 }, { a: 2 }), { code: 'TSP_EL_NOT_COMPARABLE' });
});

test('has one null, which is only equal to itself', () => {
  assert.equal(op.strictEquals(null, undefined), true);
  assert.equal(op.strictEquals('1', 1), false);
  assert.equal(op.strictEquals(raw('a'), 'a'), true);
  assert.deepEqual(
    [op.lessOrEqual(null, undefined), op.lessOrEqual(null, 0), op.lessThan(null, 1)],
    [true, false, false],
  );
});

test("tells Java's type names from TypeScript's", () => {
  assert.deepEqual(javaType('java.lang.Integer'), { type: 'number', coercion: 'toInteger', primitive: false });
  assert.equal(javaType('java.util.List<com.shop.Pet>')?.type, 'readonly any[]');
  assert.equal(javaType('java.lang.String[]')?.type, 'string[]');
  assert.equal(javaType('com.shop.Date')?.type, 'any');
  for (const type of ['string', 'Pet[]', 'Map<string, Pet>', "'a' | 'b'"]) assert.equal(javaType(type), null);
});
