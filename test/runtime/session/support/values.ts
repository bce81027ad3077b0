export class Cart {
  items: unknown[] = [];

  count() {
    return this.items.length;
  }
}

export class Money {
  readonly #cents: number;

  constructor(cents: number) {
    this.#cents = cents;
  }

  get cents() {
    return this.#cents;
  }
}

export const classes = {
  Cart,
  Money: { type: Money, encode: (money: Money) => money.cents, decode: (cents: number) => new Money(cents) },
};
