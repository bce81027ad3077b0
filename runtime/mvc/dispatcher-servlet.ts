import { FORWARD_PREFIX, INCLUDE_PREFIX } from '../servlet/attribute-names.ts';
import { ANSWERS_PREFLIGHT } from '../container/access/access-control.ts';
import { deploymentOf } from '../container/hosts/context-access.ts';
import { HttpServlet } from '../servlet/http-servlet.ts';
import { runtimeError } from '../support/errors/index.ts';
import type { HttpServletRequest } from '../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../servlet/servlet-response.ts';
import { ensuring, type MaybePromise } from '../support/maybe-promise.ts';
import { Injector, type ApplicationContext } from './context/application-context.ts';
import type { Provider } from './context/provider.ts';
import { holdRoot, releaseRoot } from './context/root-context.ts';
import { scan } from './context/scan.ts';
import { metadataOf, type Role } from './controllers/metadata.ts';
import { readAdvice, readController, readRoute, type Decorated } from './controllers/read-controllers.ts';
import { warnOfConstructors, warnOfHandlers } from './controllers/unfilled-parameters.ts';
import { DISPATCH_ATTRIBUTE, DispatchState, dispatchStateOf, exposeLocale } from './dispatch-state.ts';
import { Dispatch } from './dispatch.ts';
import { preflightMethod } from './mapping/cors.ts';
import { RouteMapping, type Route } from './mapping/route-mapping.ts';
import { checkDispatcherOptions, type DispatcherOptions } from './options.ts';
import { createStrategies, type Strategies } from './strategies/strategies.ts';

/** One path of one handler, for listing. */
export interface RouteInfo {
  /** Empty for any. */
  readonly methods: readonly string[];
  /** Within the servlet's mapping. */
  readonly path: string;
  /** Such as `'params(q) produces(text/csv)'`. */
  readonly conditions: string;
  /** Such as `BookController.show`. */
  readonly handler: string;
  /** Those of `@RolesAllowed`, if it has any. */
  readonly roles?: readonly string[];
}

interface Running {
  readonly injector: Injector;
  readonly strategies: Strategies;
  readonly routes: readonly Route[];
  /** Of the servlet's `/prefix/*` patterns. */
  readonly prefixes: readonly string[];
}

type Class = new () => object;

/**
 * Hands each request to a controller, and its result to a view. What nothing maps goes on to the static files.
 *
 * @example
 * const dispatcher = new DispatcherServlet({
 *   controllers: [BookController],
 *   viewResolvers: [new InternalResourceViewResolver({ prefix: '/WEB-INF/pages/', suffix: '.tsp' })],
 * });
 * export default defineApp({ servlets: [{ name: 'dispatcher', servlet: dispatcher, urlPatterns: ['/'] }] });
 */
export class DispatcherServlet extends HttpServlet {
  /** A fault in the mappings or the components should stop the start, not the first visitor. */
  readonly loadOnStartup = 1;
  readonly #options: DispatcherOptions;
  #running: Running | null = null;

  constructor(options: DispatcherOptions = {}) {
    super();
    checkDispatcherOptions(options);
    this.#options = options;
  }

  override async init(): Promise<void> {
    const options = this.#options;
    const context = this.getServletContext();
    const scanned = await scan(options.scan, context);
    const advice = withRole('advice', [...(options.advice ?? []), ...scanned.advice]);
    const controllers = withRole('controller', [...(options.controllers ?? []), ...scanned.controller]);

    const classes = [...advice, ...controllers].filter((entry): entry is Class => typeof entry === 'function');
    const isProvided = (type: Class) =>
      options.providers?.some((provider) => (provider as Partial<Provider>)?.key === type);
    warnOfConstructors(
      [...classes, ...scanned.component].filter((type) => !isProvided(type)),
      context.getLogger(),
    );
    const root = holdRoot(context);
    let injector: Injector | undefined;
    try {
      injector = new Injector(root, [...classes, ...(options.providers ?? [])]);
      await injector.start();
      for (const type of scanned.component) injector.get(type);

      const created = decoratedIn(injector);
      const shared = readAdvice(advice.map(created));
      const routesOf = (controller: object) => {
        const routes = readController(created(controller), shared);
        const problem = 'maps nothing. Put @GetMapping or the like on its methods.';
        if (routes.length === 0) context.getLogger().warn({}, `${typeOf(controller).name} ${problem}`);
        return routes;
      };
      const routes = [
        ...controllers.flatMap(routesOf),
        ...(options.routes ?? []).flatMap((definition, index) => readRoute(definition, index, shared)),
      ];
      warnOfHandlers(routes, context.getLogger());
      const strategies = createStrategies(options, injector, routes, shared, context.getLogger());
      this.#running = { injector, strategies, routes, prefixes: this.#prefixes() };
    } catch (error) {
      await this.#stop(injector);
      throw error;
    }
  }

  override async destroy(): Promise<void> {
    const running = this.#running;
    this.#running = null;
    if (running !== null) await this.#stop(running.injector);
  }

  override service(request: HttpServletRequest, response: HttpServletResponse): MaybePromise<void> {
    const { strategies, prefixes } = this.#started();
    const outer = request.getDispatcherType() === 'REQUEST' ? null : dispatchStateOf(request);
    const state = new DispatchState(strategies, lookupPath(request, prefixes), outer);
    const restore = outer === null && request.getDispatcherType() !== 'INCLUDE' ? null : restorer(request, outer);

    request.setAttribute(DISPATCH_ATTRIBUTE, state);
    if (strategies.choosesLocale) exposeLocale(request, strategies.localeResolver);
    const dispatch = new Dispatch(strategies, state, request, response);
    return restore === null ? dispatch.run() : ensuring(() => dispatch.run(), restore);
  }

  /** The dispatcher's own context. It also finds what the root context has. */
  getApplicationContext(): ApplicationContext {
    return this.#started().injector;
  }

  /** The routes of the controllers and of `routes`, by path. Empty until the servlet has started. */
  getRoutes(): RouteInfo[] {
    const listed = (this.#running?.routes ?? []).map(({ pattern, conditions, handler }) => ({
      methods: conditions.methods,
      path: pattern.text,
      conditions: conditions.text,
      handler: handler.name,
      ...(handler.roles && { roles: handler.roles }),
    }));
    return listed.sort((a, b) => Number(a.path > b.path) - Number(a.path < b.path));
  }

  /** @internal */
  [ANSWERS_PREFLIGHT](request: HttpServletRequest): boolean {
    if (this.#running === null || preflightMethod(request) === null) return false;
    const { strategies, prefixes } = this.#running;
    // A mapping of the application's own could take the request first.
    const [first] = strategies.handlerMappings;
    return first instanceof RouteMapping && first.hasPath(lookupPath(request, prefixes));
  }

  #started(): Running {
    if (this.#running === null) throw runtimeError('TSP_SERVLET_NOT_READY', 'DispatcherServlet');
    return this.#running;
  }

  #prefixes(): string[] {
    const { servlets = [] } = deploymentOf(this.getServletContext()).config;
    const patterns = servlets.find(({ name }) => name === this.getServletName())?.urlPatterns ?? [];
    return patterns.filter((pattern) => pattern.endsWith('/*')).map((pattern) => pattern.slice(0, -2));
  }

  async #stop(injector: Injector | undefined): Promise<void> {
    await injector?.close(this.getServletContext().getLogger());
    await releaseRoot(this.getServletContext());
  }
}

const typeOf = (entry: object) => (typeof entry === 'function' ? entry : entry.constructor);

/** Checks the entries, and drops a class that was both listed and scanned. */
function withRole(role: Role, entries: readonly object[]): object[] {
  const stranger = entries.find((entry) => metadataOf(typeOf(entry))?.role !== role);
  if (stranger !== undefined) {
    const [option, decorators] =
      role === 'advice' ? ['advice', '@ControllerAdvice()'] : ['controllers', '@Controller() or @RestController()'];
    throw runtimeError('TSP_NOT_A_CONTROLLER', typeOf(stranger)?.name ?? 'An object', option, decorators);
  }
  const seen = new Set<unknown>();
  return entries.filter((entry) => !seen.has(entry) && seen.add(typeOf(entry)));
}

function decoratedIn(injector: Injector): (entry: object) => Decorated {
  return (entry) => ({
    type: typeOf(entry),
    instance: typeof entry === 'function' ? injector.get(entry as Class) : entry,
  });
}

/** The path below the servlet's `/prefix/*`; under any other mapping, the whole path within the context. */
function lookupPath(request: HttpServletRequest, prefixes: readonly string[]): string {
  const included = request.getDispatcherType() === 'INCLUDE' ? includedPath(request, 'servlet_path') : null;
  const pathInfo = included === null ? request.getPathInfo() : includedPath(request, 'path_info');
  if (pathInfo !== null) return pathInfo;
  const servletPath = included ?? request.getServletPath();
  return servletPath === '' || prefixes.includes(servletPath) ? '/' : servletPath;
}

function includedPath(request: HttpServletRequest, part: string): string | null {
  return request.getAttribute(INCLUDE_PREFIX + part) as string | null;
}

/** After an include, the including page goes on with its own model; after a forward, the outer dispatch with its state. */
function restorer(request: HttpServletRequest, outer: DispatchState | null): () => void {
  if (request.getDispatcherType() !== 'INCLUDE') return () => request.setAttribute(DISPATCH_ATTRIBUTE, outer);
  const before = new Map(request.getAttributeNames().map((name) => [name, request.getAttribute(name)]));
  return () => {
    for (const name of new Set([...before.keys(), ...request.getAttributeNames()])) {
      if (name.startsWith(INCLUDE_PREFIX) || name.startsWith(FORWARD_PREFIX)) continue;
      if (request.getAttribute(name) !== before.get(name)) request.setAttribute(name, before.get(name));
    }
  };
}
