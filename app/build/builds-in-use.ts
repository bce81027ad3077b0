// A server reads pages and files from its build for as long as it runs, so that build must not be removed.
// Each process marks the build that it uses with an empty file, `.tspages/running/PID.ID`.
import fs from 'node:fs';
import path from 'node:path';

const folderOf = (dir: string) => path.join(dir, '.tspages', 'running');
const held = new Set<string>();

/** Keeps later builds from removing the build `id` until this process ends or calls the result. */
export function holdBuild(dir: string, id: string): () => void {
  const marker = path.join(folderOf(dir), `${process.pid}.${id}`);
  try {
    fs.mkdirSync(folderOf(dir), { recursive: true });
    fs.writeFileSync(marker, '');
  } catch {
    // A server that may not write here still survives one rebuild, since the previous build is always kept.
    return () => {};
  }
  if (held.size === 0) process.once('exit', () => held.forEach(release));
  held.add(marker);
  return () => release(marker);
}

/** The ids of the builds that running processes hold. */
export function heldBuilds(dir: string): string[] {
  if (!fs.existsSync(folderOf(dir))) return [];
  return fs.readdirSync(folderOf(dir)).flatMap((name) => {
    const [pid, id = ''] = name.split('.');
    if (isRunning(Number(pid))) return id;
    release(path.join(folderOf(dir), name));
    return [];
  });
}

export function isRunning(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

function release(marker: string): void {
  try {
    fs.unlinkSync(marker);
  } catch {
    // A marker that stays behind is ignored once its process has ended.
  }
}
