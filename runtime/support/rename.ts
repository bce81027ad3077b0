import fs from 'node:fs';

const PATIENCE_MS = 2000;

/** On Windows a scanner or an indexer that has a file open makes its rename fail for a moment. */
export function rename(from: string, to: string): void {
  const deadline = performance.now() + (process.platform === 'win32' ? PATIENCE_MS : 0);
  for (let pause = 10; ; pause *= 2) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      const isBusy = /^E(PERM|ACCES|BUSY)$/.test((error as NodeJS.ErrnoException).code ?? '');
      if (!isBusy || performance.now() >= deadline) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
}
