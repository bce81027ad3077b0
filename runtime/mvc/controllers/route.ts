import { runtimeError } from '../../support/errors/index.ts';
import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../../servlet/servlet-response.ts';
import { ArgumentList } from '../arguments/argument-list.ts';
import type { Argument, ArgumentValues } from '../arguments/argument.ts';
import { servletRequest, servletResponse } from '../arguments/simple.ts';
import type { MappingOptions } from '../mapping/conditions.ts';
import type { CorsOptions } from '../mapping/cors-options.ts';
import { HandlerMethod, type ControllerScope } from './handler-method.ts';

/** The path and conditions of a `route`. */
export interface RouteOptions extends MappingOptions {
  /** What `@CrossOrigin` takes. Default none. */
  cors?: CorsOptions;
  /** What `@RolesAllowed` takes. Default anyone. */
  roles?: readonly string[];
}

/** What `route` makes. */
export interface RouteDefinition {
  readonly options: RouteOptions;
  readonly args: readonly Argument<unknown>[];
  readonly handler: (...args: never[]) => unknown;
}

const REQUEST_AND_RESPONSE = [servletRequest(), servletResponse()];

/**
 * Maps a plain function: to `'GET /books/{id}'`, to a path alone, or to conditions.
 * Text that it returns names a view; any other value is a result, or else a body.
 *
 * @example
 * route('GET /double/{n}', [pathVariable('n', int)], (n) => ({ result: n * 2 }));
 */
export function route(
  mapping: string | RouteOptions,
  handler: (request: HttpServletRequest, response: HttpServletResponse) => unknown,
): RouteDefinition;
export function route<const A extends readonly Argument<unknown>[]>(
  mapping: string | RouteOptions,
  args: A,
  handler: NoInfer<(...args: ArgumentValues<A>) => unknown>,
): RouteDefinition;
export function route(mapping: string | RouteOptions, ...rest: unknown[]): RouteDefinition {
  const handler = rest.at(-1);
  const args = rest.length === 1 ? REQUEST_AND_RESPONSE : rest[0];
  if (typeof handler !== 'function' || !Array.isArray(args) || rest.length > 2) {
    throw runtimeError('TSP_BAD_MAPPING', JSON.stringify(mapping), 'write route(mapping, [arguments], handler)');
  }
  const [, method, path] = typeof mapping === 'string' ? /^(?:([A-Za-z]+) +)?(.*)$/s.exec(mapping)! : [];
  return { options: typeof mapping === 'string' ? { method, path } : mapping, args, handler: handler as () => unknown };
}

export function functionHandler(
  method: RouteDefinition['handler'],
  scope: ControllerScope,
  args: RouteDefinition['args'] = REQUEST_AND_RESPONSE,
  name = method.name || 'a function',
  roles?: readonly string[],
): HandlerMethod {
  return new HandlerMethod({
    name,
    controller: null,
    method: method as () => unknown,
    args: new ArgumentList(args, name),
    returns: 'either',
    status: undefined,
    scope,
    roles,
  });
}
