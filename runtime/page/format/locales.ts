import { memoize } from '../../support/bounded-cache.ts';
import { tagOf, toLocaleOrNull } from '../../support/locale.ts';

/** The language, script and region that `text` names, or null. Bundles and formats ignore variants and extensions. */
export const baseLocaleOf = memoize(500, (text): Intl.Locale | null => {
  const [, language, script, region] =
    /^([a-z]{2,8})(?:[-_]([a-z]{4}))?(?:[-_]([a-z]{2}|\d{3}))?(?:[-_][\w#-]*)?$/i.exec(text.trim()) ?? [];
  return language ? toLocaleOrNull([language, script, region].filter(Boolean).join('-')) : null;
});

/** The codes that Java uses or long used, and that bundles are named by. */
const OTHER_CODES: Record<string, string> = { he: 'iw', id: 'in', yi: 'ji', nb: 'no', no: 'nb', nn: 'no', fil: 'tl' };
const names = new WeakMap<Intl.Locale, string[]>();

/** What a bundle for the locale may be called, the best first: `de_AT`, `de`. */
export function bundleNamesOf(locale: Intl.Locale): string[] {
  let list = names.get(locale);
  if (list) return list;
  const { language, region } = locale;
  // Chinese bundles are named by script or by region, and each implies the other.
  const likely = language === 'zh' && (region ?? locale.script) ? locale.maximize() : locale;
  const endings = [[likely.script, region], [likely.script], [region ?? likely.region], []]
    .filter((parts) => parts.every(Boolean))
    .map((parts) => parts.map((part) => `_${part}`).join(''));
  const languages = Object.hasOwn(OTHER_CODES, language) ? [language, OTHER_CODES[language]] : [language];
  list = endings.flatMap((ending) => languages.map((code) => `${code}${ending}`));
  names.set(locale, list);
  return list;
}

/** The one of `offered` that a bundle would be chosen by, or else one of the same script or language. */
export function nearestLocale(wanted: Intl.Locale, offered: readonly Intl.Locale[]): Intl.Locale | undefined {
  for (const name of bundleNamesOf(wanted)) {
    const related = offered.filter((locale) => bundleNamesOf(locale).includes(name));
    const exact = related.find((locale) => tagOf(locale) === tagOf(wanted));
    const found = exact ?? related.find((locale) => tagOf(locale).replaceAll('-', '_') === name) ?? related[0];
    if (found) return found;
  }
  return undefined;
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
