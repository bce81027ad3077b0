import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../../servlet/servlet-response.ts';
import { changeTheme, DEFAULT_THEME } from '../dispatch-state.ts';
import {
  changeRule,
  cookiePreference,
  cookieRule,
  sessionPreference,
  type Preference,
  type PreferenceCookie,
} from './preference.ts';
import { warnOfOptionsOf } from '../../support/options/options-of.ts';
import { listOf, looseShape, text } from '../../support/options/rules.ts';

/** Chooses the theme of a request: the name of the bundle that `spring:theme` reads. */
export interface ThemeResolver {
  resolveThemeName(request: HttpServletRequest): string;
  /** Remembers a choice; `null` forgets it. */
  setThemeName?(request: HttpServletRequest, response: HttpServletResponse, name: string | null): void;
}

/** What a theme resolver takes. */
export interface ThemeOptions {
  /** The only themes that a visitor can choose. Default any name of letters, digits, `-` and `_`. */
  supportedThemes?: readonly string[];
  /** Default the first supported one, or `'theme'`. */
  defaultThemeName?: string;
}

const rules = { supportedThemes: listOf(text), defaultThemeName: text };
const rule = looseShape<ThemeOptions>(rules);
const ruleWithCookie = looseShape({ ...rules, cookie: cookieRule });
const fixedRule = looseShape({ defaultThemeName: text });

/** One theme for everyone. */
export class FixedThemeResolver implements ThemeResolver {
  readonly #name: string;

  constructor(options: Pick<ThemeOptions, 'defaultThemeName'> = {}) {
    warnOfOptionsOf('FixedThemeResolver', options, fixedRule);
    this.#name = options.defaultThemeName ?? DEFAULT_THEME;
  }

  resolveThemeName(): string {
    return this.#name;
  }
}

class RememberingThemeResolver implements ThemeResolver {
  readonly #preference: Preference;
  readonly #supported: readonly string[] | undefined;
  readonly #fallback: string;

  constructor(preference: Preference, options: ThemeOptions) {
    this.#preference = preference;
    // One name alone would otherwise be searched as text.
    this.#supported = options.supportedThemes && [options.supportedThemes].flat();
    this.#fallback = options.defaultThemeName ?? this.#supported?.[0] ?? DEFAULT_THEME;
  }

  resolveThemeName(request: HttpServletRequest): string {
    const chosen = this.#preference.read(request);
    return chosen !== null && this.#allows(chosen) ? chosen : this.#fallback;
  }

  setThemeName(request: HttpServletRequest, response: HttpServletResponse, name: string | null): void {
    if (name === null || this.#allows(name)) this.#preference.write(request, response, name);
  }

  // The name comes from the client and becomes part of a file's name.
  #allows(name: string): boolean {
    return this.#supported?.includes(name) ?? /^[\w-]{1,64}$/.test(name);
  }
}

/** Keeps the visitor's choice in a cookie, by default `theme`. */
export class CookieThemeResolver extends RememberingThemeResolver {
  constructor(options: ThemeOptions & { cookie?: PreferenceCookie } = {}) {
    warnOfOptionsOf('CookieThemeResolver', options, ruleWithCookie);
    super(cookiePreference('theme', options.cookie), options);
  }
}

/** Keeps the visitor's choice in the session. */
export class SessionThemeResolver extends RememberingThemeResolver {
  constructor(options: ThemeOptions = {}) {
    warnOfOptionsOf('SessionThemeResolver', options, rule);
    super(sessionPreference('tspages.theme'), options);
  }
}

/** Switches the theme when a request has a parameter, by default `theme`. An empty one forgets the choice. */
export class ThemeChangeInterceptor {
  readonly #paramName: string;

  constructor(options: { paramName?: string } = {}) {
    warnOfOptionsOf('ThemeChangeInterceptor', options, changeRule);
    this.#paramName = options.paramName ?? 'theme';
  }

  preHandle(request: HttpServletRequest, response: HttpServletResponse): boolean {
    const name = request.getParameter(this.#paramName);
    if (name !== null) changeTheme(request, response, name || null);
    return true;
  }
}
