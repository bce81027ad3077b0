import { iterableMethods, listMethods, setMethods } from './collection-methods.ts';
import { mapMethods } from './map-methods.ts';
import { stringMethods } from './string-methods.ts';
import { booleanMethods, dateMethods, errorMethods, localeMethods, numberMethods } from './value-methods.ts';
import { objectMethods } from './value-methods.ts';
import { isIterable, isList, isPlainObject, type Callable, type Methods, type Properties } from './values.ts';

/** A kind of value: Java's methods for it, which take the value first, and the prototype with JavaScript's. */
interface Family {
  readonly java: ReadonlyMap<string, Callable>;
  readonly builtIn: Properties;
}

function family<Base>(methods: Methods<Base>, prototype: object): Family {
  return {
    java: new Map(Object.entries({ equals: objectMethods.equals, ...methods }) as [string, Callable][]),
    builtIn: prototype as Properties,
  };
}

export const strings = family(stringMethods, String.prototype);
const numbers = family(numberMethods, Number.prototype);
const bigints = family(numberMethods, BigInt.prototype);
const booleans = family(booleanMethods, Boolean.prototype);
const lists = family({ ...objectMethods, ...listMethods }, Array.prototype);
const sets = family({ ...objectMethods, ...setMethods }, Set.prototype);
const maps = family({ ...objectMethods, ...mapMethods }, Map.prototype);
export const plainObjects = family({ ...objectMethods, ...mapMethods }, Object.prototype);
const dates = family(dateMethods, Date.prototype);
const errors = family(errorMethods, Error.prototype);
const locales = family(localeMethods, Intl.Locale.prototype);
const iterables = family({ ...objectMethods, ...iterableMethods }, Object.prototype);
const others = family(objectMethods, Object.prototype);

export function familyOf(value: unknown): Family {
  if (typeof value === 'string') return strings;
  if (typeof value === 'number') return numbers;
  if (typeof value === 'bigint') return bigints;
  if (typeof value === 'boolean') return booleans;
  if (isList(value)) return lists;
  if (isPlainObject(value)) return plainObjects;
  if (value instanceof Map) return maps;
  if (value instanceof Set) return sets;
  if (value instanceof Date) return dates;
  if (value instanceof Error) return errors;
  if (value instanceof Intl.Locale) return locales;
  return isIterable(value) ? iterables : others;
}
