import path from 'node:path';
import { listSources } from '../../compiler/modules/resolve.ts';
import { stampOf, type Stamp, type StampedFile } from '../../runtime/support/file-stamp.ts';
import { isFolder } from '../../runtime/support/files.ts';
import { CONFIG_NAMES } from '../../runtime/support/layout.ts';

export const PROJECT_FILES = [
  ...CONFIG_NAMES,
  '.env',
  'tsconfig.json',
  'package.json',
  'package-lock.json',
  'pnpm-lock.yaml',
  'yarn.lock',
];

/** The stamps of the sources that a process was started from. Any difference makes that process stale. */
export class SourceStamps {
  readonly #dir: string;
  readonly #hasWebapp: boolean;
  readonly #stamps = new Map<string, Stamp>();

  constructor(dir: string) {
    this.#dir = dir;
    this.#hasWebapp = isFolder(path.join(dir, 'webapp'));
    const files = [...PROJECT_FILES.map((name) => path.join(dir, name)), ...this.#scripts()];
    this.add(files.map((file) => [file, stampOf(file)]));
  }

  /** Adds files that were imported from elsewhere. The earliest stamp of a file is the one that counts. */
  add(files: StampedFile[]): void {
    for (const [file, stamp] of files) if (!this.#stamps.has(file)) this.#stamps.set(file, stamp);
  }

  /** A file that has been changed, added or removed, if there is one. */
  findChange(): string | undefined {
    for (const [file, stamp] of this.#stamps) if (stampOf(file) !== stamp) return file;
    const webapp = path.join(this.#dir, 'webapp');
    return isFolder(webapp) === this.#hasWebapp ? this.#scripts().find((file) => !this.#stamps.has(file)) : webapp;
  }

  #scripts(): string[] {
    try {
      return listSources(path.join(this.#dir, 'src'));
    } catch {
      // A folder went away while it was being listed; the stamps of its files will tell.
      return [];
    }
  }
}
