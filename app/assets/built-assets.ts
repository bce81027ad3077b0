import fs from 'node:fs';
import path from 'node:path';
import { withHash, withoutHash, type Assets, type StoredAsset } from '../../runtime/container/static/assets.ts';
import { versionOf } from '../../runtime/container/static/file-cache.ts';
import { isFile, isWithin, statsOf } from '../../runtime/support/files.ts';
import { buildIds, distOf } from '../build/manifest.ts';

export const ASSETS_FOLDER = 'assets';
export const ASSETS_MANIFEST = 'assets.json';
export const ENCODINGS = [
  ['br', '.br'],
  ['gzip', '.gz'],
] as const;

/** The assets of a build. During a release a page may come from another build, so those on disk answer too. */
export class BuiltAssets implements Assets {
  readonly #dir: string;
  readonly #id: string;
  #hashedPaths: Map<string, string> | undefined;

  constructor(dir: string, id: string) {
    this.#dir = dir;
    this.#id = id;
  }

  hashedPathOf(webPath: string): string | undefined {
    if (this.#hashedPaths === undefined) {
      const file = path.join(distOf(this.#dir), this.#id, ASSETS_MANIFEST);
      this.#hashedPaths = new Map(
        Object.entries(isFile(file) ? (JSON.parse(fs.readFileSync(file, 'utf8')) as object) : {}),
      );
    }
    return this.#hashedPaths.get(webPath);
  }

  find(hashedPath: string): StoredAsset | null {
    if (/[\0\\:]/.test(hashedPath)) return null;
    const own = this.#findIn(this.#id, hashedPath);
    return (
      own ?? buildIds(this.#dir).reduce<StoredAsset | null>((found, id) => found ?? this.#findIn(id, hashedPath), null)
    );
  }

  #findIn(id: string, hashedPath: string): StoredAsset | null {
    const root = path.join(distOf(this.#dir), id);
    const made = read(path.join(root, ASSETS_FOLDER), hashedPath);
    if (made !== null) {
      const copies = ENCODINGS.map(
        ([encoding, extension]) => [encoding, read(root, path.relative(root, made.file) + extension)] as const,
      );
      return { ...made, compressed: new Map(copies.flatMap(([encoding, copy]) => (copy ? [[encoding, copy]] : []))) };
    }
    const plain = read(path.join(root, 'webapp'), withoutHash(hashedPath));
    return plain && withHash(withoutHash(hashedPath), plain.version) === hashedPath ? plain : null;
  }
}

function read(folder: string, name: string): StoredAsset | null {
  const file = path.join(folder, name);
  const stats = isWithin(folder, file) ? statsOf(file) : undefined;
  return stats?.isFile() ? { file, version: versionOf({ file, stats }), compressed: new Map() } : null;
}
