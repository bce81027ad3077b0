import fs from 'node:fs';
import { DiskFiles, unlessMissing } from '../files.ts';

/** What a file was like when it was read, or `null` if it was not there. */
export type Stamp = { readonly mtimeNs: string; readonly size: number } | null;

/** File systems keep time in ticks, so a file this fresh could change again without its mtime showing it. */
const TICK_MS = 25;
/** HFS+, FAT and some shared folders count whole seconds, or every other one. */
const COARSE_TICK_MS = 2000;

export function readStamp(file: string): Stamp {
  const stats = unlessMissing(() => fs.statSync(file, { bigint: true, throwIfNoEntry: false }));
  return stats?.isFile() ? { mtimeNs: String(stats.mtimeNs), size: Number(stats.size) } : null;
}

export const millisecondsOf = (stamp: NonNullable<Stamp>): number => Number(BigInt(stamp.mtimeNs) / 1000n) / 1000;

function isFresh(stamp: Stamp): boolean {
  if (stamp === null) return false;
  const mtime = millisecondsOf(stamp);
  return Math.abs(Date.now() - mtime) < TICK_MS + (mtime % 1000 === 0 ? COARSE_TICK_MS : 0);
}

/** Files that remember the stamp of each one read, so that they can tell when any has changed. */
export class StampedFiles extends DiskFiles {
  readonly stamps: Map<string, Stamp>;
  /** The contents of those that were fresh when read. */
  readonly #doubtful = new Map<string, Uint8Array>();

  constructor(documentRoot: string, stamps: Iterable<readonly [string, Stamp]> = []) {
    super(documentRoot);
    this.stamps = new Map(stamps);
  }

  override read(webPath: string): Uint8Array | null {
    if (this.stamps.has(webPath)) return super.read(webPath);
    // The stamp comes first: an edit in between then shows as a difference.
    const stamp = readStamp(this.fileOf(webPath));
    const wasFresh = isFresh(stamp);
    const bytes = super.read(webPath);
    this.stamps.set(webPath, stamp);
    if (wasFresh && bytes !== null) this.#doubtful.set(webPath, bytes);
    return bytes;
  }

  haveChanged(): boolean {
    for (const [webPath, then] of this.stamps) {
      const now = readStamp(this.fileOf(webPath));
      // Older counts too: a checkout or a restore moves mtime backwards.
      if (now?.mtimeNs !== then?.mtimeNs || now?.size !== then?.size) return true;
      const bytes = this.#doubtful.get(webPath);
      if (bytes === undefined) continue;
      const isSettled = !isFresh(now);
      if (Buffer.compare(bytes, super.read(webPath) ?? Buffer.alloc(0)) !== 0) return true;
      if (isSettled) this.#doubtful.delete(webPath);
    }
    return false;
  }
}
