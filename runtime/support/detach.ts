/** V8 copies a piece shorter than this anyway. */
const SHORTEST_SLICE = 13;

/**
 * A copy of a piece of a longer text. V8 makes a piece point into the whole, so a name that is kept in a session or a
 * cache would keep all of the request's body alive.
 */
export function detach(text: string): string {
  return text.length < SHORTEST_SLICE ? text : ` ${text}`.slice(1);
}
