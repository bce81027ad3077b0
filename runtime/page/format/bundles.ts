import { readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { memoize } from '../../support/bounded-cache.ts';
import { detach } from '../../support/detach.ts';
import { stampOf, type Stamp } from '../../support/file-stamp.ts';
import type { Logger } from '../../support/logger.ts';
import { bundleNamesOf } from './locales.ts';
import { Message } from './message-format.ts';
import { readProperties } from './properties-file.ts';

const FOLDERS = ['WEB-INF/i18n', 'WEB-INF/classes'];
const EXTENSION = '.properties';
/** Ends a cycle of symbolic links. */
const DEEPEST_FOLDER = 12;
const MOST_BASENAMES = 200;

type Messages = ReadonlyMap<string, string>;

interface BundleFile {
  /** From the document root. */
  readonly path: string;
  readonly stamp: Stamp;
  messages?: Messages;
}

/** The messages of one basename for one locale: the most specific file first, the one with no locale last. */
export class Bundle {
  readonly #files: readonly Messages[];
  readonly #messages = new Map<string, Message>();

  constructor(files: readonly Messages[]) {
    this.#files = files;
  }

  /** A static, so that EL does not take it for a key. */
  static messageIn(bundle: Bundle, key: string): Message | null {
    let message = bundle.#messages.get(key);
    if (message !== undefined) return message;
    const pattern = bundle.getString(key);
    if (pattern !== null) bundle.#messages.set(detach(key), (message = new Message(pattern)));
    return message ?? null;
  }

  /** The bundle as EL reads it: each key is a property too. */
  get forPages(): Bundle {
    return new Proxy(this, {
      get(bundle, name) {
        const own: unknown = name in bundle && name !== 'forPages' ? Reflect.get(bundle, name) : undefined;
        if (typeof own === 'function') return own.bind(bundle) as unknown;
        return typeof name === 'string' ? (bundle.getString(name) ?? undefined) : undefined;
      },
    });
  }

  getString(key: string): string | null {
    for (const messages of this.#files) {
      const message = messages.get(key);
      if (message !== undefined) return message;
    }
    return null;
  }

  containsKey(key: string): boolean {
    return this.getString(key) !== null;
  }

  getKeys(): string[] {
    return [...new Set(this.#files.flatMap((messages) => [...messages.keys()]))];
  }
}

/**
 * An application's `.properties` files. Names are looked up in a listing and never joined to a path, so whatever a
 * visitor asks for, nothing else is read.
 */
export class BundleFiles {
  readonly #documentRoot: string;
  readonly #logger: Logger;
  /** By name without the extension, such as `shop/messages_de`. */
  #files = new Map<string, BundleFile>();

  /** What was found for a basename, or that nothing was, for as long as the locale is in use. */
  #found = new WeakMap<object, (basename: string) => Bundle | null>();

  constructor(documentRoot: string, logger: Logger) {
    this.#documentRoot = documentRoot;
    this.#logger = logger;
    this.refresh();
  }

  /** Notices new, changed and deleted files. */
  refresh(): void {
    const files = new Map<string, BundleFile>();
    for (const folder of FOLDERS) {
      for (const file of this.#list(folder, 0)) {
        const name = file.path.slice(folder.length + 1, -EXTENSION.length);
        const known = this.#files.get(name);
        if (!files.has(name)) files.set(name, known?.path === file.path && known.stamp === file.stamp ? known : file);
      }
    }
    for (const [name, file] of Array.from(files))
      if (!files.has(inJavasSpelling(name))) files.set(inJavasSpelling(name), file);
    this.#files = files;
    this.#found = new WeakMap();
  }

  *#list(relative: string, depth: number): Generator<BundleFile> {
    const absolute = path.join(this.#documentRoot, relative);
    const stats = statSync(absolute, { throwIfNoEntry: false });
    if (stats?.isDirectory() && depth < DEEPEST_FOLDER) {
      for (const entry of readdirSync(absolute, { withFileTypes: true })) {
        if (entry.name.startsWith('.') || (entry.isFile() && !entry.name.endsWith(EXTENSION))) continue;
        yield* this.#list(`${relative}/${entry.name}`, depth + 1);
      }
    } else if (stats?.isFile() && relative.endsWith(EXTENSION)) {
      yield { path: relative, stamp: stampOf(absolute, stats) };
    }
  }

  /** The bundle for a locale if it has a file of its own; with no locale, the one with no suffix. */
  find(basename: string, locale: Intl.Locale | null): Bundle | null {
    let found = this.#found.get(locale ?? this);
    if (!found) {
      found = memoize(MOST_BASENAMES, (name) => this.#assemble(name.replaceAll('.', '/'), locale));
      this.#found.set(locale ?? this, found);
    }
    return found(basename);
  }

  #assemble(name: string, locale: Intl.Locale | null): Bundle | null {
    const own = locale ? bundleNamesOf(locale).flatMap((ending) => this.#files.get(`${name}_${ending}`) ?? []) : [];
    const root = this.#files.get(name);
    if (locale ? own.length === 0 : !root) return null;
    return new Bundle((root ? [...own, root] : own).map((file) => this.#read(file)));
  }

  #read(file: BundleFile): Messages {
    return (file.messages ??= readProperties(path.join(this.#documentRoot, file.path), file.path, this.#logger));
  }
}

/** `messages_fr-ca` in Java's spelling, `messages_fr_CA`. */
function inJavasSpelling(name: string): string {
  return name.replace(
    /_([a-z]{2,3})(?:[-_]([a-z]{4}))?(?:[-_]([a-z]{2}|\d{3}))?$/i,
    (_, language: string, script?: string, region?: string) => {
      const parts = [
        language.toLowerCase(),
        script && script[0]!.toUpperCase() + script.slice(1).toLowerCase(),
        region?.toUpperCase(),
      ];
      return `_${parts.filter(Boolean).join('_')}`;
    },
  );
}
