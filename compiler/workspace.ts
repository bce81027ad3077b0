import type { PageOptions } from '../runtime/container/pages/page-loader.ts';
import { requireCharset, type Charset } from '../runtime/http/charset.ts';
import { DiskFiles, type Files } from './files.ts';

export interface WorkspaceOptions extends PageOptions {
  /** The application's folder, from which the paths in `taglibs` start. */
  dir: string;
  /** Where includes and tag files are found. */
  documentRoot: string;
}

/** The settings that change what a page compiles to. */
export const COMPILER_OPTIONS = [
  'escape',
  'preludes',
  'pageEncoding',
  'trimDirectiveWhitespaces',
  'taglibs',
  'maxSourceBytes',
  'maxNesting',
] as const satisfies (keyof PageOptions)[];

/** The options with their defaults. It remembers the tag files that it has seen, so it lasts only while none changes. */
export class Workspace {
  readonly dir: string;
  readonly documentRoot: string;
  readonly files: Files;
  readonly escape: boolean | 'report';
  readonly preludes: readonly string[];
  readonly pageEncoding: Charset;
  readonly trimDirectiveWhitespaces: boolean;
  readonly taglibs: ReadonlyMap<string, string>;
  readonly maxSourceBytes: number;
  readonly maxNesting: number;
  /** The paths that some page includes by directive. */
  readonly included = new Set<string>();
  readonly #known = new Map<string, unknown>();

  constructor(options: WorkspaceOptions, files: Files = new DiskFiles(options.documentRoot)) {
    this.dir = options.dir;
    this.documentRoot = options.documentRoot;
    this.files = files;
    this.escape = options.escape ?? true;
    this.preludes = options.preludes ?? [];
    this.pageEncoding = requireCharset(options.pageEncoding ?? 'UTF-8');
    this.trimDirectiveWhitespaces = options.trimDirectiveWhitespaces ?? false;
    this.taglibs = new Map(Object.entries(options.taglibs ?? {}));
    this.maxSourceBytes = options.maxSourceBytes ?? 8 * 1024 * 1024;
    this.maxNesting = options.maxNesting ?? 256;
  }

  once<T>(key: string, compute: () => T): T {
    if (!this.#known.has(key)) this.#known.set(key, compute());
    return this.#known.get(key) as T;
  }
}
