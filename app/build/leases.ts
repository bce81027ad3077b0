// A server reads pages and files from its build for as long as it runs, so it leaves word of which one that is.
import fs from 'node:fs';
import path from 'node:path';

const folderOf = (dir: string) => path.join(dir, '.tspages', 'running');
const held = new Set<string>();

/** Keeps later builds from removing the build `id` until this process ends or calls the result. */
export function holdBuild(dir: string, id: string): () => void {
  const lease = path.join(folderOf(dir), `${process.pid}.${id}`);
  try {
    fs.mkdirSync(folderOf(dir), { recursive: true });
    fs.writeFileSync(lease, '');
  } catch {
    // A server that may not write here still survives one rebuild, since the previous build is always kept.
    return () => {};
  }
  if (held.size === 0) process.once('exit', () => held.forEach(release));
  held.add(lease);
  return () => release(lease);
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

function release(lease: string): void {
  try {
    fs.unlinkSync(lease);
  } catch {
    // The lease of a process that has ended counts for nothing.
  }
}
