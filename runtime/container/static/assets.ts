// What `asset()` names. Its URL has a hash of the content in the file's name, so a browser may keep it for ever.
import { createHash } from 'node:crypto';
import type { MaybePromise } from '../../support/maybe-promise.ts';
import type { FileVersion } from './file-cache.ts';

export interface StoredAsset {
  /** Where a large one is read from. */
  readonly file: string;
  readonly version: FileVersion;
  /** Copies that were compressed ahead of time, by their `Content-Encoding`. */
  readonly compressed: ReadonlyMap<string, StoredAsset>;
}

/** The assets that pages name by a literal: bundled on demand from the sources, or ahead of time by a build. */
export interface Assets {
  /** The hashed path for a path in a page; `undefined` if the file only needs its hash. Throws if it did not bundle. */
  hashedPathOf(path: string): string | undefined;
  find(hashedPath: string): MaybePromise<StoredAsset | null>;
}

const HASH = /\.[\dA-Z]{8}(?=(\.[^./]+)?$)/;

export const isHashed = (path: string): boolean => HASH.test(path);
export const withoutHash = (path: string): string => path.replace(HASH, '');

/** `/img/logo.png` becomes `/img/logo.1A2B3C4D.png`. */
export function withHash(path: string, { etag }: Pick<FileVersion, 'etag'>): string {
  const hash = createHash('sha256').update(etag).digest('hex').slice(0, 8).toUpperCase();
  return path.replace(/(\.[^./]+)?$/, `.${hash}$1`);
}
