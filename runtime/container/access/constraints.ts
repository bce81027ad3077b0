import { decodeDispatchPath, extensionOf } from '../../http/uri.ts';
import type { SecurityConstraint, SecurityOptions } from '../config/security-options.ts';

/** A user needs one of these roles. Nobody has one of none. */
export type Requirement = readonly string[];

type ByPattern = Map<string, SecurityConstraint[]>;

const LOGIN_METHODS = ['GET', 'HEAD', 'POST'];

export function loginPathOf({ loginPage }: SecurityOptions): string | null {
  return loginPage === undefined ? null : decodeDispatchPath(loginPage.split('?')[0]!);
}

/** Jakarta's rules for constraints: the best pattern is chosen as for a servlet, and then its constraints are combined. */
export class Constraints {
  readonly #exact: ByPattern = new Map();
  readonly #prefixes: ByPattern = new Map();
  readonly #extensions: ByPattern = new Map();
  readonly #fallback: SecurityConstraint[] = [];
  readonly #welcomeFiles: readonly string[];
  /** The login page and, if it is a folder, its welcome files. */
  readonly #loginPaths: readonly string[];
  #longestPrefix = 0;

  constructor(options: SecurityOptions, welcomeFiles: readonly string[]) {
    this.#welcomeFiles = welcomeFiles;
    const login = loginPathOf(options);
    this.#loginPaths =
      login === null ? [] : [login, ...(login.endsWith('/') ? welcomeFiles.map((name) => login + name) : [])];
    for (const constraint of options.constraints ?? []) {
      for (const pattern of constraint.urlPatterns) this.#listFor(pattern).push(constraint);
    }
  }

  isLoginPage(path: string): boolean {
    return this.#loginPaths.includes(path);
  }

  /** All that a request must meet; none if it is open to all. `path` is decoded and normalized. */
  requirementsFor(path: string, method: string): Requirement[] {
    const exact = this.#exact.get(path);
    if (exact !== undefined) return combine(exact, method);
    if (this.isLoginPage(path) && LOGIN_METHODS.includes(method)) return [];
    const best = this.#byPrefix(path) ?? this.#extensions.get(extensionOf(path) ?? '') ?? this.#fallback;
    return [...combine(best, method), ...combine(this.#byOtherSpelling(path), method)];
  }

  /** For a `path` that shows the same as `plainPath`: what the patterns that spell out `plainPath` require. */
  requirementsOfAlias(path: string, plainPath: string, method: string): Requirement[] {
    if (this.#exact.has(path) || this.isLoginPage(path)) return [];
    return combine(this.#exact.get(plainPath) ?? this.#prefixes.get(plainPath), method);
  }

  #listFor(pattern: string): SecurityConstraint[] {
    if (pattern === '/') return this.#fallback;
    if (pattern.startsWith('*.')) return listIn(this.#extensions, pattern.slice(2));
    if (!pattern.endsWith('/*')) return listIn(this.#exact, pattern || '/');
    this.#longestPrefix = Math.max(this.#longestPrefix, pattern.length - 2);
    return listIn(this.#prefixes, pattern.slice(0, -2));
  }

  #byPrefix(path: string): SecurityConstraint[] | undefined {
    let end = path.length <= this.#longestPrefix ? path.length : path.lastIndexOf('/', this.#longestPrefix);
    for (; end > 0; end = path.lastIndexOf('/', end - 1)) {
      const found = this.#prefixes.get(path.slice(0, end));
      if (found !== undefined) return found;
    }
    return this.#prefixes.get('');
  }

  /** `/docs`, `/docs/` and `/docs/index.html` are often one page, so an exact pattern for the folder guards all three. */
  #byOtherSpelling(path: string): SecurityConstraint[] | undefined {
    if (this.#exact.size === 0) return undefined;
    const welcome = this.#welcomeFiles.find((name) => path.endsWith(`/${name}`));
    const bare = (welcome === undefined ? path : path.slice(0, -welcome.length)).replace(/\/$/, '');
    return this.#exact.get(`${bare}/`) ?? this.#exact.get(bare);
  }
}

function listIn(lists: ByPattern, key: string): SecurityConstraint[] {
  if (!lists.has(key)) lists.set(key, []);
  return lists.get(key)!;
}

/** "Nobody" wins over all else, then "everybody"; otherwise the roles add up. A method that none covers is refused. */
function combine(constraints: readonly SecurityConstraint[] = [], method: string): Requirement[] {
  if (constraints.length === 0) return [];
  const covering = constraints.filter(({ methods }) => methods?.includes(method) ?? true);
  if (covering.some(({ roles }) => roles?.length === 0)) return [[]];
  if (covering.some(({ roles }) => roles === undefined)) return [];
  return [covering.flatMap(({ roles }) => roles!)];
}
