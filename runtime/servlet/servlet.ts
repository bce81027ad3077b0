import type { HttpServletRequest } from './servlet-request.ts';
import type { HttpServletResponse } from './servlet-response.ts';
import type { ServletContext } from './servlet-context.ts';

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
  init?(config: ServletConfig): void | Promise<void>;
  service(request: HttpServletRequest, response: HttpServletResponse): void | Promise<void>;
  destroy?(): void | Promise<void>;
}

export interface FilterConfig {
  getFilterName(): string;
  getServletContext(): ServletContext;
  getInitParameter(name: string): string | null;
  getInitParameterNames(): string[];
}

export interface FilterChain {
  /** Runs the remaining filters and the servlet. Await or return it. */
  doFilter(request: HttpServletRequest, response: HttpServletResponse): void | Promise<void>;
}

export interface Filter {
  init?(config: FilterConfig): void | Promise<void>;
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
