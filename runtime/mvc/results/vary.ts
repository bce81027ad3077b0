import type { HttpServletResponse } from '../../servlet/servlet-response.ts';

/** Tells caches that the response depends on these request headers. */
export function addVary(response: HttpServletResponse, ...names: string[]): void {
  const present = response.getHeaders('Vary').flatMap((line) => line.split(/\s*,\s*/));
  const missing = names.filter((name) => !present.some((other) => other.toLowerCase() === name.toLowerCase()));
  if (missing.length > 0) response.setHeader('Vary', [...present, ...missing].join(', '));
}
