import type { Unit } from '../../runtime/page/artifact.ts';
import { runtimeError } from '../../runtime/support/errors/index.ts';
import { compileSource } from '../compile.ts';
import type { GeneratedModule } from '../generate/generate.ts';
import { sourceMapOf, type SourceMap } from '../generate/source-map.ts';
import { readSource } from '../parse/read-source.ts';
import type { SourceFile } from '../source-file.ts';
import type { Workspace } from '../workspace.ts';
import { toRunnable, type Runnable } from './runnable.ts';

interface Compilation {
  readonly source: SourceFile;
  readonly generated: GeneratedModule;
  /** From the generated TypeScript to the source. */
  readonly map: SourceMap;
  readonly runnable: Runnable;
}

/**
 * From a page or tag file to the script that the linker loads. Every file is read before this returns its promise.
 * `onGenerated` is called by then too, so that a build learns of the tag files even if the last step fails.
 */
export async function compileRunnable(
  unit: Unit,
  workspace: Workspace,
  onGenerated?: (generated: GeneratedModule) => void,
): Promise<Compilation> {
  const source = readSource(unit.path, workspace);
  if (source === null) throw runtimeError('TSP_PAGE_NOT_FOUND', unit.path);
  const generated = compileSource(source, workspace, unit.context);
  onGenerated?.(generated);
  const map = sourceMapOf(generated.code, generated.segments);
  return { source, generated, map, runnable: await toRunnable(generated, map, source, workspace.dir) };
}
