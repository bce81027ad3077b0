// What operators and tags ask of a value. An editor shows TypeScript's own message, so where a value does not fit,
// the parameter's type is the sentence that says what would.
import type { Markup } from '../../../runtime/support/markup.ts';
import type { Given } from './values.ts';

type Unless<T, Unfit, Wanted> = unknown extends T ? T : [Unfit] extends [never] ? T : Wanted;
type Provided<T, Fit, Wanted> = unknown extends T ? T : [Fit] extends [never] ? Wanted : T;

type Awaitable = PromiseLike<unknown>;
type Callable = (...args: never[]) => unknown;
type Decimal = { toNumber(): number };
type Numeric = number | bigint | Decimal | `${number}` | '';

type Prose<T> = T extends string ? (Lowercase<T> extends 'true' | 'false' | '' ? never : T) : Extract<T, Markup>;
type AnyText<T> = T extends Markup ? T : string extends T ? T : never;
type Printable<T> = T extends object ? ('toString' extends keyof T ? T : Extract<T, Error>) : T;

export declare function value<const T>(
  found: Provided<T, Exclude<T, Awaitable>, 'a value. EL does not wait: await it in the controller or a scriptlet'> &
    Provided<T, Exclude<T, Callable>, 'a value. Call the function'>,
): void;

/** `check` makes this a warning. The editor would show it as an error, so it is not asked for there. */
export declare function notDate<T, const Pattern extends string>(
  pattern: Pattern,
  found: Unless<T, Extract<T, Date>, `formatted as ${Pattern}`>,
): T;

export declare function condition<const T>(
  found: [Extract<T, Awaitable>] extends [never]
    ? Unless<T, Prose<T>, 'a condition. Text counts as true only if it spells true: test it with not empty, or =='>
    : Unless<T, T, 'a condition. EL does not wait: await it in the controller or a scriptlet'>,
): Given<T>;

/** Text may hold a number, unless it is known not to. */
export declare function number<const T>(found: Provided<T, Extract<T, Numeric> | AnyText<T>, 'a number'>): number;

export declare function declaredNumber<const T>(
  found: Provided<
    T,
    Extract<T, Numeric>,
    [T] extends [string] ? 'a number. To read one from text, write * 1' : 'a number'
  >,
): number;

/** Beside a `+`, which in EL does not join text. */
export declare function term<const T>(found: Provided<T, Extract<T, Numeric> | AnyText<T>, NotJoined>): number;
export declare function declaredTerm<const T>(found: Provided<T, Extract<T, Numeric>, NotJoined>): number;

type NotJoined = 'a number. To join text, write +=';

export declare function text<const T>(
  found: Provided<T, Printable<Exclude<T, readonly unknown[]>>, 'text. Pass one of its members'>,
): string;

export declare function items<T>(
  found: Provided<T, Exclude<T, number | bigint | boolean | Date | Awaitable | Callable>, 'a collection or a map'>,
): T;

export declare function sized<T>(
  found: Provided<
    T,
    Exclude<T, number | bigint | boolean | Date | Awaitable | Callable>,
    'text, a collection or a map'
  >,
): T;

/** A comparison with a literal that the other side can never be is a mistake. */
export declare function among<T>(found: T, literal: NoInfer<Choices<Given<T>>>): boolean;

type Choices<T> = unknown extends T ? string : [T] extends [string] ? Literals<T> : string;

/** A branded string or a pattern has no fixed keys, and stands for any text. */
type Literals<T extends string> = {} extends Record<T, true> ? string : `${T}`;
