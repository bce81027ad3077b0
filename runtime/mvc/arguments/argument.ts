import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../../servlet/servlet-response.ts';
import type { MaybePromise } from '../../support/maybe-promise.ts';
import type { ApplicationContext } from '../context/application-context.ts';
import type { Model } from '../results/model.ts';

/** One call of a handler, as argument resolvers and return-value handlers see it. */
export interface HandlerContext {
  readonly request: HttpServletRequest;
  readonly response: HttpServletResponse;
  /** Decoded, by the names in the mapping's pattern. */
  readonly pathVariables: ReadonlyMap<string, string>;
  /** The model that the view will get. */
  readonly model: Model;
  /** The dispatcher's. */
  readonly applicationContext: ApplicationContext;
}

/** Gives one parameter of a handler its value. Any object with `resolve` is one. */
export interface Argument<T> {
  /** Gives the value for one request. It may throw a `ResponseStatusError`. */
  resolve(context: HandlerContext): MaybePromise<T>;
}

/** An argument that a schema may refuse. */
export interface ValidatedArgument<T> extends Argument<T> {
  readonly kind: 'validated';
}

export interface BindingResultArgument<T> extends Argument<T> {
  readonly kind: 'bindingResult';
}

type IfBindingResult<A> = A extends { readonly kind: 'bindingResult' } ? undefined : never;

/** The parameters that a list of arguments calls a method with. */
export type ArgumentValues<A extends readonly Argument<unknown>[]> = {
  -readonly [K in keyof A]: A[K] extends ValidatedArgument<infer T>
    ? T | IfBindingResult<A[number]>
    : A[K] extends Argument<infer T>
      ? T
      : never;
};

/** What start-up needs to know of the built-in arguments. */
export interface ArgumentTraits {
  readonly kind?: 'validated' | 'bindingResult' | 'response';
  readonly requiredPathVariable?: string;
  /** The handler is only for users who are signed in. */
  readonly needsUser?: boolean;
}

export interface RequiredOptions {
  /** `false` gives `undefined` for an absent value, instead of answering 400. Default `true`. */
  required?: boolean;
}
