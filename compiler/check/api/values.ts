// How EL sees the type of a value.
import type { Markup } from '../../../runtime/support/markup.ts';
import type { MapEntry } from '../../../runtime/page/el/values.ts';

/** The type of what nobody declared, with which a page may do anything. */
// oxlint-disable-next-line typescript/no-explicit-any
export type Unchecked = any;

/** EL is null-safe, so null is left out. So is the `''` with which JSP authors start a variable. */
export type Given<T> = unknown extends T
  ? Unchecked
  : [T] extends [null | undefined | void]
    ? Unchecked
    : string extends T
      ? Exclude<T, Markup | null | undefined>
      : [T] extends ['' | null | undefined]
        ? ''
        : Exclude<T, '' | null | undefined>;

/** What `c:forEach` finds in a value. */
export type ItemOf<T> = unknown extends T ? Unchecked : Given<ItemOfEach<T>>;

type ItemOfEach<T> = T extends string | Markup
  ? string
  : T extends ReadonlyMap<infer Key, infer Value>
    ? MapEntry<Key, Value>
    : T extends Iterable<infer Item>
      ? Item
      : [keyof T] extends [never]
        ? Unchecked
        : MapEntry<`${keyof T & (string | number)}`, T[keyof T]>;
