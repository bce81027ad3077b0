import type { Analysis } from '../analyze/analysis.ts';
import { generate, type GeneratedModule } from '../generate/generate.ts';
import type { Segment } from '../generate/lines.ts';
import type { Span } from '../source-file.ts';
import type { Workspace } from '../workspace.ts';
import { CheckingGenerator } from './dialect/generator.ts';

/** A page or tag file as TypeScript for the type checker. Throws a `CompileError` where compiling it would. */
export function checkedModule(analysis: Analysis, workspace: Workspace, { forEditor = false } = {}): GeneratedModule {
  return generate(analysis, workspace, new CheckingGenerator(analysis, workspace, forEditor));
}

/** What the author wrote for a range of the code; `undefined` if an error there is not the author's. */
export function authorsSpan(segments: readonly Segment[], start: number, end: number): Span | undefined {
  const first = segments.find((segment) => segment.start <= start && start < segment.end);
  if (!first?.checked) return undefined;
  if (!first.verbatim) return first.span;
  const shift = first.span.start - first.start;
  return first.span.source.span(start + shift, Math.min(end, first.end) + shift);
}
