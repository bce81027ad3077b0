// The part of formatting that no setting in a scope changes: the application's defaults, and what the request asks for.
import { deploymentOf } from '../../container/hosts/context-access.ts';
import { DISPATCH_ATTRIBUTE } from '../../servlet/attribute-names.ts';
import type { ServletContext } from '../../servlet/servlet-context.ts';
import { runtimeError } from '../../support/errors/index.ts';
import { tagOf } from '../../support/locale.ts';
import { toText } from '../el/coerce.ts';
import { describe } from '../el/values.ts';
import type { PageRun } from '../page-run.ts';
import { BundleFiles, type Bundle } from './bundles.ts';
import { baseLocaleOf } from './locales.ts';
import { SETTINGS } from './settings.ts';
import { findTimeZone, type TimeZone } from './time-zone.ts';

/** What is the same for all of an application's requests. */
class Defaults {
  readonly locale: Intl.Locale;
  /** The locale, if the application chose it. */
  readonly chosenLocale: Intl.Locale | null;
  readonly timeZone: TimeZone;
  /** Of the application's own bundle. */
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
    this.basename = SETTINGS.bundle.initial(context) ?? bundle;
    this.development = development;
    this.bundles = new BundleFiles(documentRoot, context.getLogger());
  }
}

const defaultsByContext = new WeakMap<ServletContext, Defaults>();
/** The code for "no language". */
const NO_LOCALE = 'zxx';

export function defaultsOf(context: ServletContext): Defaults {
  let defaults = defaultsByContext.get(context);
  if (!defaults) defaultsByContext.set(context, (defaults = new Defaults(context)));
  return defaults;
}

/** What one run of a page needs to work out only once. */
export class RunFormats {
  readonly defaults: Defaults;
  /** The `Formatting` of the frames that have no settings of their own. */
  shared: unknown = null;
  readonly #run: PageRun;
  #requested: readonly Intl.Locale[] | null = null;
  #announced: Intl.Locale | null = null;
  /** Outside development, files are listed once. */
  #isFresh: boolean;

  private constructor(run: PageRun) {
    this.defaults = defaultsOf(run.servletContext);
    this.#run = run;
    this.#isFresh = !this.defaults.development;
  }

  static of(run: PageRun): RunFormats {
    return (run.formats ??= new RunFormats(run)) as RunFormats;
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

  findBundle(basename: string, locale: Intl.Locale | null): Bundle | null {
    if (!this.#isFresh) this.defaults.bundles.refresh();
    this.#isFresh = true;
    return this.defaults.bundles.find(basename, locale);
  }

  get requestedLocales(): readonly Intl.Locale[] {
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
}
