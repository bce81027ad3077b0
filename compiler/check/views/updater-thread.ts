// Writes the types of the views and prints new advice, whenever it is sent the application's folder.
// It parses again only the pages that changed.
import { on } from 'node:events';
import { parentPort } from 'node:worker_threads';
import { stampOf, type Stamp } from '../../../runtime/support/file-stamp.ts';
import { layoutAt, type Layout } from '../../../runtime/support/layout.ts';
import { findSources } from '../../load/find-sources.ts';
import { parse } from '../../parse/parse.ts';
import { readSource } from '../../parse/read-source.ts';
import type { Tree } from '../../parse/tree.ts';
import { Adviser } from '../advice/adviser.ts';
import { DiskFiles } from '../../files.ts';
import { Workspace } from '../../workspace.ts';
import { pageOptionsOf } from '../static-settings.ts';
import { readModel, type PageModel } from './page-model.ts';
import { declareRenderedPages } from './rendered-pages.ts';
import { saveTypes } from './save-types.ts';
import { declareViews } from './view-types.ts';

class StampingFiles extends DiskFiles {
  stamps = new Map<string, Stamp>();

  override read(webPath: string): Uint8Array | null {
    this.stamps.set(this.fileOf(webPath), stampOf(this.fileOf(webPath)));
    return super.read(webPath);
  }
}

const areCurrent = (stamps: Map<string, Stamp>) => [...stamps].every(([file, stamp]) => stampOf(file) === stamp);

const known = new Map<string, { model: PageModel; stamps: Map<string, Stamp> }>();

async function refresh(dir: string): Promise<void> {
  const app = layoutAt(dir);
  const files = new StampingFiles(app.documentRoot);
  const workspace = new Workspace({ ...(await pageOptionsOf(app)), ...app }, files);
  const modelAt = (page: string) => {
    const last = known.get(page);
    // A broken page may be fixed by a file that it never read.
    if (last?.model.fragments && areCurrent(last.stamps)) return last.model;
    const stamps = (files.stamps = new Map());
    const model = readModel(page, workspace);
    known.set(page, { model, stamps });
    return model;
  };
  const views = await declareViews(app, modelAt);
  saveTypes(dir, new Map([...views.files, ...declareRenderedPages(app, modelAt)]));
  advise(app, workspace, files);
}

const trees = new Map<string, { tree: Tree; stamps: Map<string, Stamp> }>();
let printed = new Set<string>();

function advise(app: Layout, workspace: Workspace, files: StampingFiles): void {
  const adviser = new Adviser(app);
  const warnings = adviser.onModules();
  for (const page of findSources(app.dir, app.documentRoot)) {
    try {
      const last = trees.get(page);
      if (!last || !areCurrent(last.stamps)) {
        const stamps = (files.stamps = new Map());
        trees.set(page, { tree: parse(readSource(page, workspace)!, workspace), stamps });
      }
      warnings.push(...adviser.onPage(trees.get(page)!.tree));
    } catch {
      // A page that does not compile says so when it is asked for.
    }
  }
  // An edit above a warning moves it, and is no reason to repeat it.
  const byKey = new Map(warnings.map((warning) => [`${warning.file} ${warning.message}`, warning]));
  for (const [key, warning] of byKey) if (!printed.has(key)) console.warn(warning.describe(app.dir, 'warning'));
  printed = new Set(byKey.keys());
}

for await (const [dir] of on(parentPort!, 'message')) await refresh(dir as string);
