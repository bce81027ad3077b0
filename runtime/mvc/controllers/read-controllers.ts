import { runtimeError } from '../../support/errors/index.ts';
import { roleList } from '../../container/config/check-security.ts';
import { requireOptionsOf } from '../../support/options/options-of.ts';
import { ArgumentList } from '../arguments/argument-list.ts';
import type { Argument } from '../arguments/argument.ts';
import { Conditions, listOf, type MappingOptions } from '../mapping/conditions.ts';
import { toCorsOptions, type CorsOptions } from '../mapping/cors-options.ts';
import { CorsPolicy } from '../mapping/cors.ts';
import { PathPattern } from '../mapping/path-pattern.ts';
import type { Route } from '../mapping/route-mapping.ts';
import { HandlerMethod, type ControllerScope } from './handler-method.ts';
import { metadataOf, type ClassMetadata, type MethodMetadata } from './metadata.ts';
import { functionHandler, type RouteDefinition } from './route.ts';

/** A controller or an advice. `type` holds the decorators; a provider may have made the instance. */
export interface Decorated {
  readonly type: { readonly name: string };
  readonly instance: object;
}

/** What the advice adds to every handler. */
export function readAdvice(advice: readonly Decorated[]): ControllerScope {
  const scope: ControllerScope = { sessionAttributes: [], modelMethods: [], exceptionHandlers: [] };
  for (const decorated of advice) {
    const reader = new ClassReader(decorated, scope);
    scope.modelMethods.push(...reader.modelMethods());
    scope.exceptionHandlers.push(reader.exceptionHandlers());
  }
  return scope;
}

export function readController(controller: Decorated, advice: ControllerScope): Route[] {
  const { sessionAttributes = [] } = metadataOf(controller.type)!;
  const scope: ControllerScope = { sessionAttributes, modelMethods: [], exceptionHandlers: [] };
  const reader = new ClassReader(controller, scope);
  scope.modelMethods.push(...advice.modelMethods, ...reader.modelMethods());
  scope.exceptionHandlers.push(reader.exceptionHandlers(), ...advice.exceptionHandlers);
  return reader.routes();
}

export function readRoute(definition: RouteDefinition, index: number, advice: ControllerScope): Route[] {
  if (typeof definition?.handler !== 'function')
    throw runtimeError('TSP_DISPATCHER_OPTION', 'routes', 'takes route(…)');
  const { cors, roles, ...options } = definition.options;
  if ('roles' in definition.options) requireOptionsOf('route', roles, (value, at) => roleList(value, at.key('roles')));
  const name = definition.handler.name || `routes[${index}]`;
  const corsOptions = cors ? toCorsOptions(`cors of ${name}`, (cors as unknown) === true ? {} : cors) : undefined;
  return routesOf(functionHandler(definition.handler, advice, definition.args, name, roles), [], options, corsOptions);
}

class ClassReader {
  readonly #decorated: Decorated;
  readonly #metadata: ClassMetadata;
  readonly #methods: MethodMetadata[];
  readonly #scope: ControllerScope;

  constructor(decorated: Decorated, scope: ControllerScope) {
    this.#decorated = decorated;
    this.#metadata = metadataOf(decorated.type)!;
    this.#methods = [...this.#metadata.methods.values()];
    this.#scope = scope;
  }

  routes(): Route[] {
    const { prefixes = [], cors: classCors } = this.#metadata;
    return this.#methods.flatMap((method) =>
      method.mappings.flatMap(({ options, args }) => {
        const handler = this.#handler(method, args);
        if (method.provides)
          throw runtimeError('TSP_BAD_MAPPING', handler.name, '@ModelAttribute needs its own method');
        const cors = (classCors ?? method.cors) && { ...classCors, ...method.cors };
        return routesOf(handler, prefixes, options, cors);
      }),
    );
  }

  modelMethods(): ControllerScope['modelMethods'] {
    return this.#methods.flatMap((method) =>
      method.provides ? { name: method.provides.name, method: this.#helper(method, method.provides.args) } : [],
    );
  }

  exceptionHandlers(): Map<unknown, HandlerMethod> {
    const handlers = new Map<unknown, HandlerMethod>();
    for (const method of this.#methods) {
      for (const { errors, args } of method.handles) {
        const handler = this.#helper(method, args);
        for (const error of errors) {
          const other = handlers.get(error.prototype);
          if (other) throw runtimeError('TSP_AMBIGUOUS_EXCEPTION_HANDLER', error.name, other.name, handler.name);
          handlers.set(error.prototype, handler);
        }
      }
    }
    return handlers;
  }

  /** A method that is called for a mapped one. Access is checked only for that one. */
  #helper(method: MethodMetadata, args: readonly Argument<unknown>[]): HandlerMethod {
    const helper = this.#handler(method, args);
    if (!helper.args.needsUser) return helper;
    throw runtimeError('TSP_BAD_MAPPING', helper.name, 'only a mapped method can require a principal; use principal()');
  }

  #handler(method: MethodMetadata, args: readonly Argument<unknown>[]): HandlerMethod {
    const { type, instance } = this.#decorated;
    const name = `${type.name}.${method.name}`;
    return new HandlerMethod({
      name,
      controller: instance,
      method: method.read(instance) as () => unknown,
      args: new ArgumentList(args, name),
      returns: (method.responseBody ?? this.#metadata.responseBody) ? 'body' : 'view',
      status: method.status ?? this.#metadata.status,
      scope: this.#scope,
      roles: method.roles ?? this.#metadata.roles,
    });
  }
}

function routesOf(
  handler: HandlerMethod,
  prefixes: readonly string[],
  options: MappingOptions,
  corsOptions: CorsOptions | undefined,
): Route[] {
  const conditions = new Conditions(options, handler.name);
  const cors = corsOptions ? new CorsPolicy(corsOptions, conditions.methods, handler.name) : null;
  const orEmpty = (paths: readonly string[]) => (paths.length > 0 ? paths : ['']);
  return orEmpty(prefixes).flatMap((prefix) =>
    orEmpty(listOf(options.path)).map((path) => {
      const pattern = new PathPattern(joinPaths(prefix, path));
      const missing = handler.args.requiredPathVariables.find((name) => !pattern.variableNames.includes(name));
      if (missing !== undefined) {
        throw runtimeError('TSP_BAD_MAPPING', handler.name, `${pattern.text} has no {${missing}} for its pathVariable`);
      }
      return { pattern, conditions, cors, handler };
    }),
  );
}

function joinPaths(prefix: string, path: string): string {
  return path === '' ? prefix : `${prefix.replace(/\/$/, '')}/${path.replace(/^\//, '')}`;
}
