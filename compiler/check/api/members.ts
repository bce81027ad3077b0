// What `a.b`, `a.b()` and `a[b]` find. Each gives a type that has the member, for the generated code to read it from.
// If there is none they give the type of `a` itself, so that TypeScript's message and suggestion name the author's type.
import type { Markup } from '../../../runtime/support/markup.ts';
import type { AddedMethods, BuiltInMethods } from './java.ts';
import type { Given, Unchecked } from './values.ts';

/** What stands for a name that is not typed yet, as after `${book.`. It asks for all the members. */
export type Unfinished = '$$';

type Callable = (...args: never[]) => unknown;
type Base<T> = T extends Markup ? string : [keyof T] extends [never] ? Unchecked : T;
type Or<Found, Otherwise> = [Found] extends [never] ? Otherwise : Found;

/** Of a union, any member will do: EL gives null for the others. */
export type WithProperty<T, Name extends string, Owner = Base<Given<T>>> = unknown extends Owner
  ? Unchecked
  : Name extends Unfinished
    ? Offered<Owner>
    : Or<Property<Owner, Name>, Owner>;

export type Property<T, Name extends string> =
  T extends ReadonlyMap<infer Key, infer Value>
    ? Name extends 'size'
      ? T
      : Name extends Key
        ? Record<Name, Value>
        : never
    : Name extends keyof T
      ? string extends keyof T
        ? Pick<T, Name>
        : T
      : Or<Getter<T, Name>, T extends object ? ObjectGetter<T, Name> : Getter<BuiltInMethods<T>, Name>>;

type ObjectGetter<T, Name extends string> = Or<
  Getter<BuiltInMethods<T>, Name>,
  Name extends 'empty' ? never : Getter<AddedMethods<T>, Name>
>;

type Getter<T, Name extends string> = T[keyof T & `${'get' | 'is'}${Capitalize<Name>}`] extends infer Method
  ? Method extends () => infer Value
    ? Record<Name, Value>
    : never
  : never;

type Offered<T> = T & Getters<T> & BuiltInMethods<T>;

type Getters<T> = {
  [
    Key in keyof T as T[Key] extends () => unknown ? PropertyOf<Key, 'get' | 'is'> : never
  ]: T[Key] extends () => infer Value ? Value : never;
};

type PropertyOf<Method, Verb extends string> = Verb extends unknown
  ? Method extends `${Verb}${infer Rest extends Capitalize<string>}`
    ? Uncapitalize<Rest>
    : never
  : never;

export type WithMethod<T, Name extends string, Owner = Base<Given<T>>> = unknown extends Owner
  ? Unchecked
  : Or<Method<Owner, Name>, Owner>;

type Method<T, Name extends string> = T extends unknown
  ? Name extends keyof BuiltInMethods<T>
    ? Name extends 'toString' | 'equals'
      ? Name extends keyof T
        ? Or<OwnMethod<T, Name>, BuiltInMethods<T>>
        : BuiltInMethods<T>
      : BuiltInMethods<T>
    : Name extends keyof T
      ? Or<OwnMethod<T, Name>, Accessor<T, Name>>
      : Name extends keyof AddedMethods<T>
        ? AddedMethods<T>
        : Accessor<T, Name>
  : never;

type OwnMethod<T, Name extends keyof T> = unknown extends T[Name]
  ? Record<Name, Unchecked>
  : NonNullable<T[Name]> extends Callable
    ? string extends keyof T
      ? Record<Name, T[Name]>
      : undefined extends T[Name]
        ? Required<Pick<T, Name>>
        : T
    : never;

/** `getName()`, `isName()`, `setName(x)` and `name()` on an object that has only the property. */
type Accessor<T, Name extends string> =
  T extends ReadonlyMap<unknown, infer Value>
    ? Value extends Callable
      ? Record<Name, Value>
      : never
    : T extends object
      ? Or<
          Reader<T, Name, (Name | PropertyOf<Name, 'get' | 'is'>) & keyof T>,
          [PropertyOf<Name, 'set'> & keyof T] extends [never] ? never : Record<Name, (value: unknown) => void>
        >
      : never;

type Reader<T, Name extends string, Key extends keyof T> = [Key] extends [never] ? never : Record<Name, () => T[Key]>;

export type Item<T, Key, Owner = Base<Given<T>>> = unknown extends Owner ? Unchecked : Or<Entry<Owner, Key>, Unchecked>;

type Entry<T, Key> =
  T extends ReadonlyMap<unknown, infer Value>
    ? Value
    : unknown extends Key
      ? Indexed<T>
      : Key extends keyof T
        ? T[Key]
        : Indexed<T>;

type Indexed<T> = string extends keyof T ? T[keyof T] : number extends keyof T ? T[number & keyof T] : never;

/** A name is looked for in all that may hold it. `Visible` has the names to offer in its place. */
export type WithName<Holder, Name extends string, Visible> = unknown extends Holder
  ? Unchecked
  : Name extends Unfinished
    ? Visible
    : [Holding<Holder, Name>] extends [never]
      ? Visible
      : Omit<Visible, Name> & Holding<Holder, Name>;

type Holding<T, Name extends string> = T extends unknown ? (Name extends keyof T ? Pick<T, Name> : never) : never;
