// The generator's segments, as the content mapper protocol wants them.
import type { Segment } from '../../generate/lines.ts';
import { textOf, type SourceFile, type Span } from '../../source-file.ts';
import type { Draft } from './draft.ts';

const VERBATIM = 0;
const ATOM = 1;
const DEFINITION = 8;
const ALL_FEATURES = 2 ** 20 - 1;
/** These would treat the generated code's layout as the page's. */
const LAYOUT_FEATURES = 2048 | 16384 | 32768;
const IGNORE = 0;

type Mapping = [
  start: number,
  length: number,
  sourceStart: number,
  sourceLength: number,
  kind: number,
  features: number,
];

/** The span itself if it is in `source`, or else the include directive there that brought its file in. */
export function spanIn(source: SourceFile, span: Span | undefined): Span | undefined {
  while (span && span.source !== source) span = span.source.includedAt;
  return span;
}

export function mappingsOf(code: string, segments: readonly Segment[], source: SourceFile, draft: Draft): Mapping[] {
  const mappings: Mapping[] = [];
  for (const { start, end, span, checked } of segments) {
    const own = spanIn(source, span);
    if (own === undefined) continue;
    const text = code.slice(start, end);
    const from = draft.originalOf(own.start);
    const length = draft.originalOf(own.end) - from;
    if (own === span && text === textOf(span)) mappings.push(...verbatimParts(start, span, draft));
    // The name of a tag or function leads to its file.
    else if (/^[\w$]+$/.test(text) && (checked || own.end === 0)) {
      mappings.push([start, end - start, from, length, ATOM, own === span ? DEFINITION : 0]);
    } else if (checked) mappings.push([start, end - start, from, length, ATOM, 0]);
  }
  return mappings;
}

/** One mapping for each stretch between the draft's insertions. */
function verbatimParts(start: number, span: Span, draft: Draft): Mapping[] {
  const parts: Mapping[] = [];
  for (let offset = span.start; offset < span.end; offset++) {
    const from = draft.originalOf(offset);
    if (draft.originalOf(offset + 1) === from) {
      if (offset === span.start) parts.push([start, 0, from, 0, VERBATIM, ALL_FEATURES & ~LAYOUT_FEATURES]);
      continue;
    }
    const at = start + offset - span.start;
    const last = parts.at(-1);
    if (last && last[0] + last[1] === at) last[1] = ++last[3];
    else parts.push([at, 1, from, 1, VERBATIM, ALL_FEATURES & ~LAYOUT_FEATURES]);
  }
  return parts;
}

/** Everything but the author's own words. */
export function ignoredRanges(
  code: string,
  segments: readonly Segment[],
  source: SourceFile,
  draft: Draft,
): number[][] {
  const ranges: number[][] = [];
  let from = 0;
  for (const { start, end, span, checked } of segments) {
    if (!checked) continue;
    const isCopy = span.source === source && code.slice(start, end) === textOf(span);
    const isInserted = span.source === source && draft.originalOf(span.start) === draft.originalOf(span.end);
    for (const [at, length] of isCopy ? verbatimParts(start, span, draft) : [[start, end - start] as const]) {
      if (isInserted || length === 0) continue;
      if (at > from) ranges.push([0, 0, from, at, IGNORE]);
      from = at + length;
    }
  }
  return [...ranges, [0, 0, from, code.length, IGNORE]];
}
