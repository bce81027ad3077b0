import type { Stats } from 'node:fs';
import { statsOf } from './files.ts';

/** What a file was like at one time, to be compared with `===`; `''` if there was no such file. */
export type Stamp = string;

export type StampedFile = [file: string, stamp: Stamp];

/** File systems keep time in ticks, so a file this fresh could change again without its mtime showing it. */
const TICK_MS = 25;
/** HFS+, FAT and some shared folders count whole seconds, or every other one. */
const COARSE_TICK_MS = 2000;

/** Differs whenever the file does, also when an older one replaces it. */
export function stampOf(file: string, stats = statsOf(file)): Stamp {
  return stats?.isFile() ? `${portableStampOf(stats)}/${stats.ctimeMs}/${stats.ino}` : '';
}

/** Whether the two have one stamp, for a caller that cannot afford to make it. */
export function isSameFile(a: Stats, b: Stats): boolean {
  return a.mtimeMs === b.mtimeMs && a.size === b.size && a.ctimeMs === b.ctimeMs && a.ino === b.ino;
}

/** The mtime and size alone, for a stamp that is stored: it still holds after the folder is copied or restored. */
export function portableStampOf(stats: Stats | null | undefined): Stamp {
  return stats?.isFile() ? `${stats.mtimeMs}/${stats.size}` : '';
}

/** In milliseconds; `NaN` if there was no file. */
export const mtimeOf = (stamp: Stamp): number => Number.parseFloat(stamp);

/** Whether the file was written so recently that another write could leave its stamp as it is. */
export function isFresh(stamp: Stamp): boolean {
  const mtime = mtimeOf(stamp);
  return Math.abs(Date.now() - mtime) < TICK_MS + (mtime % 1000 === 0 ? COARSE_TICK_MS : 0);
}
