import { GenMapping, maybeAddSegment, toEncodedMap } from '@jridgewell/gen-mapping';
import { SourceFile } from '../source-file.ts';
import type { Segment } from './lines.ts';

/** A standard source map, from the generated class to its page. */
export interface SourceMap {
  readonly version: 3;
  readonly sources: readonly (string | null)[];
  readonly names: readonly string[];
  readonly mappings: string;
}

const TOKEN = /[\w$]+|\S/g;

/** The sources are URL paths relative to the document root. */
export function sourceMapOf(code: string, segments: readonly Segment[]): SourceMap {
  const map = new GenMapping();
  const generated = new SourceFile('', '', code);
  const urls = new Map<SourceFile, string>();
  function add(offset: number, source: SourceFile, sourceOffset: number): void {
    const to = generated.locate(offset);
    const from = source.locate(sourceOffset);
    if (!urls.has(source)) urls.set(source, source.path.slice(1).split('/').map(encodeURIComponent).join('/'));
    maybeAddSegment(map, to.line - 1, to.column - 1, urls.get(source)!, from.line - 1, from.column - 1);
  }
  for (const { start, end, span, verbatim } of segments) {
    if (!verbatim) add(start, span.source, span.start);
    else
      for (const { index } of code.slice(start, end).matchAll(TOKEN))
        add(start + index, span.source, span.start + index);
  }
  const { version, sources, names, mappings } = toEncodedMap(map);
  return { version, sources, names, mappings };
}
