import { extensionOf } from '../../http/uri.ts';
import type { HttpServletMapping } from '../../servlet/servlet-request.ts';
import type { ServletHolder } from './servlet-holder.ts';

/** A path within an application, and the servlet that takes it. */
export interface Mapping {
  readonly servlet: ServletHolder;
  readonly match: ReturnType<HttpServletMapping['getMappingMatch']>;
  /** `servletPath` and `pathInfo` together. */
  readonly path: string;
  readonly servletPath: string;
  readonly pathInfo: string | null;
}

interface MapperParts {
  /** A later servlet takes a pattern from an earlier one. */
  servlets: Iterable<ServletHolder>;
  files: ServletHolder;
  pages: ServletHolder;
  welcomeFiles: readonly string[];
  exists(path: string): boolean;
}

function whole(servlet: ServletHolder, match: Mapping['match'], path: string): Mapping {
  return { servlet, match, path, servletPath: path, pathInfo: null };
}

/** Jakarta's mapping rules: exact, longest prefix, extension, welcome file, default. */
export class Mapper {
  readonly #parts: MapperParts;
  readonly #exact = new Map<string, Mapping>();
  readonly #prefixes = new Map<string, ServletHolder>();
  readonly #extensions = new Map<string, ServletHolder>();
  #longestPrefix = -1;
  #fallback: ServletHolder;

  constructor(parts: MapperParts) {
    this.#parts = parts;
    this.#fallback = parts.files;
    for (const servlet of parts.servlets) {
      for (const pattern of servlet.definition.urlPatterns ?? []) this.#add(pattern, servlet);
    }
  }

  map(path: string): Mapping {
    const mapping = this.#exact.get(path) ?? this.#byPrefix(path) ?? this.#byExtension(path);
    if (mapping !== null) return mapping;
    // An application's own default servlet comes before welcome files; it can pass the request on to them.
    return this.#fallback === this.#parts.files ? this.mapToFiles(path, null) : whole(this.#fallback, 'DEFAULT', path);
  }

  /** For a path that no servlet wants, or that `declined` has passed on. */
  mapToFiles(path: string, declined: ServletHolder | null): Mapping {
    return (path.endsWith('/') ? this.#welcome(path, declined) : null) ?? whole(this.#parts.files, 'DEFAULT', path);
  }

  #add(pattern: string, servlet: ServletHolder): void {
    if (pattern === '/') {
      this.#fallback = servlet;
    } else if (pattern === '') {
      this.#exact.set('/', { servlet, match: 'CONTEXT_ROOT', path: '/', servletPath: '', pathInfo: '/' });
    } else if (pattern.startsWith('*.')) {
      this.#extensions.set(pattern.slice(2), servlet);
    } else if (pattern.endsWith('/*')) {
      this.#prefixes.set(pattern.slice(0, -2), servlet);
      this.#longestPrefix = Math.max(this.#longestPrefix, pattern.length - 2);
    } else {
      this.#exact.set(pattern, whole(servlet, 'EXACT', pattern));
    }
  }

  #byPrefix(path: string): Mapping | null {
    const longest = this.#longestPrefix;
    if (longest < 0) return null;
    let end = path.length <= longest ? path.length : path.lastIndexOf('/', longest);
    for (; end >= 0; end = end === 0 ? -1 : path.lastIndexOf('/', end - 1)) {
      const servletPath = path.slice(0, end);
      const servlet = this.#prefixes.get(servletPath);
      if (servlet !== undefined)
        return { servlet, match: 'PATH', path, servletPath, pathInfo: path.slice(end) || null };
    }
    return null;
  }

  #byExtension(path: string): Mapping | null {
    const extension = extensionOf(path);
    const servlet = extension === null ? undefined : this.#extensions.get(extension);
    return servlet === undefined ? null : whole(servlet, 'EXTENSION', path);
  }

  #welcome(folder: string, declined: ServletHolder | null): Mapping | null {
    const { welcomeFiles, files, pages } = this.#parts;
    const paths = welcomeFiles.map((name) => folder + name);
    const usable = (mapping: Mapping | null) => (mapping?.servlet === declined ? null : mapping);
    for (const path of paths) {
      const mapping = usable(this.#exact.get(path) ?? this.#byPrefix(path));
      if (mapping !== null) return mapping;
      if (this.#parts.exists(path)) return usable(this.#byExtension(path)) ?? whole(files, 'DEFAULT', path);
    }
    // A servlet for `*.do` needs no file behind `index.do`; a page does.
    return paths.map((path) => usable(this.#byExtension(path))).find((m) => m !== null && m.servlet !== pages) ?? null;
  }
}
