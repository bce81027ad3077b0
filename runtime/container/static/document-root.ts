import fs from 'node:fs';
import nodePath from 'node:path';
import { isWithin, normalizePath } from '../../http/uri.ts';
import { BoundedCache } from '../../support/bounded-cache.ts';
import { isFresh, isSameFile, stampOf } from '../../support/file-stamp.ts';
import { relativePath, statsOf } from '../../support/files.ts';
import { isPagePath } from '../../support/layout.ts';
import type { PageLoader } from '../pages/page-loader.ts';
import type { Deployment } from '../config/deployment.ts';
import { mountsOf } from './folders.ts';
import { isHiddenPath, isProtectedPath, isSourceFile } from './private-files.ts';

export interface FoundFile {
  /** On disk, with symbolic links resolved. */
  readonly file: string;
  /** The same, from the document root. */
  readonly realPath: string;
  readonly stats: fs.Stats;
}

/** A folder on disk, and the path that it is served at. */
interface Mount {
  readonly path: string;
  readonly folder: string;
  realFolder?: string;
}

const NO_SUCH_FILE = new Set(['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ELOOP', 'EINVAL', 'EACCES', 'EPERM']);

/**
 * An application's files. Looking one up is synchronous: the kernel answers from its cache in microseconds, far
 * sooner than the thread pool would, and an include of a file leaves its page synchronous.
 */
export class DocumentRoot {
  readonly #root: Mount;
  /** Those of `staticFiles.folders`, the longest path first. */
  readonly #mounts: Mount[];
  readonly #isBare: boolean;
  readonly #pages: PageLoader;
  readonly #public = new BoundedCache<string, { wanted: string; found: FoundFile }>(2000);

  constructor({ documentRoot, dir, pages, config }: Deployment) {
    this.#root = { path: '', folder: documentRoot };
    this.#mounts = mountsOf(config.staticFiles?.folders ?? {}, dir);
    this.#isBare = documentRoot === dir;
    this.#pages = pages;
  }

  /** Where a path would be on disk; `null` if it leads outside. */
  fileOf(path: string): string | null {
    const normal = /[\0\\]/.test(path) || this.#root.folder === '' ? null : normalizePath(path);
    if (normal === null) return null;
    const mount = this.#mountOf(normal);
    return nodePath.join(mount.folder, normal.slice(mount.path.length));
  }

  #mountOf(normal: string): Mount {
    return this.#mounts.find((mount) => isWithin(normal, mount.path)) ?? this.#root;
  }

  /** Whether there is a page or a file. A build has no page sources, so the loader is asked about pages. */
  has(path: string): boolean {
    const normal = normalizePath(path);
    if (normal === null) return false;
    return isPagePath(normal) ? this.#pages.has(normal) : (this.find(normal)?.stats.isFile() ?? false);
  }

  /** A file or folder, unless a symbolic link has taken it outside. */
  find(path: string): FoundFile | null {
    const found = this.#resolve(path);
    return found === null || found.realPath.startsWith('/..') ? null : found;
  }

  list(path: string): string[] | null {
    const found = this.find(path);
    if (!found?.stats.isDirectory()) return null;
    const folder = normalizePath(`${path}/`)!;
    return fs.readdirSync(found.file).flatMap((name) => {
      const entry = this.find(folder + name);
      return entry === null ? [] : [folder + name + (entry.stats.isDirectory() ? '/' : '')];
    });
  }

  /** `isDirect` is for a path that the client chose. */
  isOutOfReach(path: string, isDirect: boolean): boolean {
    return isHiddenPath(path, this.#isBare) || (isDirect && isProtectedPath(path));
  }

  /** A file or folder that may be sent, checked both by the path asked for and by the one that it leads to. */
  findPublic(path: string, isDirect: boolean): FoundFile | null {
    const known = this.#public.get(path);
    // The path leads to the very file that was found public under it, unchanged, so it stays public.
    const stats = known && statsOf(known.wanted);
    if (stats && isSameFile(stats, known.found.stats)) return known.found;
    const found = this.#checkPublic(path, isDirect);
    const isLasting =
      isDirect && found?.stats.isFile() && found.realPath === path && !isFresh(stampOf(found.file, found.stats));
    if (found && isLasting) this.#public.keep(path, { wanted: this.fileOf(path)!, found });
    return found;
  }

  #checkPublic(path: string, isDirect: boolean): FoundFile | null {
    const found = this.isOutOfReach(path, isDirect) ? null : this.find(path);
    if (found === null || isSourceFile(path, found.file)) return null;
    if (found.realPath === path) return found;
    return isSourceFile(found.realPath, found.file) || this.#isAlias(path, found, isDirect) ? null : found;
  }

  /** Whether a client may ask for this page by its path. */
  isPublicPage(path: string): boolean {
    if (this.isOutOfReach(path, true)) return false;
    const source = this.#resolve(path);
    return source === null || !this.#isAlias(path, source, true);
  }

  #isAlias(path: string, { realPath }: FoundFile, isDirect: boolean): boolean {
    const asked = path.replace(/(?<=.)\/$/, '');
    if (realPath === asked) return false;
    // Where the file system ignores case, /ADMIN/report.html would slip past the filter on /admin/*.
    // macOS also ignores how accents are composed, and may store them decomposed.
    const isRespelt = realPath.normalize() !== asked && foldName(realPath) === foldName(asked);
    // So would, on Windows, a short name such as ADMINI~1, or the name of a stream.
    return isRespelt || /~\d|:/.test(asked) || this.isOutOfReach(realPath, isDirect);
  }

  #resolve(path: string): FoundFile | null {
    const wanted = this.fileOf(path);
    if (wanted === null) return null;
    try {
      const stats = fs.statSync(wanted, { throwIfNoEntry: false });
      // Windows finds report.pdf/ too, which a filter on *.pdf would not have seen.
      if (stats === undefined || (path.endsWith('/') && !stats.isDirectory())) return null;
      const file = fs.realpathSync.native(wanted);
      const mount = this.#mountOf(normalizePath(path)!);
      const relative = relativePath((mount.realFolder ??= fs.realpathSync.native(mount.folder)), file);
      // On another drive there is no relative path.
      if (nodePath.isAbsolute(relative)) return { file, realPath: '/..', stats };
      const prefix = relative.startsWith('..') ? '' : mount.path;
      return { file, realPath: relative === '' ? prefix || '/' : `${prefix}/${relative}`, stats };
    } catch (error) {
      if (NO_SUCH_FILE.has((error as NodeJS.ErrnoException).code ?? '')) return null;
      throw error;
    }
  }
}

const foldName = (path: string) => path.normalize().toUpperCase();
