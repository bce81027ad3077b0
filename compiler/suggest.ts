import { closest } from '../runtime/support/suggest.ts';

/** "Did you mean …?" for the closest of `known`, or else the list of them. */
export function suggest(written: string, known: readonly string[], prefix = ''): string {
  const meant = closest(written.slice(0, 80), known);
  if (meant !== undefined) return `Did you mean ${prefix}${meant}?`;
  return known.length === 0 ? '' : `Known: ${known.slice(0, 30).join(', ')}${known.length > 30 ? ', …' : '.'}`;
}
