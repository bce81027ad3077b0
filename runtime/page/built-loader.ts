import fs from 'node:fs';
import path from 'node:path';
import type { MaybePromise } from '../support/maybe-promise.ts';
import { keyOf, type Artifact, type Links, type Unit } from './artifact.ts';
import { Linker, type ImportGeneratedApi } from './linker.ts';
import type { ImportModule, PageClass, PageLoader } from '../container/pages/page-loader.ts';

export const PAGES_MANIFEST = 'pages.json';

export interface PagesManifest {
  /** Where the sources lie, from the manifest's folder, so that it holds when the application moves. */
  readonly documentRoot: string;
  /** `file` is the script, from the manifest's folder; its map lies beside it. */
  readonly units: readonly (Unit & Links & { readonly file: string })[];
}

/** Serves the pages of a build. Each is read when it is first asked for. */
export class BuiltPageLoader implements PageLoader {
  readonly #folder: string;
  readonly #units: Map<string, PagesManifest['units'][number]>;
  readonly #linker: Linker;
  readonly #artifacts = new Map<string, Artifact>();
  readonly #pages = new Map<string, PageClass>();

  constructor(folder: string, importModule: ImportModule, importGeneratedApi: ImportGeneratedApi) {
    const manifest = JSON.parse(fs.readFileSync(path.join(folder, PAGES_MANIFEST), 'utf8')) as PagesManifest;
    this.#folder = folder;
    this.#units = new Map(manifest.units.map((unit) => [keyOf(unit), unit]));
    // macOS may store a name with its accents decomposed, and browsers ask for them composed.
    for (const unit of manifest.units)
      if (!this.#units.has(keyOf(unit).normalize())) this.#units.set(keyOf(unit).normalize(), unit);
    const documentRoot = path.resolve(folder, manifest.documentRoot);
    this.#linker = new Linker((source) => path.join(documentRoot, source), importModule, importGeneratedApi);
  }

  has(pagePath: string): boolean {
    return this.#units.has(pagePath) && this.#units.get(pagePath)!.context === undefined;
  }

  load(pagePath: string): MaybePromise<PageClass | null> {
    return this.#pages.get(pagePath) ?? (this.has(pagePath) ? this.#link(pagePath) : null);
  }

  async #link(pagePath: string): Promise<PageClass> {
    const page = (await this.#linker.link({ path: pagePath }, (unit) => this.#read(keyOf(unit)))) as PageClass;
    this.#pages.set(pagePath, page);
    return page;
  }

  #read(key: string): Artifact {
    let artifact = this.#artifacts.get(key);
    if (artifact === undefined) {
      const { modules, tags, file: name } = this.#units.get(key)!;
      const file = path.join(this.#folder, name);
      // The map is read now too, because a later build may have replaced the folder by the time of an error.
      const map = fs.readFileSync(`${file}.map`);
      artifact = { modules, tags, file, script: fs.readFileSync(file, 'utf8'), readMap: () => map.toString() };
      this.#artifacts.set(key, artifact);
    }
    return artifact;
  }
}
