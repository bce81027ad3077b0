import { inComment, literal } from '../code.ts';

export const servletSkeleton = (
  name: string,
  className: string,
): string => `import { HttpServlet, type HttpServletRequest, type HttpServletResponse } from 'tspages';

/** Was ${inComment(className)}. Replace service with doGet, doPost and the like. */
export class ${name} extends HttpServlet {
  override async service(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    throw new Error(${literal(`The servlet ${className} is not ported yet.`)});
  }
}
`;

export const filterSkeleton = (
  name: string,
  className: string,
): string => `import type { Filter, FilterChain, HttpServletRequest, HttpServletResponse } from 'tspages';

/** Was ${inComment(className)}. It may have been a guard, so it refuses its requests until it is written. */
export class ${name} implements Filter {
  async doFilter(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Promise<void> {
    throw new Error(${literal(`The filter ${className} is not ported yet, so it refuses its requests.`)});
    // await chain.doFilter(request, response);
  }
}
`;

export const controllerSkeleton = (name: string, file: string): string => `import { Controller } from 'tspages/mvc';

/** Was ${inComment(file)}. Add its handlers. */
@Controller()
export class ${name} {}
`;

export const AUTHENTICATE = `import type { HttpServletRequest } from 'tspages';

/** Says who sent a request, such as { name: 'ada', roles: ['staff'] }. Until it is written, nobody is signed in. */
export function authenticate(request: HttpServletRequest): { name: string; roles: string[] } | null {
  return null;
}
`;
