import { isAssetFile } from '../../compiler/analyze/assets.ts';
import { withoutHash, type Assets, type StoredAsset } from '../../runtime/container/static/assets.ts';
import { versionOfBytes } from '../../runtime/container/static/file-cache.ts';
import { isFresh, stampOf, type Stamp } from '../../runtime/support/file-stamp.ts';
import { statsOf } from '../../runtime/support/files.ts';
import { andThen, type MaybePromise } from '../../runtime/support/maybe-promise.ts';
import { bundle, isBundled, type Bundle, type BundleOptions } from './bundle.ts';

interface Entry {
  /** Of what went into it. */
  readonly stamps: Map<string, Stamp>;
  readonly outcome: Bundle | { error: unknown };
}

/** A folder's time changes when a file is added to it. */
const stampAt = (file: string) => stampOf(file) || String(statsOf(file)?.mtimeMs ?? '');

/** Bundles from the sources. A page cannot wait for `asset()`, so `refresh` runs before each. */
export class SourceAssets implements Assets {
  readonly #options: BundleOptions;
  readonly #entries = new Map<string, Entry | null>();
  #refreshing: Promise<void> | null = null;

  constructor(options: BundleOptions) {
    this.#options = options;
  }

  add(paths: readonly string[]): void {
    for (const path of paths) if (isBundled(path) && !this.#entries.has(path)) this.#entries.set(path, null);
  }

  /** Bundles what has changed. */
  refresh(): MaybePromise<void> {
    if (this.#refreshing) return this.#refreshing.then(() => this.refresh());
    const stale = [...this.#entries].filter(
      ([path, entry]) => isStale(entry) && (entry !== null || isAssetFile(path, this.#options)),
    );
    if (stale.length === 0) return;
    const bundling = Promise.all(stale.map(([path]) => this.#bundle(path)));
    return (this.#refreshing = bundling.then(() => void (this.#refreshing = null)));
  }

  hashedPathOf(path: string): string | undefined {
    const outcome = this.#entries.get(path)?.outcome;
    if (outcome && 'error' in outcome) throw outcome.error;
    return outcome?.hashedPath;
  }

  /** An earlier hash gets the current content, which is how an open page swaps its sheet. */
  find(hashedPath: string): MaybePromise<StoredAsset | null> {
    return andThen(this.refresh(), () => {
      const files = [...this.#entries.values()].flatMap((entry) =>
        entry && 'files' in entry.outcome ? [...entry.outcome.files] : [],
      );
      const plainPath = withoutHash(hashedPath);
      const found =
        files.find(([name]) => name === hashedPath) ?? files.find(([name]) => withoutHash(name) === plainPath);
      if (found) return { file: '', version: versionOfBytes(found[1]), compressed: new Map() };
      // Its source must not be sent in place of a sheet that did not bundle.
      this.hashedPathOf(plainPath);
      return null;
    });
  }

  async #bundle(path: string): Promise<void> {
    if (!isAssetFile(path, this.#options)) return void this.#entries.set(path, null);
    const startedAt = Date.now();
    const stamps = new Map<string, Stamp>();
    const onRead = (file: string) => {
      const stamp = stampAt(file);
      // One that was saved meanwhile may have been read before that.
      const isUnsure = isFresh(stamp) || ((statsOf(file)?.ctimeMs ?? 0) >= startedAt && !file.includes('node_modules'));
      if (!file.includes('node_modules')) stamps.set(file, isUnsure ? 'unsure' : stamp);
    };
    const outcome = await bundle(path, { ...this.#options, onRead }).catch((error: unknown) => ({ error }));
    this.#entries.set(path, { stamps, outcome });
  }
}

/** The cause of a failure may be a file that is not there yet, so it is tried again each time. */
function isStale(entry: Entry | null): boolean {
  return (
    entry === null || 'error' in entry.outcome || [...entry.stamps].some(([file, stamp]) => stampAt(file) !== stamp)
  );
}
