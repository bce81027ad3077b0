import type { AppConfig, ServletDefinition } from '../../runtime/container/config/app-config.ts';

interface Router {
  getRoutes(): { methods: string[]; path: string; conditions: string; handler: string }[];
}

/** Rows of method, path and what answers there. */
export function routesOf({ contextPath = '', servlets = [] }: AppConfig): string[][] {
  return servlets.flatMap(rowsOf).map(([method, path, handler]) => [method!, contextPath + path!, handler!]);
}

function rowsOf({ name, servlet, urlPatterns = [] }: ServletDefinition): string[][] {
  const routes = (servlet as Partial<Router>).getRoutes?.() ?? [];
  if (routes.length === 0) return urlPatterns.map((pattern) => ['*', pattern.replace(/^\/?/, '/'), `servlet ${name}`]);
  const prefixes = new Set(urlPatterns.map((pattern) => (pattern.endsWith('/*') ? pattern.slice(0, -2) : '')));
  return [...prefixes].flatMap((prefix) =>
    routes.map(({ methods, path, conditions, handler }) => [
      methods.join(',') || '*',
      prefix + path,
      `${handler} ${conditions}`.trim(),
    ]),
  );
}

export function formatRoutes(rows: string[][]): string {
  const [methods = 0, paths = 0] = [0, 1].map((column) => Math.max(...rows.map((row) => row[column]!.length)));
  return rows
    .map(([method, path, handler]) => `  ${method!.padEnd(methods)}  ${path!.padEnd(paths)}  ${handler}`)
    .join('\n');
}
