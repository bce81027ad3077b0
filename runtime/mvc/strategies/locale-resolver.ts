import { nearestLocale } from '../../page/format/locales.ts';
import { toLocaleOrNull } from '../../support/locale.ts';
import { runtimeError } from '../../support/errors/index.ts';
import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../../servlet/servlet-response.ts';
import { changeLocale } from '../dispatch-state.ts';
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

/** Chooses the locale of a request. */
export interface LocaleResolver {
  resolveLocale(request: HttpServletRequest): Intl.Locale;
  /** Remembers a choice; `null` forgets it. */
  setLocale?(request: HttpServletRequest, response: HttpServletResponse, locale: Intl.Locale | null): void;
}

/** What every locale resolver takes. */
export interface LocaleOptions {
  /** The only locales that are ever chosen. Default any. */
  supportedLocales?: readonly string[];
  /** When the client asks for none, or none that is supported. Default the first supported one, or `pages.locale`. */
  defaultLocale?: string;
}

const rules = { supportedLocales: listOf(text), defaultLocale: text };
const rule = looseShape<LocaleOptions>(rules);
const ruleWithCookie = looseShape({ ...rules, cookie: cookieRule });

/** Takes the locale from `Accept-Language`. */
export class AcceptHeaderLocaleResolver implements LocaleResolver {
  readonly #supported: Intl.Locale[] | undefined;
  readonly #fallback: Intl.Locale | undefined;

  constructor(options: LocaleOptions = {}) {
    // A subclass has options of its own.
    if (new.target === AcceptHeaderLocaleResolver) warnOfOptionsOf('AcceptHeaderLocaleResolver', options, rule);
    const { supportedLocales, defaultLocale = supportedLocales?.[0] } = options;
    this.#supported = supportedLocales?.map((tag) => configuredLocale('supportedLocales', tag));
    this.#fallback = defaultLocale === undefined ? undefined : configuredLocale('defaultLocale', defaultLocale);
  }

  resolveLocale(request: HttpServletRequest): Intl.Locale {
    if (request.getHeader('accept-language') !== null) {
      for (const wanted of request.getLocales()) {
        const locale = this.nearestSupported(wanted);
        if (locale !== undefined) return locale;
      }
    }
    return this.#fallback ?? request.getLocale();
  }

  protected nearestSupported(wanted: Intl.Locale): Intl.Locale | undefined {
    return this.#supported === undefined ? wanted : nearestLocale(wanted, this.#supported);
  }
}

class RememberingLocaleResolver extends AcceptHeaderLocaleResolver {
  readonly #preference: Preference;

  constructor(preference: Preference, options: LocaleOptions) {
    super(options);
    this.#preference = preference;
  }

  override resolveLocale(request: HttpServletRequest): Intl.Locale {
    const chosen = chosenLocale(this.#preference.read(request));
    return (chosen && this.nearestSupported(chosen)) ?? super.resolveLocale(request);
  }

  setLocale(request: HttpServletRequest, response: HttpServletResponse, locale: Intl.Locale | null): void {
    const supported = locale && this.nearestSupported(locale);
    if (supported !== undefined) this.#preference.write(request, response, supported?.toString() ?? null);
  }
}

/** Keeps the visitor's choice in a cookie, by default `locale`. Until there is one, the header decides. */
export class CookieLocaleResolver extends RememberingLocaleResolver {
  constructor(options: LocaleOptions & { cookie?: PreferenceCookie } = {}) {
    warnOfOptionsOf('CookieLocaleResolver', options, ruleWithCookie);
    super(cookiePreference('locale', options.cookie), options);
  }
}

/** Keeps the visitor's choice in the session. Until there is one, the header decides. */
export class SessionLocaleResolver extends RememberingLocaleResolver {
  constructor(options: LocaleOptions = {}) {
    warnOfOptionsOf('SessionLocaleResolver', options, rule);
    super(sessionPreference('tspages.locale'), options);
  }
}

/** Switches the locale when a request has a parameter, by default `locale`. An empty one forgets the choice. */
export class LocaleChangeInterceptor {
  readonly #paramName: string;

  constructor(options: { paramName?: string } = {}) {
    warnOfOptionsOf('LocaleChangeInterceptor', options, changeRule);
    this.#paramName = options.paramName ?? 'locale';
  }

  preHandle(request: HttpServletRequest, response: HttpServletResponse): boolean {
    const tag = request.getParameter(this.#paramName);
    const locale = chosenLocale(tag);
    if (locale !== null || tag === '') changeLocale(request, response, locale);
    return true;
  }
}

const LONGEST_TAG = 64;

/** A visitor's choice is stored and sent back in headers, so its length is limited. */
function chosenLocale(tag: string | null): Intl.Locale | null {
  return tag && tag.length <= LONGEST_TAG ? toLocaleOrNull(tag) : null;
}

function configuredLocale(option: string, tag: string): Intl.Locale {
  const locale = chosenLocale(tag);
  if (locale === null) throw runtimeError('TSP_DISPATCHER_OPTION', option, `has "${tag}", which is not a language tag`);
  return locale;
}
