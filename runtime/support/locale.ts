import { memoize } from './bounded-cache.ts';

/** Spells Java's `de_AT` as `Intl` wants it: `de-AT`. */
export function toLanguageTag(text: string): string {
  return text.replaceAll('_', '-');
}

/**
 * The locale for `de`, `de-AT` or Java's `de_AT`. Throws a `RangeError` for text that is no language tag.
 * Results are cached, because making an `Intl.Locale` costs more than the rest of a dispatch.
 */
export const toLocale = memoize(500, (text) => new Intl.Locale(toLanguageTag(text)));

/** Like `toLocale`, but gives `null` for text that is no language tag: for what a visitor sent. */
export function toLocaleOrNull(text: string): Intl.Locale | null {
  try {
    return toLocale(text);
  } catch {
    return null;
  }
}

const tags = new WeakMap<Intl.Locale, string>();

/** Such as `de-AT`. Asking an `Intl.Locale` for it each time is slow. */
export function tagOf(locale: Intl.Locale): string {
  let tag = tags.get(locale);
  if (tag === undefined) tags.set(locale, (tag = locale.baseName));
  return tag;
}
