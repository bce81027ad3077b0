import path from 'node:path';
import { CompileError } from '../../compiler/compile-error.ts';
import { pageOptionsOf } from '../../compiler/check/static-settings.ts';
import { isTagPath } from '../../compiler/files.ts';
import { compileRunnable } from '../../compiler/load/compile-runnable.ts';
import type { Location } from '../../compiler/source-file.ts';
import { Workspace } from '../../compiler/workspace.ts';
import type { Layout } from '../../runtime/support/layout.ts';
import { sourceModules } from '../modules/source-modules.ts';
import { distOf } from './manifest.ts';
import { ModuleWriter } from './module-writer.ts';

/**
 * What would keep the application's modules from loading, though their types are right. It follows the imports as a
 * build does, and neither writes nor runs anything. `importers` are the pages and tag files that import.
 */
export async function checkModules(
  layout: Layout,
  importers: string[],
): Promise<Pick<ModuleWriter, 'errors' | 'warnings'>> {
  const { dir, documentRoot, configName } = layout;
  const workspace = new Workspace({ ...(await pageOptionsOf(layout)), ...layout });
  const writer = new ModuleWriter(dir, path.join(distOf(dir), 'check', 'modules'), 'check', () => {});
  const importedAt = new Map<string, Location>();
  for (const page of importers) {
    try {
      const { runnable } = await compileRunnable(
        { path: page, context: isTagPath(page) ? 'html' : undefined },
        workspace,
      );
      for (const { specifier, at } of runnable.modules) {
        importedAt.set(specifier, { file: path.join(documentRoot, at[0]), line: at[1], column: at[2] });
      }
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      writer.errors.push(error);
    }
  }
  const entries = [...(configName ? [`./${configName}`] : []), ...sourceModules(dir).list('src'), ...importedAt.keys()];
  await writer.write(entries, importedAt);
  return writer;
}
