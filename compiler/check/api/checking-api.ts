// `$tsp` as the type checker sees it: the running API, with types in place of `unknown`. None of this exists at run time.
import type { Cookie } from '../../../runtime/http/cookies.ts';
import type { Markup } from '../../../runtime/support/markup.ts';
import type { SharedModel } from '../../../runtime/mvc/index.ts';
import type * as running from '../../../runtime/mvc/generated-api.ts';
import type { TagContext } from '../../../runtime/page/tags/library-tag.ts';
import type { CsrfToken } from '../../../runtime/security/csrf-filter.ts';
import type { JavaClasses, Simplified } from './java-classes.ts';
import type { Item, WithMethod, WithName, WithProperty } from './members.ts';
import type { Given, ItemOf, Unchecked } from './values.ts';

export * from '../../../runtime/mvc/generated-api.ts';
export * as expect from './expectations.ts';
export type { Unchecked };

export declare const unchecked: Unchecked;
export declare const maybe: boolean;
export declare function given<const T>(value: T): Given<T>;

// Names

export declare const implicitObjects: {
  /** The request, the response, the session and the page's other objects. */
  pageContext: running.PageContext;
  /** The attributes of the page. */
  pageScope: Record<string, Unchecked>;
  /** The attributes of the request. */
  requestScope: Record<string, Unchecked>;
  /** The attributes of the session. */
  sessionScope: Record<string, Unchecked>;
  /** The attributes of the application. */
  applicationScope: Record<string, Unchecked>;
  /** The first value of each request parameter. */
  param: Record<string, string>;
  /** All the values of each request parameter. */
  paramValues: Record<string, string[]>;
  /** The first value of each request header. */
  header: Record<string, string>;
  /** All the values of each request header. */
  headerValues: Record<string, string[]>;
  /** The request's cookies, by name. */
  cookie: Record<string, Cookie>;
  /** The application's `initParams`. */
  initParam: Record<string, string>;
};

export declare const shared: SharedModel & {
  /** Set by `CsrfFilter`. */
  _csrf: CsrfToken;
  /** Set by `form:form` and `spring:nestedPath`. */
  nestedPath: string;
};

/** What a page with no model may find in its scopes, beside what is shared. */
export declare const undeclared: Record<string, Unchecked>;

/** A variable that starts as null takes its type from its other values. */
export declare function kept<const T>(value: T): unknown extends T ? Unchecked : [T] extends [null] ? null : Given<T>;

/** Keeps literal types: `<c:set value="true">` makes a condition, and `value="0"` a number. */
export declare function stored<const Holder>(holder: Holder): Holder;

export declare function names<Name extends string, Visible, Holders extends unknown[]>(
  name: Name,
  visible: Visible,
  ...holders: Holders
): WithName<Holders[number], Name, Visible>;

export declare function sharedNames<Name extends string>(
  name: Name,
): Name extends keyof typeof shared ? typeof shared : typeof undeclared;

// EL

export declare function properties<T, Name extends string>(base: T, name: Name): WithProperty<T, Name>;
export declare function methods<T, Name extends string>(base: T, name: Name): WithMethod<T, Name>;
export declare function item<T, const Key>(base: T, key: Key): Item<T, Given<Key>>;
export declare function arithmetic(...operands: number[]): number;
export declare function concat(...parts: unknown[]): string;
export declare function asText(value: unknown): string;
export declare function replaceWithLiteral(text: unknown, before: unknown, after: string): string;
export declare function listOf<Items extends unknown[]>(...items: Items): Element<Items>[];
export declare function setOf<Items extends unknown[]>(...items: Items): Set<Element<Items>>;
export declare function mapOf<Values extends unknown[]>(
  keys: unknown,
  ...values: Values
): Map<Unchecked, Element<Values>>;

type Element<Items extends unknown[]> = Given<Items[number]>;

export declare const fn: Simplified<typeof running.fn>;
export declare const javaLang: JavaClasses;

// Tags

interface LoopStatus<Item> extends running.LoopStatus<Item> {
  advance(): boolean;
}

export declare function itemsOf<T>(items: T): ItemOf<T>[];
export declare const Loop: new <T = number[]>(bounds: running.Bounds, items?: T) => LoopStatus<ItemOf<T>>;
export declare const fmtSettings: Omit<typeof running.fmtSettings, 'timeZoneFor'> & { timeZoneFor: Unchecked };
export declare function beanProperties<T, Name extends string>(
  bean: T,
  name: Name,
): `set${Capitalize<Name>}` extends keyof Given<T> ? Record<Name, unknown> : WithProperty<T, Name>;
export declare function caught(frame: running.Frame, thrown: unknown): Error;
export declare function plain(value: Markup): string;
export declare function plain<Value>(value: Value): Value;

/** A tag may leave out the parameters that it does not use. */
export declare function libraryTag<Attributes>(
  tag: (attributes: Attributes, context: TagContext) => unknown,
): (attributes: Attributes, context: TagContext) => unknown;
