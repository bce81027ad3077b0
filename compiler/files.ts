import fs from 'node:fs';
import path from 'node:path';

/** The files that one compilation may read, by their path from the document root. */
export interface Files {
  fileOf(path: string): string;
  /** `null` if there is no such file. */
  read(path: string): Uint8Array | null;
  /** The names in a folder; none if it does not exist. */
  list(folder: string): string[];
}

export class DiskFiles implements Files {
  readonly #roots: readonly string[];

  /** Of several roots, the first that has a file counts. */
  constructor(documentRoot: string | readonly string[]) {
    this.#roots = [documentRoot].flat();
  }

  fileOf(webPath: string): string {
    const files = this.#roots.map((root) => path.join(root, webPath));
    return (files.length > 1 && files.find((file) => fs.existsSync(file))) || files[0]!;
  }

  read(webPath: string): Uint8Array | null {
    return unlessMissing(() => fs.readFileSync(this.fileOf(webPath)));
  }

  list(folder: string): string[] {
    return [
      ...new Set(this.#roots.flatMap((root) => unlessMissing(() => fs.readdirSync(path.join(root, folder))) ?? [])),
    ];
  }
}

const MISSING = new Set(['ENOENT', 'ENOTDIR', 'EISDIR', 'ENAMETOOLONG', 'ERR_INVALID_ARG_VALUE']);

export function unlessMissing<T>(read: () => T): T | null {
  try {
    return read();
  } catch (error) {
    if (MISSING.has((error as NodeJS.ErrnoException).code ?? '')) return null;
    throw error;
  }
}

/**
 * Resolves a reference written in the file at `from`; `null` if it leaves the document root. A package's files lie
 * outside it, with paths that start with `/../`, and may refer to each other.
 */
export function resolvePath(from: string, reference: string): string | null {
  const base = reference.startsWith('/') ? '.' : `.${path.posix.dirname(from)}`;
  const joined = path.posix.join(base, reference.replaceAll('\\', '/'));
  if (joined !== '..' && !joined.startsWith('../')) return path.posix.join('/', joined);
  return base.startsWith('./../') ? `/${joined}` : null;
}

export const isTagPath = (name: string): boolean => name.endsWith('.tag');

/** Files of which some have a text that is not on disk, as in an editor. */
export class OverlaidFiles implements Files {
  readonly #files: Files;
  readonly #texts: ReadonlyMap<string, string>;

  constructor(files: Files, texts: ReadonlyMap<string, string>) {
    this.#files = files;
    this.#texts = texts;
  }

  fileOf(webPath: string): string {
    return this.#files.fileOf(webPath);
  }

  read(webPath: string): Uint8Array | null {
    const text = this.#texts.get(webPath);
    // The mark says that this is UTF-8, whatever encoding the text declares.
    return text === undefined ? this.#files.read(webPath) : Buffer.from(text.replace(/^\ufeff?/, '\ufeff'));
  }

  list(folder: string): string[] {
    return this.#files.list(folder);
  }
}
