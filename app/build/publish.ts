import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { rename } from '../../runtime/support/rename.ts';
import { heldBuilds, isRunning } from './builds-in-use.ts';
import { buildIds, currentId, distOf, manifestOf, type Manifest } from './manifest.ts';
import { carryWrittenFiles, listOwnFiles } from './written-files.ts';

/** A folder to build in. It lies as deep as a published build, so relative paths in source maps stay right. */
export function createStage(dir: string): { id: string; stage: string } {
  const id = `${new Date().toISOString().replace(/\D/g, '').slice(0, 14)}-${randomBytes(3).toString('hex')}`;
  const stages = path.join(dir, '.tspages', 'staging');
  fs.mkdirSync(stages, { recursive: true });
  for (const name of fs.readdirSync(stages)) if (!isRunning(Number(name))) remove(path.join(stages, name));
  const stage = path.join(stages, String(process.pid));
  remove(stage);
  fs.mkdirSync(stage);
  return { id, stage };
}

/** Makes the staged build current in one step, and removes the builds that no server can still be using. */
export function publish(dir: string, stage: string, manifest: Manifest): void {
  const dist = distOf(dir);
  const previous = currentId(dir);
  const root = path.join(dist, manifest.id);
  fs.writeFileSync(path.join(stage, 'manifest.json'), `${JSON.stringify(manifest, null, 2)}\n`);
  listOwnFiles(stage);
  fs.mkdirSync(dist, { recursive: true });
  const older = buildIds(dir);
  rename(stage, root);
  rename(path.join(root, 'manifest.json'), manifestOf(dir));

  const kept = new Set([previous, currentId(dir), ...heldBuilds(dir)]);
  for (const id of carryWrittenFiles(dir)) if (older.includes(id) && !kept.has(id)) remove(path.join(dist, id));
}

export function remove(folder: string): void {
  fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
