// Which locale, time zone and bundle apply at some point of a page, by JSTL's rules.
import { formatSettings } from '../../servlet/format-settings.ts';
import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import { tagOf } from '../../support/locale.ts';
import type { Markup } from '../../support/markup.ts';
import { toText } from '../el/coerce.ts';
import type { Frame } from '../frame.ts';
import { Bundle } from './bundles.ts';
import { isSupported } from './locales.ts';
import { defaultsOf, RunFormats } from './run-formats.ts';
import { enclosing, ENCLOSING_BUNDLE, ENCLOSING_ZONE, SETTINGS } from './settings.ts';
import { findTimeZone, isTimeZone, type TimeZone } from './time-zone.ts';

/** A bundle, and the locale that it was chosen for: null if only the file with no locale fits. */
export interface BundleChoice {
  readonly basename: string;
  readonly locale: Intl.Locale | null;
  /** Put before each key, inside `fmt:bundle`. */
  readonly prefix?: string;
}

/** The zone that a request's pages show times in, unless one sets another for itself. */
export function timeZoneOf(request: HttpServletRequest): TimeZone {
  const setting = SETTINGS.timeZone.findLasting(request, true);
  return setting === null ? defaultsOf(request.getServletContext()).timeZone : toTimeZone(setting);
}

export function formattingOf(frame: Frame): Formatting {
  const own = frame.formatting as Formatting | null;
  if (own?.version === formatSettings.version) return own;
  const formats = RunFormats.of(frame.run);
  const isEnclosed = (enclosing(frame, ENCLOSING_BUNDLE) ?? enclosing(frame, ENCLOSING_ZONE)) !== null;
  if (frame.hasFormatSettings || isEnclosed) return (frame.formatting = new Formatting(frame, formats));
  const shared = formats.shared as Formatting | null;
  return (frame.formatting = formats.shared =
    shared?.version === formatSettings.version ? shared : new Formatting(frame, formats));
}

/** The settings as they are now. Each is looked up when it is first needed. */
class Formatting {
  readonly version = formatSettings.version;
  readonly formats: RunFormats;
  readonly #frame: Frame;
  #preferredLocales: readonly Intl.Locale[] | null = null;
  #locale: Intl.Locale | null = null;
  #tag = '';
  #timeZone: TimeZone | null = null;
  #currentBundle: BundleChoice | null = null;
  #lastChosen: BundleChoice | null = null;
  #lastRead: { choice: BundleChoice; bundle: Bundle | null; tag: string } | null = null;

  constructor(frame: Frame, formats: RunFormats) {
    this.#frame = frame;
    this.formats = formats;
  }

  /** The locale for numbers and dates: the bundle's, so that a page is in one language throughout. */
  get locale(): Intl.Locale {
    return (this.#locale ??= this.#chooseLocale());
  }

  /** The tag of `locale`, which the response then announces. */
  announcedTag(): string {
    this.formats.announce(this.locale);
    return (this.#tag ||= tagOf(this.locale));
  }

  get timeZone(): TimeZone {
    if (this.#timeZone !== null) return this.#timeZone;
    const setting = enclosing(this.#frame, ENCLOSING_ZONE) ?? SETTINGS.timeZone.find(this.#frame);
    return (this.#timeZone = setting === null ? this.formats.defaults.timeZone : toTimeZone(setting));
  }

  /** The bundle that `fmt:message` reads when it names none. */
  get currentBundle(): BundleChoice {
    return (this.#currentBundle ??=
      enclosing<BundleChoice>(this.#frame, ENCLOSING_BUNDLE) ??
      this.toBundleChoice(SETTINGS.bundle.find(this.#frame) ?? this.formats.defaults.basename));
  }

  /** Takes a basename, or what `fmt:setBundle` stored. */
  toBundleChoice(value: unknown): BundleChoice {
    const isChoice = typeof value === 'object' && value !== null && 'basename' in value;
    return isChoice ? (value as BundleChoice) : this.chooseBundle(toText(value));
  }

  chooseBundle(basename: string): BundleChoice {
    if (this.#lastChosen?.basename === basename) return this.#lastChosen;
    const has = (locale: Intl.Locale | null) => locale !== null && this.formats.findBundle(basename, locale) !== null;
    const locale = this.#preferred().find(has) ?? [this.#fallback()].find(has) ?? null;
    return (this.#lastChosen = { basename, locale });
  }

  bundle({ basename, locale }: BundleChoice): Bundle | null {
    const { formats } = this;
    return formats.findBundle(basename, locale) ?? formats.findBundle(basename, formats.defaults.locale);
  }

  /** The bundle's message with its arguments filled in, or null if it has none of that key. */
  message(choice: BundleChoice, key: string, args: readonly unknown[]): Markup | null {
    if (this.#lastRead?.choice !== choice) this.#lastRead = { choice, bundle: this.bundle(choice), tag: '' };
    const read = this.#lastRead;
    const message = read.bundle && Bundle.messageIn(read.bundle, key);
    if (message === null) return null;
    if (choice.locale) this.formats.announce(choice.locale);
    if (args.length === 0) return message.unformatted;
    return message.format(args, (read.tag ||= tagOf(choice.locale ?? this.locale)), this.formats.defaults.timeZone);
  }

  #chooseLocale(): Intl.Locale {
    const setting = SETTINGS.bundle.find(this.#frame);
    return (
      enclosing<BundleChoice>(this.#frame, ENCLOSING_BUNDLE)?.locale ??
      (setting === null ? null : this.toBundleChoice(setting).locale) ??
      this.#preferred().find((locale) => isSupported(tagOf(locale))) ??
      this.#fallback() ??
      this.formats.defaults.locale
    );
  }

  #preferred(): readonly Intl.Locale[] {
    if (this.#preferredLocales !== null) return this.#preferredLocales;
    const setting = SETTINGS.locale.find(this.#frame);
    return (this.#preferredLocales =
      setting === null ? this.formats.requestedLocales : [this.formats.toLocale(setting)]);
  }

  #fallback(): Intl.Locale | null {
    const setting = SETTINGS.fallbackLocale.find(this.#frame);
    return setting === null ? null : this.formats.toLocale(setting);
  }
}

/** As in Java, a zone that is not known is GMT. */
export function toTimeZone(value: unknown): TimeZone {
  return isTimeZone(value) ? value : (findTimeZone(toText(value).trim()) ?? findTimeZone('GMT')!);
}
