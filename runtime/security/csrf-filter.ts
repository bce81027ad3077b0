import type { Filter, FilterChain } from '../servlet/servlet.ts';
import { runtimeError } from '../support/errors/index.ts';
import type { HttpServletRequest } from '../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../servlet/servlet-response.ts';
import { isToken } from '../http/token.ts';
import { checkOptions } from '../support/options/check-options.ts';
import { expect, listOf, matching, shape } from '../support/options/rules.ts';
import { createToken, isTokenOf } from './csrf-token.ts';
import { withoutSessionId } from '../http/uri.ts';

/** Where `CsrfFilter` looks for the token, and which requests need none. */
export interface CsrfOptions {
  /** Default `_csrf`. */
  parameterName?: string;
  /** Default `X-CSRF-TOKEN`. */
  headerName?: string;
  /** Requests that need no token: `/exact`, `/prefix/*` or `*.extension` within the application, or a test. */
  exclude?: readonly (string | ((request: HttpServletRequest) => boolean))[];
}

/** The request attribute `_csrf`. */
export interface CsrfToken {
  /** Reading it creates the session. */
  readonly token: string;
  /** The form field that carries the token. */
  readonly parameterName: string;
  /** The header that carries the token, for scripts. */
  readonly headerName: string;
}

const PATTERN = /^(?:\/[^*]*|(?:\/[^*]*)?\/\*\*?|\*\.[^*/]+)$/;

const rule = shape<CsrfOptions>({
  parameterName: matching('a name', /./s),
  headerName: expect('a header name', isToken),
  exclude: listOf(
    expect(
      "a function, or a pattern such as '/exact', '/prefix/*' or '*.extension'",
      (item) => typeof item === 'function' || (typeof item === 'string' && PATTERN.test(item)),
    ),
  ),
});

/**
 * Refuses with 403 a request that could change something, unless it carries the token of its session.
 *
 * @example
 * defineApp({ filters: [{ name: 'csrf', filter: new CsrfFilter(), urlPatterns: ['/*'] }] });
 */
export class CsrfFilter implements Filter {
  readonly #parameterName: string;
  readonly #headerName: string;
  readonly #excluded: ((request: HttpServletRequest) => boolean)[];

  constructor(options: CsrfOptions = {}) {
    checkOptions(options, rule, (name, problem) => runtimeError('TSP_CSRF_SETTING', name, problem));
    this.#parameterName = options.parameterName ?? '_csrf';
    this.#headerName = options.headerName ?? 'X-CSRF-TOKEN';
    this.#excluded = (options.exclude ?? []).map((item) => (typeof item === 'string' ? matcher(item) : item));
  }

  doFilter(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): void | Promise<void> {
    request.setAttribute('_csrf', new LazyToken(request, this.#parameterName, this.#headerName));
    if (!this.#needsToken(request)) return chain.doFilter(request, response);

    // Without a session no token can be right, so an upload is not even read.
    const sessionId = request.getSession(false)?.getId();
    if (sessionId === undefined) return refuse(request, response, 'The session has ended, or its cookie was not sent');

    const decide = (token: string | null) => {
      if (token !== null && isTokenOf(sessionId, token)) return chain.doFilter(request, response);
      const places = `the parameter ${this.#parameterName} or the header ${this.#headerName}`;
      refuse(request, response, token ? "The CSRF token is not this session's" : `There is no CSRF token in ${places}`);
    };
    const token = request.getHeader(this.#headerName) ?? request.getParameter(this.#parameterName);
    if (token !== null || !/^multipart\/form-data\b/i.test(request.getContentType() ?? '')) return decide(token);
    return request.getParts().then(() => decide(request.getParameter(this.#parameterName)));
  }

  #needsToken(request: HttpServletRequest): boolean {
    const method = request.getMethod();
    if (method === 'GET' || method === 'HEAD' || method === 'OPTIONS') return false;
    // The error page of a refused request must not be refused in turn.
    if (request.getDispatcherType() === 'ERROR') return false;
    // Only `true` counts: the promise of an async test must not open the door.
    return !this.#excluded.some((excludes) => (excludes(request) as unknown) === true);
  }
}

class LazyToken implements CsrfToken {
  readonly parameterName: string;
  readonly headerName: string;
  readonly #request: HttpServletRequest;
  #sessionId = '';
  #token = '';

  constructor(request: HttpServletRequest, parameterName: string, headerName: string) {
    this.#request = request;
    this.parameterName = parameterName;
    this.headerName = headerName;
  }

  get token(): string {
    const sessionId = this.#request.getSession().getId();
    if (sessionId !== this.#sessionId) {
      this.#sessionId = sessionId;
      this.#token = createToken(sessionId);
    }
    return this.#token;
  }

  toJSON(): CsrfToken {
    return { token: this.token, parameterName: this.parameterName, headerName: this.headerName };
  }
}

function refuse(request: HttpServletRequest, response: HttpServletResponse, reason: string): void {
  const fields = {
    requestId: request.getRequestId(),
    method: request.getMethod(),
    path: withoutSessionId(request.getRequestURI()),
  };
  request.getServletContext().getLogger().warn(fields, `CsrfFilter refused a request. ${reason}.`);
  response.sendError(403, `${reason}. Reload the page and try again.`);
}

function matcher(pattern: string): (request: HttpServletRequest) => boolean {
  const pathOf = (request: HttpServletRequest) => request.getServletPath() + (request.getPathInfo() ?? '');
  if (pattern.startsWith('*')) return (request) => pathOf(request).endsWith(pattern.slice(1));
  if (!pattern.endsWith('*')) return (request) => pathOf(request) === pattern;
  const folder = pattern.replace(/\*+$/, '');
  return (request) => `${pathOf(request)}/`.startsWith(folder);
}
