// The headers that were meant for an answer that did not come about. All others, such as cookies, outlive an error.

/** They describe a body, and go when it is thrown away. */
export const BODY_HEADERS = ['Content-Encoding', 'Content-Disposition', 'Content-Range', 'ETag', 'Last-Modified'];
/** They stay after `sendError`, which is the application's own answer, but not after a throw. */
export const OUTCOME_HEADERS = ['Location', 'Expires', 'Cache-Control'];

const STALE = new Set(
  ['Content-Type', 'Content-Length', ...BODY_HEADERS, ...OUTCOME_HEADERS].map((name) => name.toLowerCase()),
);

/** Whether a header must not go out with the answer to a thrown error. */
export function isStaleAfterError(name: string, value: string | null): boolean {
  const key = name.toLowerCase();
  return STALE.has(key) && !(key === 'cache-control' && /no-store/i.test(value ?? ''));
}
