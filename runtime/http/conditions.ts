import { parseHttpDate } from './http-date.ts';
import type { RequestView } from './request-view.ts';

export interface Validators {
  /** With its quotes; `null` if there is none. */
  readonly etag: string | null;
  /** Milliseconds, in whole seconds as the headers have them; `NaN` if unknown. */
  readonly modified: number;
}

export interface ByteRange {
  readonly start: number;
  /** The last byte, not the one after it. */
  readonly end: number;
}

const MOST_RANGES = 32;

export function toWholeSeconds(time: number): number {
  return Math.floor(time / 1000) * 1000;
}

export function isRead(request: RequestView): boolean {
  return request.getMethod() === 'GET' || request.getMethod() === 'HEAD';
}

/** The status that a conditional request gets instead of the resource, in the order of RFC 9110, section 13.2.2. */
export function checkConditions(request: RequestView, { etag, modified }: Validators): 304 | 412 | null {
  const required = tagsIn(request, 'If-Match');
  const hasChanged = required
    ? !required.some((tag) => tag === '*' || (tag === etag && !tag.startsWith('W/')))
    : modified > parseHttpDate(request.getHeader('If-Unmodified-Since'));
  if (hasChanged) return 412;

  const known = tagsIn(request, 'If-None-Match');
  if (known === null) return isCurrentByDate(request, modified) ? 304 : null;
  if (!known.some((tag) => tag === '*' || (etag !== null && opaque(tag) === opaque(etag)))) return null;
  return isRead(request) ? 304 : 412;
}

/** Whether `If-Modified-Since` shows the client's copy to be as new. It does not count beside `If-None-Match`. */
export function isCurrentByDate(request: RequestView, modified: number): boolean {
  if (!isRead(request) || request.getHeader('If-None-Match') !== null) return false;
  return parseHttpDate(request.getHeader('If-Modified-Since')) >= modified;
}

/** `null` if the header is absent. What is not a tag is kept, and matches nothing. */
function tagsIn(request: RequestView, name: string): string[] | null {
  const first = request.getHeader(name);
  if (first === null) return null;
  // A wrapper may override only one of the two getters.
  const all = request.getHeaders(name);
  return (all[0] === first ? all.join() : first).match(/(W\/)?"[^"]*"|[^\s,]+/g) ?? [];
}

function opaque(tag: string): string {
  return tag.replace(/^W\//, '');
}

/** The parts asked for: `null` for the whole file, and none if the request cannot be met. */
export function requestedRanges(request: RequestView, size: number, validators: Validators): ByteRange[] | null {
  const specs = /^bytes=(.*)/i.exec(request.getHeader('Range') ?? '')?.[1]?.split(',');
  if (specs === undefined || request.getMethod() !== 'GET' || size === 0 || specs.length > MOST_RANGES) return null;
  const held = request.getHeader('If-Range');
  if (held !== null && held !== validators.etag && parseHttpDate(held) !== validators.modified) return null;

  const ranges: ByteRange[] = [];
  for (const spec of specs) {
    const [, from, to] = /^(\d*)-(\d*)$/.exec(spec.trim()) ?? [];
    if (!from && !to) return [];
    const start = from ? Number(from) : Math.max(0, size - Number(to));
    const end = from && to ? Math.min(Number(to), size - 1) : size - 1;
    if (start > end) return [];
    ranges.push({ start, end });
  }
  // Overlapping ranges would let a short request draw the file many times over.
  return ranges.reduce((sum, { start, end }) => sum + end - start + 1, 0) > size ? null : ranges;
}
