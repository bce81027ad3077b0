import fs from 'node:fs';
import path from 'node:path';
import { threadId } from 'node:worker_threads';
import { rename } from '../../runtime/support/rename.ts';
import { mtimeOf, type Stamp, type StampedFile } from '../../runtime/support/file-stamp.ts';
import { relativePath } from '../../runtime/support/files.ts';
import type { Artifact, Links, Unit } from '../../runtime/page/artifact.ts';
import type { SourceMap } from '../generate/source-map.ts';
import { artifactName } from './artifact-name.ts';
import type { Runnable } from './runnable.ts';

/** The last line of a stored script. */
interface StoredRecord extends Links {
  /** Stands for the compiler and its options. */
  readonly fingerprint: string;
  readonly stamps: StampedFile[];
}

const RECORD_MARK = '\n// tspages ';

/** The compiled pages on disk: for each a readable class, the script that runs, and their source maps. */
export class ArtifactStore {
  readonly #folder: string;
  readonly #documentRoot: string;
  readonly #fingerprint: string;

  constructor(folder: string, documentRoot: string, fingerprint: string) {
    this.#folder = folder;
    this.#documentRoot = documentRoot;
    this.#fingerprint = fingerprint;
  }

  scriptOf(unit: Unit): string {
    return `${this.#baseOf(unit)}.js`;
  }

  /** What an earlier run left, if it is whole, from this compiler, and still carries its source's mtime. */
  read(unit: Unit): { artifact: Artifact; stamps: StampedFile[] } | undefined {
    const base = this.#baseOf(unit);
    try {
      const text = fs.readFileSync(`${base}.js`, 'utf8');
      const end = text.lastIndexOf(RECORD_MARK);
      const { fingerprint, stamps, modules, tags, assets } = JSON.parse(
        text.slice(end + RECORD_MARK.length),
      ) as StoredRecord;
      const mtime = mtimeOf(new Map(stamps).get(unit.path)!);
      // utimes loses the nanoseconds.
      const isStamped = (extension: string) => Math.abs(fs.statSync(base + extension).mtimeMs - mtime) < 0.01;
      if (fingerprint !== this.#fingerprint || !isStamped('.js') || !isStamped('.ts')) return undefined;
      const map = fs.readFileSync(`${base}.js.map`);
      return {
        artifact: {
          file: `${base}.js`,
          script: text.slice(0, end),
          readMap: () => map.toString(),
          modules,
          tags,
          assets,
        },
        stamps,
      };
    } catch {
      // Missing or damaged: it is only a cache.
      return undefined;
    }
  }

  write(unit: Unit, code: string, map: SourceMap, runnable: Runnable, stamps: Map<string, Stamp>): void {
    const base = this.#baseOf(unit);
    const { script, modules, tags, assets } = runnable;
    const record: StoredRecord = { fingerprint: this.#fingerprint, stamps: [...stamps], modules, tags, assets };
    const sourceRoot = `${relativePath(path.dirname(base), this.#documentRoot)}/`;
    // The script goes last, because reading takes its record to mean that the others are complete.
    const contents = {
      '.ts': `${code}//# sourceMappingURL=${encodeURIComponent(path.basename(base))}.ts.map\n`,
      '.ts.map': JSON.stringify({ ...map, sourceRoot }),
      '.js.map': runnable.map,
      '.js': script + RECORD_MARK + JSON.stringify(record),
    };
    const seconds = String(mtimeOf(stamps.get(unit.path)!) / 1000);
    const temporary = path.join(path.dirname(base), `.${process.pid}-${threadId}.tmp`);
    fs.mkdirSync(path.dirname(base), { recursive: true });
    for (const [extension, content] of Object.entries(contents)) {
      fs.writeFileSync(temporary, content);
      fs.utimesSync(temporary, seconds, seconds);
      rename(temporary, base + extension);
    }
  }

  remove(unit: Unit): void {
    for (const extension of ['.js', '.js.map', '.ts', '.ts.map'])
      fs.rmSync(this.#baseOf(unit) + extension, { force: true });
  }

  #baseOf(unit: Unit): string {
    return path.join(this.#folder, artifactName(unit));
  }
}
