// `Accept-Language` and `Accept-Encoding`, by negotiator. `Accept` is in media-range.ts: choosing a handler needs each
// range's weight and ranges such as `application/*+json`, and negotiator offers neither.
import { createRequire } from 'node:module';
import type Negotiator from 'negotiator';
import { memoize } from '../support/bounded-cache.ts';

const MOST_RANGES = 32;

let loaded: typeof Negotiator | undefined;

function negotiatorFor(name: string, value: string): Negotiator {
  loaded ??= createRequire(import.meta.url)('negotiator') as typeof Negotiator;
  return new loaded({ headers: { [name]: value } });
}

/** The locales of an `Accept-Language` header, best first. Making an `Intl.Locale` is slow, so they are kept. */
export const acceptedLocales = memoize(500, (header): readonly Intl.Locale[] => {
  if (header === '') return [];
  return negotiatorFor('accept-language', header.split(',', MOST_RANGES).join()).languages().flatMap(localeOrNone);
});

/** The client's choice among `offered`, or of equals the first; `null` to send the body as it is. */
export function acceptedEncoding(header: string, offered: readonly string[]): string | null {
  // Its published types predate the `preferred` option.
  const negotiator = negotiatorFor('accept-encoding', header) as {
    encoding(available: string[], options: { preferred: string[] }): string | undefined;
  };
  const available = [...offered, 'identity'];
  const encoding = negotiator.encoding(available, { preferred: available });
  return encoding === undefined || encoding === 'identity' ? null : encoding;
}

function localeOrNone(tag: string): Intl.Locale[] {
  try {
    return [new Intl.Locale(tag)];
  } catch {
    return [];
  }
}
