import path from 'node:path';
import { buildPages } from '../../compiler/load/build-pages.ts';
import { sourceModules, type SourceModules } from '../../app/modules/source-modules.ts';
import { readStaticConfig } from '../../compiler/load/static-config.ts';
import { checkAppConfig } from '../../runtime/container/config/check-config.ts';
import type { Layout } from '../../runtime/support/layout.ts';
import type { PageOptions } from '../../runtime/container/pages/page-loader.ts';
import { version } from '../../runtime/support/package.ts';
import { findLayout, importConfig } from '../../app/app-folder.ts';
import { BUILD_FORMAT } from '../../app/build/manifest.ts';
import { ModuleWriter } from '../../app/build/module-writer.ts';
import { createStage, publish, remove } from '../../app/build/publish.ts';
import { copyStaticFiles } from '../../app/build/static-files.ts';
import { describeError } from '../describe-failure.ts';
import type { Invocation, Outcome } from '../invocation.ts';
import { javaLeftovers } from '../java-leftovers.ts';
import { count, elapsedSince, paint } from '../terminal.ts';

export async function run(invocation: Invocation): Promise<Outcome> {
  const startedAt = performance.now();
  const layout = findLayout(invocation.dir);
  const { dir, documentRoot, configName } = layout;
  const sources = sourceModules(dir);
  const options = await pageOptionsOf(layout, sources);
  const scanned = sources.list('src');

  const { id, stage } = createStage(dir);
  try {
    const outDir = path.join(stage, 'pages');
    const built = await buildPages({ dir, documentRoot, outDir, options, onProgress: progressReporter() });
    const writer = new ModuleWriter(dir, path.join(stage, 'modules'), id);
    const entries = [...(configName ? [`./${configName}`] : []), ...scanned, ...built.imports];
    const modules = await writer.write(entries, built.importedAt);

    const warnings = new Set(built.warnings.map((warning) => warning.describe(dir, 'warning')));
    const errors = new Set([...built.errors, ...writer.errors].map((error) => describeError(error, dir)));
    for (const text of [...javaLeftovers(layout), ...warnings, ...errors]) console.error(`${text}\n`);
    if (errors.size > 0) {
      console.error(paint('red', `The build failed with ${count(errors.size, 'error')}. .tspages/dist is unchanged.`));
      return 1;
    }

    const files = copyStaticFiles(layout, path.join(stage, 'webapp'));
    publish(dir, stage, { format: BUILD_FORMAT, version: version(), id, configName, scanned });
    const contents = `${count(built.pages, 'page')}, ${count(modules, 'module')} and ${count(files, 'static file')}`;
    console.log(`Built ${contents} into .tspages/dist in ${elapsedSince(startedAt)}.`);
    return 0;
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

/** Says nothing during a short build, and then a line a second. */
function progressReporter(): (done: number, total: number) => void {
  let reportedAt = performance.now();
  return (done, total) => {
    if (performance.now() - reportedAt < 1000) return;
    reportedAt = performance.now();
    console.log(`Compiled ${done} of ${total} pages`);
  };
}
