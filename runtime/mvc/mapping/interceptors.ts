import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../../servlet/servlet-response.ts';
import type { MaybePromise } from '../../support/maybe-promise.ts';
import type { ModelAndView } from '../results/model-and-view.ts';
import { listOf, type OneOrMore } from './conditions.ts';
import { PathPattern, splitPath } from './path-pattern.ts';
import { PathTree } from './path-tree.ts';

/** Runs around handlers. For a controller's method or a route, `handler` is a `HandlerMethod`. */
export interface HandlerInterceptor {
  /** Returning `false`, or sending a redirect or an error, ends the request here. */
  preHandle?(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: unknown,
  ): MaybePromise<boolean | void>;
  /** After a handler that did not throw, before the view. */
  postHandle?(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: unknown,
    modelAndView: ModelAndView | null,
  ): MaybePromise<void>;
  /** Last of all, if `preHandle` passed. `error` is one that nothing handled, or `null`. */
  afterCompletion?(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: unknown,
    error: unknown,
  ): MaybePromise<void>;
}

/** An interceptor for some paths only. In its patterns `*` ends at a slash, and `**` does not. */
export interface MappedInterceptor<T = HandlerInterceptor> {
  interceptor: T;
  /** Path patterns. Default all. */
  include?: OneOrMore<string>;
  /** Path patterns that it skips, even if `include` matches. */
  exclude?: OneOrMore<string>;
}

/** A dispatcher's interceptors, by the paths that they apply to. */
export class Interceptors {
  readonly #all: readonly HandlerInterceptor[];
  readonly #rules = new PathTree<{ index: number; applies: boolean }>();
  readonly #appliesByDefault: readonly boolean[];
  readonly #hasRules: boolean;

  constructor(mapped: readonly MappedInterceptor[]) {
    this.#all = mapped.map(({ interceptor }) => interceptor);
    this.#appliesByDefault = mapped.map(({ include }) => listOf(include).length === 0);
    this.#hasRules = mapped.some(({ include, exclude }) => listOf(include).length + listOf(exclude).length > 0);
    mapped.forEach(({ include, exclude }, index) => {
      for (const text of listOf(include)) this.#rules.add(new PathPattern(text), { index, applies: true });
      for (const text of listOf(exclude)) this.#rules.add(new PathPattern(text), { index, applies: false });
    });
  }

  at(path: string): readonly HandlerInterceptor[] {
    if (!this.#hasRules) return this.#all;
    const rules = this.#rules.find(splitPath(path));
    return this.#all.filter((_, index) => {
      let applies = this.#appliesByDefault[index];
      for (const rule of rules) {
        if (rule.index !== index) continue;
        if (!rule.applies) return false;
        applies = true;
      }
      return applies;
    });
  }
}
