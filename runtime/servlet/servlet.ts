import type { HttpServletRequest } from './servlet-request.ts';
import type { HttpServletResponse } from './servlet-response.ts';
import type { ServletContext } from './servlet-context.ts';

/** What a servlet's `init` gets. */
export interface ServletConfig {
  getServletName(): string;
  getServletContext(): ServletContext;
  getInitParameter(name: string): string | null;
  getInitParameterNames(): string[];
}

/** What the container needs of a servlet. Most extend `HttpServlet`. */
export interface Servlet {
  /** The default for its definition's `loadOnStartup`. */
  readonly loadOnStartup?: number;
  /** Called once, before the first request. */
  init?(config: ServletConfig): void | Promise<void>;
  /** The response ends when this returns, or when its promise settles. */
  service(request: HttpServletRequest, response: HttpServletResponse): void | Promise<void>;
  /** Called once, after the last request. */
  destroy?(): void | Promise<void>;
}

/** What a filter's `init` gets. */
export interface FilterConfig {
  getFilterName(): string;
  getServletContext(): ServletContext;
  getInitParameter(name: string): string | null;
  getInitParameterNames(): string[];
}

/** What comes after a filter. */
export interface FilterChain {
  /** Runs the remaining filters and the servlet. Await or return it. */
  doFilter(request: HttpServletRequest, response: HttpServletResponse): void | Promise<void>;
}

/**
 * Runs before and after the servlet, for the paths that its definition names.
 *
 * @example
 * const noFraming: Filter = {
 *   doFilter(request, response, chain) {
 *     response.setHeader('X-Frame-Options', 'DENY');
 *     return chain.doFilter(request, response);
 *   },
 * };
 */
export interface Filter {
  init?(config: FilterConfig): void | Promise<void>;
  /** Call `chain.doFilter` to let the request go on, or answer it here. */
  doFilter(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): void | Promise<void>;
  destroy?(): void | Promise<void>;
}

/** Runs around every request of a server, host, application or servlet: once, outside filters and error pages. */
export interface Valve {
  init?(): void | Promise<void>;
  /** `next` runs the rest of the pipeline. Await or return it. */
  invoke(
    request: HttpServletRequest,
    response: HttpServletResponse,
    next: () => void | Promise<void>,
  ): void | Promise<void>;
  destroy?(): void | Promise<void>;
}
