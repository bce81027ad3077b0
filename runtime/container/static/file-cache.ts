import { isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { toWholeSeconds, type Validators } from '../../http/conditions.ts';
import { BoundedCache } from '../../support/bounded-cache.ts';
import { isFresh, isSameFile, stampOf } from '../../support/file-stamp.ts';
import type { FoundFile } from './document-root.ts';

/** Up to this size a file is read in one go, and kept. */
export const SMALL = 128 * 1024;
/** Hashing a larger file would hold up other requests. */
const LARGEST_HASHED = 16 * 1024 * 1024;
/** Nix, buildpacks and npm give every file one time, in 1970, 1980 or 1985. */
const EARLIEST_REAL_TIME = Date.UTC(1990, 0);

export interface FileVersion extends Validators {
  readonly etag: string;
  readonly size: number;
  /** `null` for a large file. */
  readonly content: Buffer | null;
  readonly isUtf8: boolean;
}

const small = new BoundedCache<string, { stats: fs.Stats; version: FileVersion }>(256);
const large = new BoundedCache<string, { stats: fs.Stats; version: FileVersion }>(4096);

/** A file as it is now. The tag comes from the content, because builds and images often fix the times of files. */
export function versionOf({ file, stats }: Pick<FoundFile, 'file' | 'stats'>): FileVersion {
  const cache = stats.size <= SMALL ? small : large;
  const known = cache.get(file);
  if (known && isSameFile(known.stats, stats)) return known.version;

  const stamp = stampOf(file, stats);
  const bytes = stats.size <= LARGEST_HASHED ? fs.readFileSync(file) : null;
  const content = stats.size <= SMALL ? bytes : null;
  const version = {
    etag: etagOf(bytes ?? stamp),
    modified: stats.mtimeMs < EARLIEST_REAL_TIME ? NaN : toWholeSeconds(stats.mtimeMs),
    size: bytes?.length ?? stats.size,
    content,
    isUtf8: bytes === null || isUtf8(bytes),
  };
  if (!isFresh(stamp)) cache.keep(file, { stats, version });
  return version;
}

/** For what is only in memory. */
export function versionOfBytes(content: Buffer): FileVersion {
  return { etag: etagOf(content), modified: NaN, size: content.length, content, isUtf8: isUtf8(content) };
}

function etagOf(content: Buffer | string): string {
  return `"${createHash('sha256').update(content).digest('base64url').slice(0, 20)}"`;
}
