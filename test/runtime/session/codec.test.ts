import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { raw } from '../../../runtime/support/markup.ts';
import { Codec } from '../../../runtime/session/codec.ts';
import { Cart, classes, Money } from './support/values.ts';

const codec = new Codec(classes);
const roundTrip = (value: unknown) => codec.decode(codec.encode('it', value));

test('any data reads back as itself', () => {
  const key = fc.string({ unit: 'binary' }).filter((name) => name !== '__proto__');
  const kinds = { key, withBigInt: true, withMap: true, withSet: true, withNullPrototype: true, withTypedArray: true };
  fc.assert(
    fc.property(fc.anything(kinds), (value) => assert.deepEqual(roundTrip(value), value)),
    { seed: 1, numRuns: 300 },
  );
});

test('text with half a surrogate pair survives a trip through UTF-8', () => {
  assert.equal(codec.decode(Buffer.from(codec.encode('it', 'a\ud83d')).toString()), 'a\ud83d');
});

test('a cycle through a registered class stays whole', () => {
  const cart = new Cart();
  cart.items.push({ cart });
  const copy = roundTrip(cart) as Cart;
  assert.equal(copy.count(), 1);
  assert.equal((copy.items[0] as { cart: Cart }).cart, copy);
});

test('a class may encode to something falsy', () => {
  assert.equal((roundTrip(new Money(0)) as Money).cents, 0);
});

test('markup comes back as a string, however deep', () => {
  assert.deepEqual(roundTrip({ notes: [raw('<b>x</b>'), raw('')] }), { notes: ['<b>x</b>', ''] });
});

test('what would lose its class or cannot be stored is refused by name', () => {
  class GiftCart extends Cart {}
  class Ledger extends Map {}
  const refused: [unknown, RegExp][] = [
    [{ cart: new GiftCart() }, /"it".*instance of GiftCart, which is not in session\.classes/],
    [new Ledger(), /instance of Ledger/],
    [{ a: [() => 1] }, /function \(at it\.a\[0\]\)/],
    [Promise.resolve(), /Promise/],
  ];
  for (const [value, message] of refused) {
    assert.throws(() => codec.encode('it', value), { code: 'TSP_SESSION_VALUE', message });
  }
});

test('a class with hidden state cannot be registered bare', () => {
  class Price extends Money {}
  class Ledger extends Map {}
  for (const type of [Money, Price, Ledger]) {
    assert.throws(() => new Codec({ Some: type }), { message: /session\.classes\.Some .*encode, decode/ });
  }
});

test('flattening keeps fields and getters, and ends on a getter that makes instances', () => {
  class Amount extends Money {
    currency = 'EUR';
    format = () => '';
    get negated() {
      return new Amount(-this.cents);
    }
  }
  const flattened: string[] = [];
  const text = codec.encode('it', new Amount(5), (name) => flattened.push(name));
  assert.deepEqual(codec.decode(text), { currency: 'EUR', cents: 5 });
  assert.deepEqual(flattened, ['Amount']);
});

test('across a reload an instance takes the new class, or becomes plain if the class is gone', () => {
  class Edited extends Cart {}
  const knowing = (found: [string, typeof Cart][]) => new Codec({}).including(new Map(found));
  const text = knowing([['src/"a".ts#Cart', Cart]]).encode('it', new Cart());
  assert.ok(knowing([['src/"a".ts#Cart', Edited]]).decode(text) instanceof Edited);
  assert.deepEqual(knowing([]).decode(text), { items: [] });
});

test('a value of a later format is refused', () => {
  assert.throws(() => codec.decode('2:[1]'), { code: 'TSP_SESSION_FORMAT' });
});
