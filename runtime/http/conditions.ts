import { parseHttpDate } from './http-date.ts';
import type { HttpServletRequest } from '../servlet/servlet-request.ts';

export interface Validators {
  readonly etag: string;
  /** Milliseconds, in whole seconds as the headers have them. */
  readonly modified: number;
}

export interface ByteRange {
  readonly start: number;
  /** The last byte, not the one after it. */
  readonly end: number;
}

const MOST_RANGES = 32;

/** The status that a conditional request gets instead of the file, in the order of RFC 9110. */
export function checkConditions(request: HttpServletRequest, { etag, modified }: Validators): 304 | 412 | null {
  const tags = (name: string) => request.getHeaders(name).flatMap((value) => value.split(',').map((tag) => tag.trim()));
  const date = (name: string) => parseHttpDate(request.getHeader(name));
  const isRead = request.getMethod() === 'GET' || request.getMethod() === 'HEAD';

  const required = tags('If-Match');
  if (
    required.length > 0 ? !required.includes(etag) && !required.includes('*') : date('If-Unmodified-Since') < modified
  ) {
    return 412;
  }
  const known = tags('If-None-Match');
  if (known.length === 0) return isRead && date('If-Modified-Since') >= modified ? 304 : null;
  if (!known.some((tag) => tag === '*' || tag === etag || tag === `W/${etag}`)) return null;
  return isRead ? 304 : 412;
}

/** The parts asked for: `null` for the whole file, and none if the request cannot be met. */
export function requestedRanges(request: HttpServletRequest, size: number, validators: Validators): ByteRange[] | null {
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
