// Writes the types of the views whenever it is sent the application's folder. It reads again only the pages that changed.
import { on } from 'node:events';
import { parentPort } from 'node:worker_threads';
import { stampOf, type Stamp } from '../../../runtime/support/file-stamp.ts';
import { layoutAt } from '../../../runtime/support/layout.ts';
import { DiskFiles } from '../../files.ts';
import { Workspace } from '../../workspace.ts';
import { pageOptionsOf } from '../static-settings.ts';
import { readModel, type PageModel } from './page-model.ts';
import { saveTypes } from './save-types.ts';
import { declareViews } from './view-types.ts';

class StampingFiles extends DiskFiles {
  stamps = new Map<string, Stamp>();

  override read(webPath: string): Uint8Array | null {
    this.stamps.set(this.fileOf(webPath), stampOf(this.fileOf(webPath)));
    return super.read(webPath);
  }
}

const known = new Map<string, { model: PageModel; stamps: Map<string, Stamp> }>();

async function refresh(dir: string): Promise<void> {
  const app = layoutAt(dir);
  const files = new StampingFiles(app.documentRoot);
  const workspace = new Workspace({ ...(await pageOptionsOf(app)), ...app }, files);
  const views = await declareViews(app, (page) => {
    const last = known.get(page);
    // A broken page may be fixed by a file that it never read.
    if (last?.model.fragments && [...last.stamps].every(([file, stamp]) => stampOf(file) === stamp)) return last.model;
    const stamps = (files.stamps = new Map());
    const model = readModel(page, workspace);
    known.set(page, { model, stamps });
    return model;
  });
  saveTypes(dir, views.files);
}

for await (const [dir] of on(parentPort!, 'message')) await refresh(dir as string);
