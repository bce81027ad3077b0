import { Constraints } from '../../runtime/container/access/constraints.ts';
import type { AppConfig, ServletDefinition } from '../../runtime/container/config/app-config.ts';
import { SIGNED_IN } from '../../runtime/servlet/principal.ts';

interface Router {
  getRoutes(): { methods: string[]; path: string; conditions: string; handler: string; roles?: readonly string[] }[];
}

type Row = [method: string, path: string, handler: string, roles?: readonly string[] | undefined];

/** Rows of method, path, what answers there and, where anything is guarded, who may ask. */
export function routesOf({ contextPath = '', servlets = [], security }: AppConfig): string[][] {
  const rows = servlets.flatMap(rowsOf);
  const constraints = security && new Constraints(security, []);
  const isGuarded = constraints !== undefined || rows.some((row) => row[3]);
  return rows.map(([method, path, handler, roles]) => {
    const audience = isGuarded ? [audienceOf(method, path, roles, constraints)] : [];
    return [method, contextPath + path, handler, ...audience];
  });
}

function audienceOf(method: string, path: string, roles: Row[3], constraints: Constraints | undefined): string {
  const describe = (one: string) => {
    const needed = [...(constraints?.requirementsFor(path, one) ?? []), ...(roles ? [roles] : [])];
    const texts = needed.map((any) => (any.includes(SIGNED_IN) ? 'signed in' : [...new Set(any)].join(' or ')));
    return texts.includes('') ? 'nobody' : [...new Set(texts)].join(' and ') || 'anyone';
  };
  const methods = method === '*' ? ['GET', 'POST'] : method.split(',');
  const audiences = methods.map(describe);
  const text =
    new Set(audiences).size === 1
      ? audiences[0]
      : methods.map((one, index) => `${one}: ${audiences[index]}`).join('; ');
  return `[${text}]`;
}

function rowsOf({ name, servlet, urlPatterns = [] }: ServletDefinition): Row[] {
  const routes = (servlet as Partial<Router>).getRoutes?.() ?? [];
  if (routes.length === 0) return urlPatterns.map((pattern) => ['*', pattern.replace(/^\/?/, '/'), `servlet ${name}`]);
  const prefixes = new Set(urlPatterns.map((pattern) => (pattern.endsWith('/*') ? pattern.slice(0, -2) : '')));
  return [...prefixes].flatMap((prefix) =>
    routes.map(({ methods, path, conditions, handler, roles }): Row => [
      methods.join(',') || '*',
      prefix + path,
      `${handler} ${conditions}`.trim(),
      roles,
    ]),
  );
}

export function formatRoutes(rows: string[][]): string {
  const [methods = 0, paths = 0] = [0, 1].map((column) => Math.max(...rows.map((row) => row[column]!.length)));
  return rows
    .map(([method, path, ...rest]) => `  ${method!.padEnd(methods)}  ${path!.padEnd(paths)}  ${rest.join('  ')}`)
    .join('\n');
}
