import { sentence, type Catalogue } from './entry.ts';

export const containerErrors = {
  TSP_SERVLET_NOT_READY: {
    message: (name: string) => `${name} has no configuration yet. Read it in init() or later, not in the constructor.`,
  },
  TSP_BAD_SETTING: {
    message: (setting: string, problem: string) => sentence(`The setting ${setting} ${problem}`),
  },
  TSP_BAD_OPTION: {
    message: (owner: string, option: string, problem: string) => sentence(`${owner}: ${option} ${problem}`),
  },
  TSP_PATH_CLIMBS: {
    status: 404,
    message: (path: string) =>
      `The path ${JSON.stringify(path)} climbs out of its folder with "..", which may have come from a visitor. If that is meant, write the path without it.`,
  },
  TSP_ALREADY_DEPLOYED: {
    message: (place: string) =>
      `An application is already deployed at ${place}. Reload it, or give this one another contextPath, host or version.`,
  },
  TSP_NOT_DEPLOYED: { message: (place: string) => `The application at ${place} has been undeployed.` },
  TSP_APP_UNAVAILABLE: {
    status: 503,
    message: (place: string) => `The application at ${place} failed to start. Reload it.`,
  },
  TSP_SERVER_CLOSED: { status: 503, message: () => 'The server has been closed. Create a new one.' },
  TSP_BAD_DISPATCH_PATH: {
    message: (path: string) =>
      `A path given to the servlet context must start with /, and ${JSON.stringify(path)} does not. For a relative path, ask the request.`,
  },
  TSP_DISPATCH_TOO_DEEP: {
    message: (limit: number, chain: string) =>
      `Forwards and includes are nested more than ${limit} deep (limits.maxDispatchDepth): ${chain}`,
  },
  TSP_INCLUDE_NOT_FOUND: {
    message: (path: string) =>
      `Cannot include ${path}: there is no such file, or it is source, which is never sent. Include a page fragment with <%@ include file="…" %>.`,
  },
  TSP_BAD_PRINCIPAL: {
    message: (what: string) =>
      `security.authenticate gave ${what}. Return { name, roles } for a user, and null for a visitor.`,
  },
  TSP_INCLUDE_FORBIDDEN: {
    status: 403,
    message: (path: string) =>
      `The page includes ${path}, which this user may not see. Test the role before the include.`,
  },
  TSP_MIDDLEWARE_WRAPS_BODY: {
    message: () =>
      'This middleware replaces res.write, but pages do not write through it. Use server.compression, or a filter with a response wrapper.',
  },
  TSP_MIDDLEWARE_REFUSED: { message: (reason: string) => `Middleware refused the request: ${reason}` },
  TSP_NOT_A_RESPONSE: { message: (what: string) => `A fetch handler must return a Response, but gave ${what}.` },
  TSP_ERROR_PAGE_MISSING: { message: (location: string) => `There is nothing at ${location}. Check errorPages.` },
  TSP_NOTHING_THROWN: { message: (value: string) => `The application threw or rejected with ${value}.` },
} satisfies Catalogue;
