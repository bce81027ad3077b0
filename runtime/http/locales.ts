import { memoize } from '../support/bounded-cache.ts';

const MOST_RANGES = 32;

/** The locales of an `Accept-Language` header, best first. Making an `Intl.Locale` is slow, so they are kept. */
export const acceptedLocales = memoize(500, (header): readonly Intl.Locale[] =>
  header
    .split(',', MOST_RANGES)
    .map((range) => {
      const [tag = '', weight] = range.split(';');
      return { tag: tag.trim(), quality: weight === undefined ? 1 : Number(/^\s*q\s*=(.+)/i.exec(weight)?.[1]) };
    })
    .filter(({ quality }) => quality > 0)
    .sort((a, b) => b.quality - a.quality)
    .flatMap(({ tag }) => localeOrNone(tag)),
);

function localeOrNone(tag: string): Intl.Locale[] {
  try {
    return [new Intl.Locale(tag)];
  } catch {
    return [];
  }
}
