import fs from 'node:fs';
import { isFresh, portableStampOf, type Stamp } from '../../runtime/support/file-stamp.ts';
import { DiskFiles, unlessMissing } from '../files.ts';

/** Throws for a file that is there but out of reach, which must not pass for a missing page. */
export function readStamp(file: string): Stamp {
  return portableStampOf(unlessMissing(() => fs.statSync(file, { throwIfNoEntry: false })));
}

/** Files that remember the stamp of each one read, so that they can tell when any has changed. */
export class StampedFiles extends DiskFiles {
  readonly stamps: Map<string, Stamp>;
  /** Files that were fresh when read are compared by content too, since their stamps could miss an edit. */
  readonly #freshContents = new Map<string, Uint8Array>();

  constructor(documentRoot: string | readonly string[], stamps: Iterable<readonly [string, Stamp]> = []) {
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
    if (wasFresh && bytes !== null) this.#freshContents.set(webPath, bytes);
    return bytes;
  }

  haveChanged(): boolean {
    for (const [webPath, then] of this.stamps) {
      const now = readStamp(this.fileOf(webPath));
      // Older counts too: a checkout or a restore moves mtime backwards.
      if (now !== then) return true;
      const bytes = this.#freshContents.get(webPath);
      if (bytes === undefined) continue;
      const isSettled = !isFresh(now);
      if (Buffer.compare(bytes, super.read(webPath) ?? Buffer.alloc(0)) !== 0) return true;
      if (isSettled) this.#freshContents.delete(webPath);
    }
    return false;
  }
}
