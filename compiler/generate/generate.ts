import type { Analysis } from '../analyze/analysis.ts';
import { assetPathOf } from '../analyze/assets.ts';
import type { CompileError } from '../compile-error.ts';
import type { Script } from '../parse/tree.ts';
import type { Workspace } from '../workspace.ts';
import { ts, verbatim } from './code.ts';
import { Generator } from './generator.ts';
import { Lines, type Segment } from './lines.ts';
import { classNameOf, type ImportedModule, type ImportedTag } from './module.ts';
import { generatePageClass } from './page-class.ts';
import { generateTagClass } from './tag-class.ts';

export interface GeneratedModule {
  /** TypeScript whose last line exports the class. */
  readonly code: string;
  readonly className: string;
  /** Where the imports end. */
  readonly bodyStart: number;
  readonly segments: readonly Segment[];
  readonly modules: readonly ImportedModule[];
  readonly tags: readonly ImportedTag[];
  /** The paths that it gives to `asset()` as literals. */
  readonly assets: readonly string[];
  readonly warnings: readonly CompileError[];
}

export function generate(
  analysis: Analysis,
  workspace: Workspace,
  g = new Generator(analysis, workspace),
): GeneratedModule {
  const { tree, scripts, page, tag, warnings } = analysis;
  const declarations = generateDeclarations(analysis);
  const preferred = classNameOf(tree.source.path);
  const className = scripts.mentions(preferred) || scripts.declaresInModule(preferred) ? `$${preferred}_` : preferred;
  if (tag) generateTagClass(className, tag, g);
  else generatePageClass(className, page!, g);
  g.line('');
  g.line(`export default ${className};`);

  const { importLines, constantLines, modules, tags } = g.module;
  const { text: code, segments, starts } = Lines.print(importLines, declarations, constantLines, g.lines);
  return {
    code,
    className,
    bodyStart: starts[1]!,
    segments,
    modules,
    tags,
    assets: analysis.assets.map(assetPathOf),
    warnings,
  };
}

/** The author's module-level code, less its imports. */
export function generateDeclarations({ tree, scripts }: Pick<Analysis, 'tree' | 'scripts'>): Lines {
  const lines = new Lines();
  if (scripts.mentions('raw') && !scripts.declaresInModule('raw')) lines.add('const { raw } = $tsp;');
  // For Java's PageContext.REQUEST_SCOPE and its kin.
  if (scripts.mentions('PageContext') && !scripts.declaresInModule('PageContext'))
    lines.add('const { PageContext } = $tsp;');
  const add = ({ span, code }: Script, start: number, end: number) => {
    const text = code.slice(start, end);
    const first = start + text.length - text.trimStart().length;
    if (first < end) lines.add(verbatim(span, code, first, start + text.trimEnd().length));
  };
  for (const declaration of tree.declarations) {
    let from = 0;
    for (const { span } of scripts.importsIn(declaration)) {
      add(declaration, from, span.start - declaration.span.start);
      from = span.end - declaration.span.start;
    }
    add(declaration, from, declaration.code.length);
  }
  if (tree.model) lines.add(ts`type $Model =${verbatim(tree.model.span, tree.model.code)}`);
  return lines;
}
