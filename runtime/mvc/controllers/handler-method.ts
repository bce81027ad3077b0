import { SIGNED_IN } from '../../servlet/principal.ts';
import type { ArgumentList } from '../arguments/argument-list.ts';

/** What the handlers of one controller share, its advice included. */
export interface ControllerScope {
  readonly sessionAttributes: readonly string[];
  /** The advice's come first. */
  readonly modelMethods: { name: string; method: HandlerMethod }[];
  /** By the prototype of the error class. The controller's own come first. */
  readonly exceptionHandlers: Map<unknown, HandlerMethod>[];
}

type Callable = (...args: unknown[]) => unknown;

/** A controller's method or a route's function. Interceptors get it as their `handler`. */
export class HandlerMethod {
  /** Such as `'OwnerController.show'`. */
  readonly name: string;
  /** `null` for a function. */
  readonly controller: object | null;
  /** The function that handles the request. */
  readonly method: Callable;
  /** @internal */
  readonly args: ArgumentList;
  /** @internal What a result that is not a `view()` or an entity means. `'either'`: text names a view, the rest is a body. */
  readonly returns: 'view' | 'body' | 'either';
  /** @internal */
  readonly status: number | undefined;
  /** @internal */
  readonly scope: ControllerScope;
  /** @internal A user needs one of them. */
  readonly roles: readonly string[] | undefined;

  /** @internal */
  constructor(parts: HandlerMethod) {
    this.name = parts.name;
    this.controller = parts.controller;
    this.method = parts.method;
    this.args = parts.args;
    this.returns = parts.returns;
    this.status = parts.status;
    this.scope = parts.scope;
    this.roles = parts.roles ?? (parts.args.needsUser ? [SIGNED_IN] : undefined);
  }
}
