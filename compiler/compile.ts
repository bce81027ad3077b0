import type { Unit } from '../runtime/page/artifact.ts';
import { analyze } from './analyze/analyze.ts';
import { siteOfKey } from './analyze/call-site.ts';
import { generate, type GeneratedModule } from './generate/generate.ts';
import { parse } from './parse/parse.ts';
import type { SourceFile } from './source-file.ts';
import type { Workspace } from './workspace.ts';

/** `context` names the call site that a tag file is compiled for. */
export function compileSource(source: SourceFile, workspace: Workspace, context: Unit['context']): GeneratedModule {
  const tree = parse(source, workspace);
  const analysis = analyze(tree, workspace, siteOfKey(context ?? 'html'));
  return generate(analysis, workspace);
}
