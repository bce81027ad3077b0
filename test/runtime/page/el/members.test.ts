import assert from 'node:assert/strict';
import { test } from 'node:test';
import { raw } from '../../../../runtime/support/markup.ts';
import { javaLang } from '../../../../runtime/page/el/java-lang.ts';
import { item, member, missingMember, needsFullLookup, setItem } from '../../../../runtime/page/el/members.ts';
import { callMethod } from '../../../../runtime/page/el/methods.ts';

class Pet {
  reads = 0;
  #name = 'Leo';
  get owner() {
    this.reads++;
    return null;
  }
  getName() {
    return this.#name;
  }
  setName(name: string) {
    this.#name = name;
  }
  isAsleep() {
    return true;
  }
}

const call = (base: unknown, name: string, ...args: unknown[]) => callMethod(base, name, args);

test('reads keys, properties and getters', () => {
  assert.deepEqual(
    [member(new Pet(), 'name'), member(new Pet(), 'asleep'), member(new Pet(), 'x')],
    ['Leo', true, null],
  );
  assert.deepEqual([member([], 'empty'), member(raw(''), 'empty'), member({}, 'empty')], [true, true, null]);
  assert.equal(member(new Intl.Locale('de-AT'), 'country'), 'AT');
  assert.equal(missingMember(new Map([['a', 1]]), 'a'), 1);
});

test('runs a getter that gives null only once', () => {
  const pet = new Pet();
  assert.equal(pet.owner ?? missingMember(pet, 'owner'), null);
  assert.equal(member(pet, 'owner'), null);
  assert.equal(pet.reads, 2);
});

test("prefers a Map's keys to its own members", () => {
  assert.equal(needsFullLookup('size'), true);
  assert.equal(member(new Map([['size', 'XL']]), 'size'), 'XL');
  assert.equal(member(new Map([['a', 1]]), 'size'), 1);
  assert.equal(item(new Map([['a', 1]]), 'size'), null);
  assert.equal(member(new Map(), 'values'), null);
  assert.equal(item(new Map([[7n, 'id']]), 7), 'id');
});

test('lets no chosen key reach a prototype or a constructor', () => {
  const bases = [{}, new Pet(), Pet, () => 1, 'text', raw('x'), 5, new Map(), new Set(), new Date(), javaLang.Math];
  const keys = ['constructor', '__proto__', 'prototype', '__lookupGetter__', '__defineGetter__', 'call', 'bind'];
  for (const key of keys) {
    for (const base of bases) {
      assert.equal(item(base, key), null);
      assert.throws(() => call(base, key, '__proto__'), { code: 'TSP_EL_UNKNOWN_METHOD' });
    }
    assert.throws(() => item([], key), { code: 'TSP_EL_BAD_INDEX' });
  }
  assert.throws(() => call(Pet, 'toString'), { code: 'TSP_EL_UNKNOWN_METHOD' });
  assert.equal(item(JSON.parse('{"constructor":"Ada"}'), 'constructor'), 'Ada');
});

test('writes elements, keys and setters, and never a prototype', () => {
  const pet = new Pet();
  assert.equal(setItem(pet, 'name', 'Rex'), 'Rex');
  assert.equal(pet.getName(), 'Rex');
  const plain = {};
  setItem(plain, '__proto__', { admin: true });
  assert.equal(Object.getPrototypeOf(plain), Object.prototype);
  for (const [base, key] of [
    [pet, '__proto__'],
    [pet, 'getName'],
    [pet, 'owner'],
    [Object.freeze({}), 'a'],
    [null, 'a'],
  ]) {
    assert.throws(() => setItem(base, key, 1), { code: 'TSP_EL_NOT_WRITABLE' });
  }
  assert.throws(() => setItem([1], 1e9, 1), { code: 'TSP_EL_OUT_OF_RANGE' });
});

test("calls the application's method, then Java's, then JavaScript's", () => {
  assert.equal(call({ size: () => 'own' }, 'size'), 'own');
  assert.equal(call({ size: 'XL' }, 'size'), 1);
  assert.equal(call('a.b', 'replace', '.', '$&'), 'a$&b');
  assert.equal(call('a.b', 'replace', /\./, '-'), 'a-b');
  assert.equal(call(1.5, 'toFixed', 2), '1.50');
  assert.equal(call(255, 'toString', 16), 'ff');
  assert.equal(call({ typeOf: (value: unknown) => typeof value }, 'typeOf', raw('x')), 'string');
});

test('reads a property through a Java getter or a record accessor', () => {
  const owner = { name: 'Ada', active: true };
  call(owner, 'setName', 'Grace');
  assert.deepEqual([call(owner, 'getName'), call(owner, 'isActive'), call(owner, 'name')], ['Grace', true, 'Grace']);
  assert.throws(() => call(owner, 'getAge'), /no method "getAge" on an object/);
});

test('names a regular expression that cannot be translated', () => {
  assert.throws(() => call('a', 'matches', '[a-z&&[^b]]'), { code: 'TSP_EL_BAD_REGEX' });
  assert.throws(() => call('a', 'matches', '('), { code: 'TSP_EL_BAD_REGEX' });
});

test("formats as Java's String.format does", () => {
  const text = call(javaLang.String, 'format', '%05d|%-4s|%,.2f|%2$S|%x|%+d%%', -42, 'ab', 1234.565, 255, 3);
  assert.equal(text, '-0042|ab  |1,234.57|AB|ff|+3%');
  assert.throws(() => call(javaLang.String, 'format', '%s'), /no argument for %s/);
});
