// The classes of Java's library that pages make with jsp:useBean, and that JavaScript has no equivalent of.
import { toInteger, toText } from '../el/coerce.ts';
import { compare } from '../el/operators.ts';

export class TreeMap<Key = unknown, Value = unknown> extends Map<Key, Value> {
  override entries(): MapIterator<[Key, Value]> {
    return new Map([...super.entries()].sort(([a], [b]) => compare(a, b))).entries();
  }

  override [Symbol.iterator](): MapIterator<[Key, Value]> {
    return this.entries();
  }

  override keys(): MapIterator<Key> {
    return new Map(this).keys();
  }

  override values(): MapIterator<Value> {
    return new Map(this).values();
  }
}

export class TreeSet<Item = unknown> extends Set<Item> {
  override values(): SetIterator<Item> {
    return new Set([...super.values()].sort(compare)).values();
  }

  override [Symbol.iterator](): SetIterator<Item> {
    return this.values();
  }
}

export class StringBuilder {
  #text = '';

  append(value: unknown): this {
    this.#text += toText(value);
    return this;
  }

  length(): number {
    return this.#text.length;
  }

  toString(): string {
    return this.#text;
  }
}

export class Random {
  nextInt(bound?: unknown): number {
    return bound === undefined ? (Math.random() * 2 ** 32) | 0 : Math.floor(Math.random() * toInteger(bound));
  }

  nextDouble(): number {
    return Math.random();
  }

  nextBoolean(): boolean {
    return Math.random() < 0.5;
  }
}
