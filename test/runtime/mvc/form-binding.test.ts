import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { z } from 'zod';
import { DEFAULT_LIMITS } from '../../../runtime/http/limits.ts';
import { BindingResult } from '../../../runtime/mvc/binding/binding-result.ts';
import { readForm } from '../../../runtime/mvc/binding/form.ts';
import { NEUTRAL } from '../../../runtime/mvc/arguments/converters.ts';
import { shapeOf } from '../../../runtime/mvc/binding/schema.ts';

function bind(query: string | [string, string][], base: unknown = null, schema: z.ZodType = z.unknown()) {
  const params = new URLSearchParams(query);
  const map = new Map([...params.keys()].map((name) => [name, params.getAll(name)]));
  return readForm(map, base, shapeOf(schema), NEUTRAL, DEFAULT_LIMITS).value;
}

const forms: Record<string, object> = {
  'a.b=1&a[c]=2&a["d.e"]=3': { a: { b: '1', c: '2', 'd.e': '3' } },
  'a[0][0]=x&a[1].b=y': { a: [['x'], { b: 'y' }] },
  'a=1&a=2&b[]=3': { a: ['1', '2'], b: ['3'] },
  'a=text&a.b=1': { a: { b: '1' } },
  'a[0]=x&a.length=999999999': { a: { 0: 'x', length: '999999999' } },
  'a[=1&b..c=2&=3': { 'a[': '1', 'b..c': '2' },
  '_csrf=1&_method=PUT&_id=abc': { _id: 'abc' },
  '_a=on&b=yes&_b=on': { b: 'yes' },
  'constructor=Ferrari&toString.x=1': { constructor: 'Ferrari', toString: { x: '1' } },
  '__proto__.x=1&a[__proto__][x]=1&constructor.prototype.x=1&_a.__proto__.x=on': {},
};
for (const [query, expected] of Object.entries(forms))
  test(`binds ${query}`, () => assert.deepEqual(bind(query), expected));

test('lays the fields over a copy of the base', () => {
  const base = { id: 7, tame: true, tags: ['a', 'b'], address: { city: 'York', zip: 'Y1' }, pets: [{ name: 'Leo' }] };
  const before = structuredClone(base);
  assert.deepEqual(bind('address.city=Leeds&tags=c&_tame=on&pets[0].age=4', base), {
    id: 7,
    tags: ['c'],
    address: { city: 'Leeds', zip: 'Y1' },
    pets: [{ name: 'Leo', age: '4' }],
  });
  assert.deepEqual(base, before);
});

test('one value, or none, is a list where the schema wants one', () => {
  const tags = z.array(z.string());
  const schema = z.object({
    born: z.string(),
    a: tags.optional(),
    b: tags,
    c: z.array(z.object({ d: tags.nullable() })),
  });
  assert.deepEqual(bind('born=x&a=1&_b=on&c[0].d=2', null, schema), { born: 'x', a: ['1'], b: [], c: [{ d: ['2'] }] });
});

test('each limit is refused by name', () => {
  assert.equal((bind('a[1000]=x').a as unknown[]).length, 1);
  assert.throws(() => bind('a[1001]=x'), { status: 400, message: /maxBindingIndex/ });
  assert.ok(bind(`${'a.'.repeat(31)}a=x`).a);
  assert.throws(() => bind(`${'a.'.repeat(32)}a=x`), { status: 400, message: /maxBindingDepth/ });
  assert.throws(() => bind(`a${'[1000]'.repeat(11)}=x`), { status: 400, message: /maxParameters/ });
});

test('short names cannot make a large object', () => {
  const fields = (count, name) => Array.from({ length: count }, (_, index) => [name(index), 'x']);
  for (const name of [(n) => `a${n}${'.1000'.repeat(30)}`, (n) => `a${n}.999`, (n) => `a${n}${'.b'.repeat(30)}`]) {
    assert.throws(() => bind(fields(10_000, name)), { code: 'TSP_BINDING_LIMIT' });
  }
  assert.equal(Object.keys(bind(fields(9000, (n) => `qty.${n * 500}`)).qty).length, 9000);
});

test('no name changes a prototype or fails without a code', () => {
  const pieces = ['__proto__', 'constructor', 'prototype', 'length', 'push', 'a', '0', '9', '.', '[', ']', "'", '_'];
  const name = fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((parts) => parts.join(''));
  const inherited = () => [Object.prototype, Array.prototype, Object, Array.prototype.push].map(Reflect.ownKeys);
  const before = inherited();
  fc.assert(
    fc.property(fc.array(fc.tuple(name, fc.constantFrom('x', 'on'))), (fields) => {
      try {
        assert.equal(Object.getPrototypeOf(bind(fields, { a: [{}] })), Object.prototype);
      } catch (error) {
        assert.equal((error as { code: string }).code, 'TSP_BINDING_LIMIT');
      }
    }),
    { seed: 1, numRuns: 1000 },
  );
  assert.deepEqual(inherited(), before);
});

test('a binding result sorts errors by field, and knows what was typed', () => {
  const result = new BindingResult('owner', { pets: [{ age: 'old' }], tags: ['x'] });
  result.rejectValue('pets[0].age', 'range', [1, 30], 'Out of range');
  result.rejectValue('tags[0]', 'unknown');
  result.reject('closed', 'We are closed');

  const error = result.getFieldError('pets[0].age')!;
  assert.deepEqual(
    [error.getRejectedValue(), error.getArguments(), error.getDefaultMessage()],
    ['old', [1, 30], 'Out of range'],
  );
  assert.deepEqual(error.getCodes(), [
    'range.owner.pets[0].age',
    'range.owner.pets.age',
    'range.pets[0].age',
    'range.pets.age',
    'range',
  ]);
  assert.deepEqual(
    ['pets*', 'pets', 'tags', '*'].map((field) => result.getFieldErrorCount(field)),
    [1, 0, 1, 2],
  );
  assert.equal(result.getGlobalError()?.defaultMessage, 'We are closed');
  assert.equal(result.getFieldValue('constructor'), null);
});
