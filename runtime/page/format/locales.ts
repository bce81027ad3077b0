import { memoize } from '../../support/bounded-cache.ts';
import { toLocaleOrNull } from '../../support/locale.ts';

/** The language, script and region that `text` names, or null. Bundles and formats ignore variants and extensions. */
export const baseLocaleOf = memoize(500, (text): Intl.Locale | null => {
  const [, language, script, region] =
    /^([a-z]{2,8})(?:[-_]([a-z]{4}))?(?:[-_]([a-z]{2}|\d{3}))?(?:[-_][\w#-]*)?$/i.exec(text.trim()) ?? [];
  return language ? toLocaleOrNull([language, script, region].filter(Boolean).join('-')) : null;
});

const tags = new WeakMap<Intl.Locale, string>();

/** The tag that formats are cached by. Asking an `Intl.Locale` for it each time is slow. */
export function tagOf(locale: Intl.Locale): string {
  let tag = tags.get(locale);
  if (tag === undefined) tags.set(locale, (tag = locale.baseName));
  return tag;
}

/** For `Intl`, which would otherwise fall back to the machine's locale. */
export function withFallback(locale: string): string[] {
  return [locale, 'en-US'];
}

/** Whether `Intl` can format for the locale. */
export const isSupported = memoize(500, (locale) => Intl.NumberFormat.supportedLocalesOf(locale).length > 0);

/** A bounded cache for what is compiled from a pattern and a locale. Two lookups cost less than joining the keys. */
export function memoizeByLocale<T>(compile: (pattern: string, locale: string) => T): typeof compile {
  const compilers = memoize(64, (locale) => memoize(500, (pattern) => compile(pattern, locale)));
  return (pattern, locale) => compilers(locale)(pattern);
}
