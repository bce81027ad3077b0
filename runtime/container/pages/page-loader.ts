import type { MaybePromise } from '../../support/maybe-promise.ts';

/** The `pages` setting of an application. */
export interface PageOptions {
  /**
   * Escape `${…}` and `<%= %>` by context. Default `true`. `'report'` writes values unescaped, as JSP does, and logs
   * once each place where escaping would change one.
   */
  escape?: boolean | 'report';
  /** Files that are included at the top of every page, as paths from the document root: `['/WEB-INF/prelude.tspf']`. */
  preludes?: readonly string[];
  /** The encoding of files that declare none, and of their responses. Default `'UTF-8'`. */
  pageEncoding?: string;
  /** The default for the page directive's attribute of this name. Default `false`. */
  trimDirectiveWhitespaces?: boolean;
  /** Formatting locale when none is set or requested. Default `'en-US'`. */
  locale?: string;
  /** Formatting time zone when none is set. Default `'UTC'`. */
  timeZone?: string;
  /** The bundle that `fmt:message` and `spring:message` read when the page names none. Default `'messages'`. */
  bundle?: string;
  /** Tag libraries: a `taglib` URI, and the module behind it as a package name or a path from the application's folder. */
  taglibs?: Record<string, string>;
  /** Largest page source, in bytes. Default 8 MiB. */
  maxSourceBytes?: number;
  /** Deepest nesting of tags in a page, or within an expression. Default 256. */
  maxNesting?: number;
}

/**
 * Imports a module for a page. `specifier` is a package name, or a path from the application's folder that starts
 * with `./` or `../` and may lack its extension.
 */
export type ImportModule = (specifier: string) => Promise<object>;

/** Finds compiled pages. Paths are decoded and normalized, and start with `/` at the document root. */
export interface PageLoader {
  has(path: string): boolean;
  /** The page's class, the same one until the page changes, or `null` if there is no such page. */
  load(path: string): MaybePromise<PageClass | null>;
}

export type PageClass = new () => object;
