import { STATUS_CODES } from 'node:http';
import { Accept, parseMediaType } from './media-range.ts';
import type { RequestView } from './request-view.ts';

export const PROBLEM_TYPE = 'application/problem+json';

const HTML = parseMediaType('text/html')!;
const JSON_TYPES = [parseMediaType('application/json')!, parseMediaType(PROBLEM_TYPE)!];

/** Whether an error is better told as JSON. `answersWithBody` says that the handler would not have sent a page. */
export function wantsJson(request: RequestView, answersWithBody = false): boolean {
  const accept = Accept.of(request);
  const html = accept.rank(HTML);
  const json = Math.min(...JSON_TYPES.map((type) => accept.rank(type)));
  if (json !== html) return json < html;
  if (json === Infinity) return false;
  // `fetch` accepts anything, so go by what the two sides are exchanging.
  return answersWithBody || /json/i.test(request.getContentType() ?? '');
}

/** RFC 9457. */
export function problemOf(request: RequestView, status: number, detail?: string, extensions?: object): string {
  const instance = request.getRequestURI();
  return JSON.stringify({ type: 'about:blank', title: STATUS_CODES[status], status, detail, instance, ...extensions });
}
