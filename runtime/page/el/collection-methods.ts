import { runtimeError } from '../../support/errors/index.ts';
import { asText, joinText } from './derived-markup.ts';
import { isSame } from './equality.ts';
import { Stream, toComparator } from './stream.ts';
import { checkedIndex, checkedRange } from './string-methods.ts';
import { describe, isIterable, unwrap, type Methods } from './values.ts';

function elementsOf(collection: unknown): unknown[] {
  if (isIterable(collection)) return [...collection];
  throw runtimeError('TSP_EL_WRONG_TYPE', describe(collection), 'a collection');
}

function contains(collection: Iterable<unknown>, value: unknown): boolean {
  if (collection instanceof Set && collection.has(value)) return true;
  for (const element of collection) if (isSame(element, value)) return true;
  return false;
}

export const iterableMethods: Methods<Iterable<unknown>> = {
  stream: (base) => new Stream(base),
  iterator: (base) => new Stream(base).iterator(),
  toArray: (base) => [...base],
  contains,
  containsAll: (base, others) => elementsOf(others).every((other) => contains(base, other)),
};

const indexOf = (list: unknown[], value: unknown) => list.findIndex((element) => isSame(element, value));

export const listMethods: Methods<unknown[]> = {
  ...iterableMethods,
  size: (base) => base.length,
  isEmpty: (base) => base.length === 0,
  get: (base, index) => base[checkedIndex(index, base.length)],
  getFirst: (base) => base[0],
  getLast: (base) => base.at(-1),
  indexOf,
  lastIndexOf: (base, value) => base.findLastIndex((element) => isSame(element, value)),
  subList: (base, begin, end) => base.slice(...checkedRange(begin, end, base.length)),
  reversed: (base) => base.toReversed(),
  join: (base, separator = ',') => joinText(Array.from(base, asText), asText(separator)),
  sort: (base, comparator) => base.sort(toComparator(comparator)),
  add(base, ...args) {
    if (args.length < 2) return base.push(args[0]) > 0;
    base.splice(checkedIndex(args[0], base.length, base.length), 0, args[1]);
    return null;
  },
  addAll(base, others) {
    const elements = elementsOf(others);
    for (const element of elements) base.push(element);
    return elements.length > 0;
  },
  set: (base, index, value) => base.splice(checkedIndex(index, base.length), 1, value)[0],
  remove(base, target) {
    if (typeof target === 'number') return base.splice(checkedIndex(target, base.length), 1)[0];
    const index = indexOf(base, target);
    if (index >= 0) base.splice(index, 1);
    return index >= 0;
  },
  clear: (base) => void base.splice(0),
};

function addToSet(set: Set<unknown>, value: unknown): boolean {
  const element = unwrap(value);
  const isNew = typeof element === 'object' ? !contains(set, element) : !set.has(element);
  if (isNew) set.add(element);
  return isNew;
}

export const setMethods: Methods<Set<unknown>> = {
  ...iterableMethods,
  size: (base) => base.size,
  isEmpty: (base) => base.size === 0,
  add: addToSet,
  addAll: (base, others) => elementsOf(others).filter((other) => addToSet(base, other)).length > 0,
  remove: (base, value) => base.delete([...base].find((element) => isSame(element, value))),
};
