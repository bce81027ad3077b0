import { runtimeError } from '../../support/errors/index.ts';
import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../../servlet/servlet-response.ts';
import type { HandlerMapping, HandlerMatch } from '../strategies/handler-mapping.ts';
import { formatType, type Conditions } from './conditions.ts';
import { preflightMethod, type CorsPolicy } from './cors.ts';
import { splitPath, type PathPattern } from './path-pattern.ts';
import { PathTree } from './path-tree.ts';

/** One path of one handler. */
export interface Route {
  readonly pattern: PathPattern;
  readonly conditions: Conditions;
  readonly cors: CorsPolicy | null;
  readonly handler: { readonly name: string; readonly roles?: readonly string[] | undefined };
}

const USUAL_METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE'];

/** The default handler mapping: the route that fits a request best, or the reason why none does. */
export class RouteMapping implements HandlerMapping {
  readonly #literals = new Map<string, Route[]>();
  readonly #tree = new PathTree<Route>();

  constructor(routes: readonly Route[]) {
    refuseAmbiguous(routes);
    for (const route of routes) {
      const { text, isLiteral } = route.pattern;
      if (isLiteral) this.#literals.set(text, [...(this.#literals.get(text) ?? []), route]);
      this.#tree.add(route.pattern, route);
    }
  }

  hasPath(path: string): boolean {
    return this.#tree.find(splitPath(path)).length > 0;
  }

  getHandler(request: HttpServletRequest, response: HttpServletResponse, path: string): HandlerMatch | null {
    const method = request.getMethod();
    const asked = method === 'OPTIONS' ? preflightMethod(request) : null;
    if (asked !== null) return preflight(this.#tree.find(splitPath(path)), request, asked);

    // No pattern is more specific than the path itself.
    const literals = this.#literals.get(path);
    const literal = literals && bestOf(literals, request, method);
    if (literal) return toMatch(literal, undefined, request, response);

    const parts = splitPath(path);
    const candidates = this.#tree.find(parts);
    if (candidates.length === 0) return null;
    const route = bestOf(candidates, request, method);
    if (route === null) return explainMismatch(candidates, request, response);
    return toMatch(route, route.pattern.variablesIn(parts), request, response);
  }
}

function toMatch(
  { handler, conditions, cors }: Route,
  pathVariables: Map<string, string> | undefined,
  request: HttpServletRequest,
  response: HttpServletResponse,
): HandlerMatch {
  cors?.admit(request, response);
  return { handler, pathVariables, produces: conditions.producedType(request)?.text };
}

function bestOf(routes: readonly Route[], request: HttpServletRequest, method: string): Route | null {
  let best: Route | null = null;
  let rival: Route | null = null;
  for (const route of routes) {
    if (!route.conditions.matches(request, method)) continue;
    const order: number =
      best === null
        ? -1
        : route.pattern.compareTo(best.pattern) || route.conditions.compareTo(best.conditions, request, method);
    if (order < 0) {
      best = route;
      rival = null;
    } else if (order === 0 && route.handler !== best?.handler) rival = route;
  }
  if (best && rival) throw runtimeError('TSP_AMBIGUOUS_MAPPING', 'this request', best.handler.name, rival.handler.name);
  return best;
}

/** A preflight has neither the headers nor the body of the request that it announces, so only path and method count. */
function preflight(candidates: readonly Route[], request: HttpServletRequest, method: string): HandlerMatch | null {
  if (candidates.length === 0) return null;
  const [route] = candidates
    .filter(({ conditions }) => conditions.takesMethod(method, request) && conditions.takesParams(request))
    .sort((a, b) => a.pattern.compareTo(b.pattern) || Number(a.cors === null) - Number(b.cors === null));
  const cors = route?.cors;
  if (!cors) throw runtimeError('TSP_CORS_REFUSED', `${method} on this path`);
  const handler = (_: HttpServletRequest, response: HttpServletResponse) =>
    cors.answerPreflight(request, response, method);
  return { handler, intercepted: false };
}

/** Refuses in Spring's order: 405, 415, 406, 400. Unmet `headers` are as if the path were not mapped. */
function explainMismatch(
  routes: readonly Route[],
  request: HttpServletRequest,
  response: HttpServletResponse,
): HandlerMatch | null {
  const method = request.getMethod();
  const all = routes.map((route) => route.conditions);
  const distinct = (texts: string[], separator = ', ') => [...new Set(texts)].join(separator);

  const byMethod = all.filter((conditions) => conditions.takesMethod(method, request));
  if (byMethod.length === 0) {
    const methods = all.flatMap((conditions) => (conditions.methods.length > 0 ? conditions.methods : USUAL_METHODS));
    if (method === 'OPTIONS') {
      const allow = distinct([...methods.flatMap((name) => (name === 'GET' ? [name, 'HEAD'] : name)), 'OPTIONS']);
      return { handler: () => response.setHeader('Allow', allow) };
    }
    response.setHeader('Allow', distinct(methods));
    const hasOverride = method === 'POST' && request.getParameter('_method') !== null;
    throw runtimeError('TSP_METHOD_NOT_ALLOWED', method, distinct(methods), hasOverride);
  }

  const byBody = byMethod.filter((conditions) => conditions.takesBody(request));
  if (byBody.length === 0) {
    const types = byMethod.flatMap((conditions) => conditions.consumes.map(formatType));
    const accepted = types.filter((type) => !type.startsWith('!'));
    if (accepted.length > 0) response.setHeader('Accept', distinct(accepted));
    throw runtimeError('TSP_MEDIA_TYPE_NOT_SUPPORTED', distinct(types, ' or '));
  }

  const acceptable = byBody.filter((conditions) => conditions.isAcceptable(request));
  if (acceptable.length === 0) {
    throw runtimeError('TSP_NOT_ACCEPTABLE', distinct(byBody.flatMap(({ produces }) => produces.map(formatType))));
  }

  if (acceptable.some((conditions) => conditions.takesParams(request))) return null;
  const wanted = acceptable.map((conditions) => conditions.paramsText);
  throw runtimeError('TSP_PARAMS_NOT_MET', distinct(wanted, '; or '));
}

function refuseAmbiguous(routes: readonly Route[]): void {
  const seen = new Map<string, Route>();
  for (const route of routes) {
    const { pattern, conditions, handler } = route;
    for (const method of conditions.methods.length > 0 ? conditions.methods : ['']) {
      const key = `${method} ${pattern.shape} ${conditions.text}`;
      const other = seen.get(key)?.handler;
      if (other !== undefined && other !== handler) {
        const what = `${method} ${pattern.text} ${conditions.text}`.trim();
        throw runtimeError('TSP_AMBIGUOUS_MAPPING', what, other.name, handler.name);
      }
      seen.set(key, route);
    }
  }
}
