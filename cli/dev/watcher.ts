import path from 'node:path';
import { watch, type FSWatcher } from 'chokidar';
import { relativePath } from '../../runtime/support/files.ts';
import { PROJECT_FILES } from './source-stamps.ts';

/** chokidar drops a file's events for 50 ms after one, so acting any sooner could miss the end of a save. */
const SETTLE_MS = 60;

/** The files that can affect a page. Logs, data files and editors' temporary files must not reload the browser. */
const SHOWN = /\.(tspf?|jspf?|tagf?|inc|properties|html?|css|[mc]?[jt]sx?|svg|png|jpe?g|gif|webp|avif|ico|woff2?)$/i;

type OnChange = (files: string[], lastChangeAt: number) => void;

/** Watches the document root, `src/` and the configuration, and reports changes in batches. */
export class Watcher {
  readonly #dir: string;
  readonly #isBare: () => boolean;
  readonly #onChange: OnChange;
  readonly #imported = new Set<string>();
  #files: FSWatcher | undefined;
  #poll: number | undefined;
  #batch: Set<string> | null = null;
  #lastChangeAt = 0;

  constructor(dir: string, isBare: () => boolean, onChange: OnChange) {
    this.#dir = dir;
    this.#isBare = isBare;
    this.#onChange = onChange;
  }

  /** Starts, or changes the way of watching. `poll` is an interval in milliseconds, or 0 for file events. */
  async watch(poll: number): Promise<void> {
    if (poll === this.#poll) return;
    this.#poll = poll;
    await this.close();
    const files = (this.#files = watch([this.#dir, ...this.#imported], {
      ignoreInitial: true,
      ignorePermissionErrors: true,
      ignored: (file) => !this.#isWatched(path.resolve(file)),
      ...(poll > 0 && { usePolling: true, interval: poll, binaryInterval: poll }),
    }));
    files.on('all', (_event, file) => this.#note(file)).on('error', () => {});
    files.once('error', (error) => console.warn(`Some files are not watched. Try --poll. ${String(error)}`));
    await new Promise<void>((resolve) => files.once('ready', resolve));
  }

  /** Watches a module that the application imports, wherever it is. */
  add(file: string): void {
    const isNew = !this.#isWatched(file);
    this.#imported.add(file);
    if (isNew) this.#files?.add(file);
  }

  async close(): Promise<void> {
    await this.#files?.close();
  }

  #note(file: string): void {
    if (!SHOWN.test(file) && !this.#imported.has(file) && !PROJECT_FILES.includes(path.basename(file))) return;
    this.#lastChangeAt = performance.now();
    if (this.#batch) return void this.#batch.add(file);
    const batch = (this.#batch = new Set([file]));
    setTimeout(() => {
      this.#batch = null;
      this.#onChange([...batch], this.#lastChangeAt);
    }, SETTLE_MS);
  }

  #isWatched(file: string): boolean {
    if (file === this.#dir || this.#imported.has(file)) return true;
    const segments = relativePath(this.#dir, file).split('/');
    if (segments.join('/') === '.env') return true;
    if (segments.some((segment) => segment.startsWith('.') || segment === 'node_modules')) return false;
    return ['webapp', 'src', ...PROJECT_FILES].includes(segments[0]!) || this.#isBare();
  }
}
