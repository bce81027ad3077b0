const MOST_RANGES = 32;
const parsed = new Map<string, readonly Intl.Locale[]>();

/** The locales of an `Accept-Language` header, best first. Making an `Intl.Locale` is slow, so they are kept. */
export function acceptedLocales(header: string): readonly Intl.Locale[] {
  let locales = parsed.get(header);
  if (locales === undefined) {
    if (parsed.size >= 500) parsed.clear();
    locales = header
      .split(',', MOST_RANGES)
      .map((range) => {
        const [tag = '', weight] = range.split(';');
        return { tag: tag.trim(), quality: weight === undefined ? 1 : Number(/^\s*q\s*=(.+)/i.exec(weight)?.[1]) };
      })
      .filter(({ quality }) => quality > 0)
      .sort((a, b) => b.quality - a.quality)
      .flatMap(({ tag }) => localeOrNone(tag));
    parsed.set(header, locales);
  }
  return locales;
}

function localeOrNone(tag: string): Intl.Locale[] {
  try {
    return [new Intl.Locale(tag)];
  } catch {
    return [];
  }
}
