import path from 'node:path';
import { messageOf } from '../../runtime/support/errors/index.ts';
import { isPagePath } from '../../runtime/support/layout.ts';
import type { MaybePromise } from '../../runtime/support/maybe-promise.ts';
import { keyOf, type Artifact, type Unit } from '../../runtime/page/artifact.ts';
import { Linker } from '../../runtime/page/linker.ts';
import type { ImportModule, PageClass, PageLoader, PageOptions } from '../../runtime/container/pages/page-loader.ts';
import { compileError, type CompileError } from '../compile-error.ts';
import { DiskFiles } from '../files.ts';
import { Workspace } from '../workspace.ts';
import { ArtifactStore } from './artifact-store.ts';
import { compileRunnable } from './compile-runnable.ts';
import { fingerprintOf } from './fingerprint.ts';
import type { Runnable } from './runnable.ts';
import { StampedFiles, readStamp } from './stamped-files.ts';

interface CompilingLoaderOptions {
  dir: string;
  documentRoot: string;
  /** Where a source is looked for that the document root lacks. */
  fallbackRoots?: readonly string[];
  /** One more extension that pages have. */
  extension?: string | undefined;
  options?: PageOptions | undefined;
  importModule: ImportModule;
  /** Keep artifacts in `dir/.tspages/pages`. Default `true`. */
  store?: boolean;
  /** `path` is from the document root. */
  onCompile?: (path: string, milliseconds: number) => void;
  onWarning?: (warning: CompileError) => void;
  /** Is told of the assets of each page and tag file as it is linked. */
  onAssets?: (paths: readonly string[]) => void;
}

/** One version of a unit: it holds for as long as none of the files that went into it has changed. */
interface Version {
  readonly files: StampedFiles;
  readonly artifact: Promise<Artifact>;
  page?: MaybePromise<PageClass>;
}

/** Compiles pages on demand. Every load checks the files, so it is right even where file events never arrive. */
export class CompilingPageLoader implements PageLoader {
  readonly #options: CompilingLoaderOptions;
  readonly #roots: readonly string[];
  readonly #files: DiskFiles;
  readonly #store: ArtifactStore;
  readonly #linker: Linker;
  readonly #versions = new Map<string, Version>();
  #canStore: boolean;

  constructor(options: CompilingLoaderOptions) {
    const { dir, documentRoot, fallbackRoots = [], importModule, store = true } = options;
    this.#options = options;
    this.#roots = [documentRoot, ...fallbackRoots];
    this.#files = new DiskFiles(this.#roots);
    this.#store = new ArtifactStore(
      path.join(dir, '.tspages', 'pages'),
      documentRoot,
      fingerprintOf(options.options ?? {}),
    );
    this.#linker = new Linker(
      (source) => this.#files.fileOf(source),
      importModule,
      () => import('../../runtime/mvc/generated-api.ts'),
    );
    this.#canStore = store;
  }

  has(pagePath: string): boolean {
    const isPage = isPagePath(pagePath) || path.extname(pagePath) === this.#options.extension;
    if (!isPage || readStamp(this.#files.fileOf(pagePath)) === '') return false;
    return this.#versions.has(pagePath) || isSpeltAsOnDisk(this.#files, pagePath);
  }

  load(pagePath: string): MaybePromise<PageClass | null> {
    const unit = { path: pagePath };
    if (!this.has(pagePath)) {
      if (this.#versions.delete(pagePath) && this.#canStore) this.#store.remove(unit);
      return null;
    }
    const version = this.#versionOf(unit);
    return (version.page ??= this.#link(unit, version));
  }

  async #link(root: Unit, version: Version): Promise<PageClass> {
    try {
      const page = await this.#linker.link(root, async (unit) => {
        const artifact = await (unit === root ? version : this.#versionOf(unit)).artifact;
        this.#options.onAssets?.(artifact.assets ?? []);
        return artifact;
      });
      return (version.page = page as PageClass);
    } catch (error) {
      version.page = undefined;
      throw error;
    }
  }

  #versionOf(unit: Unit): Version {
    let version = this.#versions.get(keyOf(unit));
    if (version === undefined || version.files.haveChanged()) {
      version = (version === undefined && this.#restore(unit)) || this.#startCompiling(unit);
      this.#versions.set(keyOf(unit), version);
    }
    return version;
  }

  #restore(unit: Unit): Version | undefined {
    const stored = this.#canStore ? this.#store.read(unit) : undefined;
    const files = stored && new StampedFiles(this.#roots, stored.stamps);
    return files?.haveChanged() === false ? { files, artifact: Promise.resolve(stored!.artifact) } : undefined;
  }

  #startCompiling(unit: Unit): Version {
    const files = new StampedFiles(this.#roots);
    const artifact = this.#compile(unit, files);
    // The cause may lie outside the files that were read, as with a package that is not installed yet.
    artifact.catch(() => this.#versions.get(keyOf(unit))?.artifact === artifact && this.#versions.delete(keyOf(unit)));
    return { files, artifact };
  }

  async #compile(unit: Unit, files: StampedFiles): Promise<Artifact> {
    const { dir, documentRoot, options, onCompile, onWarning } = this.#options;
    const startedAt = performance.now();
    const workspace = new Workspace({ ...options, dir, documentRoot }, files);
    const { source, generated, map, runnable } = await compileRunnable(unit, workspace);

    try {
      if (this.#canStore) this.#store.write(unit, generated.code, map, runnable, files.stamps);
    } catch (error) {
      this.#canStore = false;
      onWarning?.(compileError('TSP_CACHE_NOT_WRITTEN', source.span(0), messageOf(error)));
    }
    for (const warning of generated.warnings) onWarning?.(warning);
    onCompile?.(unit.path, performance.now() - startedAt);
    return artifactOf(this.#store.scriptOf(unit), runnable);
  }
}

/** Where the file system ignores case, a view named `Books/List` would work until the application is built. */
function isSpeltAsOnDisk(files: DiskFiles, pagePath: string): boolean {
  const names = path.posix.normalize(pagePath).split('/').filter(Boolean);
  return names.every((name, depth) =>
    files.list(names.slice(0, depth).join('/')).some((entry) => entry.normalize() === name.normalize()),
  );
}

function artifactOf(file: string, { script, map, ...links }: Runnable): Artifact {
  return { file, script, readMap: () => map, ...links };
}
