// The temporary files of large uploads. Their names say which worker wrote them, because a worker that is killed cannot
// remove its own. A pid would not do: containers that share the folder have the same ones.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** The environment variable in which the primary gives a worker its id. */
export const WORKER_ID = 'TSPAGES_WORKER_ID';

const prefixOf = (workerId = 'main') => `tspages-upload-${workerId}-`;

export function newUploadFile(): string {
  return path.join(os.tmpdir(), prefixOf(process.env[WORKER_ID]) + randomUUID());
}

/** Never throws: a file that stays is no reason not to replace the worker. */
export function removeUploadsOf(workerId: string, folder = os.tmpdir()): void {
  try {
    const left = fs.readdirSync(folder).filter((name) => name.startsWith(prefixOf(workerId)));
    for (const name of left) fs.rmSync(path.join(folder, name), { force: true });
  } catch {}
}
