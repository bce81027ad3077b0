import { runtimeError } from '../support/errors/index.ts';
import { toLocale } from '../support/locale.ts';
import { DISPATCH_ATTRIBUTE, FORMAT_LOCALE_ATTRIBUTE } from '../servlet/attribute-names.ts';
import type { HttpServletRequest } from '../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../servlet/servlet-response.ts';
import type { LocaleResolver } from './strategies/locale-resolver.ts';
import type { Strategies } from './strategies/strategies.ts';

export { DISPATCH_ATTRIBUTE };
export const DEFAULT_THEME = 'theme';

export type PathVariables = ReadonlyMap<string, string>;
export const NO_VARIABLES: PathVariables = new Map();

/** What a dispatcher knows of a request, for the views, tags and interceptors that are given only the request. */
export class DispatchState {
  readonly strategies: Strategies;
  /** The path that mappings and interceptors are matched against. */
  readonly path: string;
  /** The dispatch that forwarded to this one, included it, or failed before it. */
  readonly outer: DispatchState | null;
  pathVariables = NO_VARIABLES;
  /** The media type that the mapping chose for a body. */
  produces: string | null = null;
  /** Left by the request that redirected here. */
  inputFlash: ReadonlyMap<string, unknown> | null;
  /** For the request that a redirect will lead to. */
  outputFlash: ReadonlyMap<string, unknown> | null = null;
  /** Whether a view has handed the request on. */
  hasForwarded = false;

  constructor(strategies: Strategies, path: string, outer: DispatchState | null) {
    this.strategies = strategies;
    this.path = path;
    this.outer = outer;
    this.inputFlash = outer?.inputFlash ?? null;
  }
}

export function dispatchStateOf(request: HttpServletRequest): DispatchState | null {
  const state = request.getAttribute(DISPATCH_ATTRIBUTE);
  return state instanceof DispatchState ? state : null;
}

/** The variables of the path that the request's handler was found by. */
export function pathVariablesOf(request: HttpServletRequest): ReadonlyMap<string, string> {
  return dispatchStateOf(request)?.pathVariables ?? NO_VARIABLES;
}

/** The locale that the dispatcher's resolver chooses; outside a dispatcher, the client's. */
export function localeOf(request: HttpServletRequest): Intl.Locale {
  return dispatchStateOf(request)?.strategies.localeResolver.resolveLocale(request) ?? request.getLocale();
}

/** The theme that the dispatcher's resolver chooses; outside a dispatcher, `'theme'`. */
export function themeNameOf(request: HttpServletRequest): string {
  return dispatchStateOf(request)?.strategies.themeResolver.resolveThemeName(request) ?? DEFAULT_THEME;
}

/** Remembers a visitor's locale, such as `de-AT` or `de_AT`, from this request on. `null` forgets it. */
export function changeLocale(
  request: HttpServletRequest,
  response: HttpServletResponse,
  locale: Intl.Locale | string | null,
): void {
  const resolver = dispatchStateOf(request)?.strategies.localeResolver;
  if (!resolver?.setLocale) {
    throw runtimeError('TSP_RESOLVER_IS_FIXED', 'locale', 'CookieLocaleResolver or SessionLocaleResolver');
  }
  resolver.setLocale(request, response, typeof locale === 'string' ? toLocale(locale) : locale);
  exposeLocale(request, resolver);
}

/** Remembers a visitor's theme, from this request on. `null` forgets it. */
export function changeTheme(request: HttpServletRequest, response: HttpServletResponse, name: string | null): void {
  const resolver = dispatchStateOf(request)?.strategies.themeResolver;
  if (!resolver?.setThemeName) {
    throw runtimeError('TSP_RESOLVER_IS_FIXED', 'theme', 'CookieThemeResolver or SessionThemeResolver');
  }
  resolver.setThemeName(request, response, name);
}

/** Makes the resolver's locale the one that pages format in. */
export function exposeLocale(request: HttpServletRequest, resolver: LocaleResolver): Intl.Locale {
  const locale = resolver.resolveLocale(request);
  request.setAttribute(FORMAT_LOCALE_ATTRIBUTE, locale);
  return locale;
}
