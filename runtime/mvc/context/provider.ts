import type { MaybePromise } from '../../support/maybe-promise.ts';
import { warnOfOptionsOf } from '../../support/options/options-of.ts';
import { callable, looseShape } from '../../support/options/rules.ts';

declare const TYPE: unique symbol;

/** Names something to inject that is not a class: a setting, an interface, a library's client. */
export class Token<T> {
  declare readonly [TYPE]: T;
  readonly name: string;

  constructor(name: string) {
    this.name = name;
  }
}

/** Makes a token. `name` is for error messages. */
export function token<T>(name: string): Token<T> {
  return new Token(name);
}

/** What `inject` is asked for. */
export type InjectionKey<T> = Token<T> | (abstract new (...args: never[]) => T);

/** What `provide` gives, for a `providers` list. */
export interface Provider {
  readonly key: InjectionKey<unknown>;
  readonly factory: () => unknown;
  readonly dispose?: (value: never) => unknown;
}

/**
 * Says how `key` is made: once, at start-up. `factory` may call `inject`, and may be async.
 * At stop `dispose` runs; by default the value's own `Symbol.asyncDispose` or `Symbol.dispose`.
 *
 * @example
 * provide(Database, () => Database.open('shop.db'), { dispose: (database) => database.close() });
 */
export function provide<T>(
  key: InjectionKey<T>,
  factory: () => MaybePromise<NoInfer<T>>,
  options: { dispose?: (value: NoInfer<T>) => unknown } = {},
): Provider {
  warnOfOptionsOf('provide', options, looseShape({ dispose: callable }));
  return { key, factory, dispose: options.dispose };
}
