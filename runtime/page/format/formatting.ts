// Which locale, time zone and bundle apply at some point of a page, by JSTL's rules.
import { deploymentOf } from '../../container/hosts/context-access.ts';
import { DISPATCH_ATTRIBUTE } from '../../servlet/attribute-names.ts';
import type { ServletContext } from '../../servlet/servlet-context.ts';
import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import { runtimeError } from '../../support/errors/index.ts';
import { toText } from '../el/coerce.ts';
import { describe } from '../el/values.ts';
import type { Frame } from '../frame.ts';
import type { PageRun } from '../page-run.ts';
import { BundleFiles, type Bundle } from './bundles.ts';
import { baseLocaleOf, isSupported, tagOf } from './locales.ts';
import { enclosing, ENCLOSING_BUNDLE, ENCLOSING_ZONE, SETTINGS } from './settings.ts';
import { findTimeZone, isTimeZone, type TimeZone } from './time-zone.ts';

/** A bundle, and the locale that it was chosen for: null if only the file with no locale fits. */
export interface BundleChoice {
  readonly basename: string;
  readonly locale: Intl.Locale | null;
  /** Put before each key, inside `fmt:bundle`. */
  readonly prefix?: string;
}

/** What is the same for all of an application's requests. */
class Defaults {
  readonly locale: Intl.Locale;
  /** The locale, if the application chose it. */
  readonly chosenLocale: Intl.Locale | null;
  readonly timeZone: TimeZone;
  readonly basename: string;
  readonly development: boolean;
  readonly bundles: BundleFiles;

  constructor(context: ServletContext) {
    const { config, documentRoot, development } = deploymentOf(context);
    const { locale = 'en-US', timeZone = 'UTC', bundle = 'messages' } = config.pages ?? {};
    const refuse = (name: string, expected: string, found: string): never => {
      throw runtimeError('TSP_BAD_TAG_VALUE', `pages.${name}`, expected, describe(found));
    };
    this.locale = baseLocaleOf(locale) ?? refuse('locale', 'a locale such as "de-AT"', locale);
    this.chosenLocale = config.pages?.locale === undefined ? null : this.locale;
    this.timeZone = findTimeZone(timeZone) ?? refuse('timeZone', 'a zone such as "Europe/Vienna"', timeZone);
    this.basename = bundle;
    this.development = development;
    this.bundles = new BundleFiles(documentRoot, context.getLogger());
  }
}

const defaultsByContext = new WeakMap<ServletContext, Defaults>();
const formattingByRun = new WeakMap<PageRun, Formatting>();
/** The code for "no language". */
const NO_LOCALE = 'zxx';

function defaultsOf(context: ServletContext): Defaults {
  let defaults = defaultsByContext.get(context);
  if (!defaults) defaultsByContext.set(context, (defaults = new Defaults(context)));
  return defaults;
}

/** The zone that a request's pages show times in, unless one sets another for itself. */
export function timeZoneOf(request: HttpServletRequest): TimeZone {
  const setting = SETTINGS.timeZone.findLasting(request, true);
  return setting === null ? defaultsOf(request.getServletContext()).timeZone : toTimeZone(setting);
}

export function formattingOf({ run }: Frame): Formatting {
  let formatting = formattingByRun.get(run);
  if (!formatting) formattingByRun.set(run, (formatting = new Formatting(run)));
  return formatting;
}

/** What a request needs to work out only once. */
class Formatting {
  readonly defaults: Defaults;
  readonly #run: PageRun;
  #requested: readonly Intl.Locale[] | null = null;
  #announced: Intl.Locale | null = null;
  /** Outside development, files are listed once. */
  #isFresh: boolean;

  constructor(run: PageRun) {
    const defaults = (this.defaults = defaultsOf(run.servletContext));
    this.#run = run;
    this.#isFresh = !defaults.development;
  }

  /** Text that names no locale, which a visitor may have sent, matches no bundle and no format. */
  toLocale(value: unknown): Intl.Locale {
    if (value instanceof Intl.Locale) return value;
    const text = toText(value);
    return text === '' ? this.defaults.locale : (baseLocaleOf(text) ?? baseLocaleOf(NO_LOCALE)!);
  }

  /** Sets `Content-Language`. */
  announce(locale: Intl.Locale): void {
    if (locale !== this.#announced && tagOf(locale) !== NO_LOCALE)
      this.#run.response.setLocale((this.#announced = locale));
  }

  /** The locale for numbers and dates: the bundle's, so that a page is in one language throughout. */
  locale(frame: Frame): Intl.Locale {
    const setting = SETTINGS.bundle.find(frame);
    const ofBundle =
      enclosing<BundleChoice>(frame, ENCLOSING_BUNDLE)?.locale ??
      (setting === null ? null : this.toBundleChoice(frame, setting).locale);
    if (ofBundle) return ofBundle;
    for (const locale of this.#preferred(frame)) if (isSupported(tagOf(locale))) return locale;
    return this.#fallback(frame) ?? this.defaults.locale;
  }

  timeZone(frame: Frame): TimeZone {
    const setting = enclosing(frame, ENCLOSING_ZONE) ?? SETTINGS.timeZone.find(frame);
    return setting === null ? this.defaults.timeZone : toTimeZone(setting);
  }

  /** The bundle that `fmt:message` reads when it names none. */
  currentBundle(frame: Frame): BundleChoice {
    const choice = enclosing<BundleChoice>(frame, ENCLOSING_BUNDLE);
    return choice ?? this.toBundleChoice(frame, SETTINGS.bundle.find(frame) ?? this.defaults.basename);
  }

  /** Takes a basename, or what `fmt:setBundle` stored. */
  toBundleChoice(frame: Frame, value: unknown): BundleChoice {
    const isChoice = typeof value === 'object' && value !== null && 'basename' in value;
    return isChoice ? (value as BundleChoice) : this.chooseBundle(frame, toText(value));
  }

  chooseBundle(frame: Frame, basename: string): BundleChoice {
    for (const locale of this.#preferred(frame)) if (this.#find(basename, locale)) return { basename, locale };
    const fallback = this.#fallback(frame);
    return { basename, locale: fallback && this.#find(basename, fallback) ? fallback : null };
  }

  bundle({ basename, locale }: BundleChoice): Bundle | null {
    return this.#find(basename, locale) ?? this.#find(basename, this.defaults.locale);
  }

  #find(basename: string, locale: Intl.Locale | null): Bundle | null {
    if (!this.#isFresh) this.defaults.bundles.refresh();
    this.#isFresh = true;
    return this.defaults.bundles.find(basename, locale);
  }

  #preferred(frame: Frame): readonly Intl.Locale[] {
    const setting = SETTINGS.locale.find(frame);
    if (setting !== null) return [this.toLocale(setting)];
    if (this.#requested) return this.#requested;
    const { request } = this.#run;
    const { chosenLocale } = this.defaults;
    // With no header, getLocales() still gives one. Node's own fetch sends "*".
    const hasAsked = /[a-z]{2}/i.test(request.getHeader('accept-language') ?? '');
    if (!hasAsked) return (this.#requested = chosenLocale ? [chosenLocale] : []);
    // JSTL tries each of the visitor's languages before the bundle with no locale. Spring takes the first alone.
    const isView = request.getAttribute(DISPATCH_ATTRIBUTE) !== null;
    return (this.#requested = isView ? [request.getLocale()] : request.getLocales());
  }

  #fallback(frame: Frame): Intl.Locale | null {
    const setting = SETTINGS.fallbackLocale.find(frame);
    return setting === null ? null : this.toLocale(setting);
  }
}

/** As in Java, a zone that is not known is GMT. */
export function toTimeZone(value: unknown): TimeZone {
  return isTimeZone(value) ? value : (findTimeZone(toText(value).trim()) ?? findTimeZone('GMT')!);
}
