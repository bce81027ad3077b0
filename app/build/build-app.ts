import path from 'node:path';
import type { Plugin } from 'esbuild';
import type { CompileError } from '../../compiler/compile-error.ts';
import { buildPages } from '../../compiler/load/build-pages.ts';
import { readStaticConfig } from '../../compiler/load/static-config.ts';
import { checkAppConfig } from '../../runtime/container/config/check-config.ts';
import type { PageOptions } from '../../runtime/container/pages/page-loader.ts';
import { relativePath } from '../../runtime/support/files.ts';
import type { Layout } from '../../runtime/support/layout.ts';
import { version } from '../../runtime/support/package.ts';
import { importConfig } from '../app-folder.ts';
import { writeAssets } from '../assets/write-assets.ts';
import { sourceModules, type SourceModules } from '../modules/source-modules.ts';
import { BUILD_FORMAT } from './manifest.ts';
import { ModuleWriter } from './module-writer.ts';
import { createStage, publish, remove } from './publish.ts';
import { checkStandaloneFolder, writeStandalone } from './standalone/write.ts';
import { copyStaticFiles } from './static-files.ts';

interface BuildEvents {
  onProgress: (compiledPages: number, totalPages: number) => void;
  /** Called once, when everything has been compiled and before anything is published. */
  onProblems: (warnings: CompileError[], errors: unknown[]) => void;
  /** Something that may make the build answer differently from `dev`. */
  onWarning: (message: string) => void;
}

/** How many of each a build holds. */
interface BuildContents {
  pages: number;
  modules: number;
  staticFiles: number;
}

/**
 * Builds an application into `.tspages/dist`, and into the folder `standalone` if that is given.
 * After an error it returns `null`, and the last build stays current.
 */
export async function buildApp(
  layout: Layout,
  standalone: string | undefined,
  events: BuildEvents,
): Promise<BuildContents | null> {
  const { dir, documentRoot, configName } = layout;
  if (standalone) checkStandaloneFolder(layout, standalone);
  const sources = sourceModules(dir);
  const options = await pageOptionsOf(layout, sources);
  const scanned = sources.list('src');

  const { id, stage } = createStage(dir);
  try {
    const outDir = path.join(stage, 'pages');
    const built = await buildPages({ dir, documentRoot, outDir, options, onProgress: events.onProgress });
    const writer = new ModuleWriter(dir, path.join(stage, 'modules'), id);
    const entries = [...(configName ? [`./${configName}`] : []), ...scanned, ...built.imports];
    const modules = await writer.write(entries, built.importedAt);

    const errors = [...built.errors, ...writer.errors];
    if (errors.length === 0)
      errors.push(...(await writeAssets(layout, built.assets, stage, () => pluginsOf(layout, sources))));
    writer.warnings.forEach((warning) => events.onWarning(warning));
    events.onProblems(built.warnings, errors);
    if (errors.length > 0) return null;

    const staticFiles = copyStaticFiles(layout, path.join(stage, 'webapp'), events.onWarning);
    const outside = Array.from(writer.outside, (file) => relativePath(dir, file));
    const manifest = { format: BUILD_FORMAT, version: version(), id, configName, scanned, outside };
    if (standalone) writeStandalone(dir, stage, manifest, writer, standalone);
    publish(dir, stage, manifest);
    return { pages: built.pages, modules, staticFiles };
  } finally {
    remove(stage);
  }
}

/** Runs the configuration only if its source does not spell out `pages`. */
async function pageOptionsOf({ dir, configName }: Layout, sources: SourceModules): Promise<PageOptions> {
  if (!configName) return {};
  const literal = (await readStaticConfig(path.join(dir, configName))).pages;
  const pages = literal ?? (await importConfig(configName, sources.import)).pages ?? {};
  checkAppConfig({ pages });
  return pages;
}

/** Runs the configuration only if it has the setting `assets`. */
async function pluginsOf({ dir, configName }: Layout, sources: SourceModules): Promise<readonly Plugin[]> {
  if (!configName || !(await readStaticConfig(path.join(dir, configName))).hasAssets) return [];
  const { assets } = await importConfig(configName, sources.import);
  checkAppConfig({ assets });
  return assets?.plugins ?? [];
}
