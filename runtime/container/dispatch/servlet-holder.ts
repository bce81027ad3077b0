import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../../servlet/servlet-response.ts';
import { andThen, type MaybePromise } from '../../support/maybe-promise.ts';
import type { ServletDefinition } from '../config/app-config.ts';
import { configureServlet } from '../../servlet/http-servlet.ts';
import type { Lifecycle } from '../hosts/lifecycle.ts';
import type { ServletContext } from '../../servlet/servlet-context.ts';
import type { ServletConfig, Valve } from '../../servlet/servlet.ts';

export function initParameters({ initParams = {} }: { initParams?: Readonly<Record<string, string>> }) {
  const values = new Map(Object.entries(initParams));
  return {
    getInitParameter: (name: string) => values.get(name) ?? null,
    getInitParameterNames: () => [...values.keys()],
  };
}

/** One servlet of an application, and its life: Tomcat's wrapper. */
export class ServletHolder {
  readonly name: string;
  readonly definition: ServletDefinition;
  /** Those of the server, the host, the application and the servlet. */
  readonly valves: readonly Valve[];
  readonly #config: ServletConfig;
  readonly #lifecycle: Lifecycle;
  #isReady = false;
  #starting: Promise<void> | undefined;

  constructor(definition: ServletDefinition, context: ServletContext, valves: readonly Valve[], lifecycle: Lifecycle) {
    this.name = definition.name;
    this.definition = definition;
    this.valves = [...valves, ...(definition.valves ?? [])];
    this.#lifecycle = lifecycle;
    this.#config = { getServletName: () => this.name, getServletContext: () => context, ...initParameters(definition) };
  }

  /** Below zero for a servlet that starts with its first request. */
  get loadOnStartup(): number {
    return this.definition.loadOnStartup ?? this.definition.servlet.loadOnStartup ?? -1;
  }

  service(request: HttpServletRequest, response: HttpServletResponse): MaybePromise<void> {
    const { servlet } = this.definition;
    if (this.#isReady) return servlet.service(request, response);
    return andThen(this.start(), () => servlet.service(request, response));
  }

  /** Requests that come meanwhile share one `init`. After a failure the next request tries again. */
  start(): MaybePromise<void> {
    if (this.#isReady || this.#starting) return this.#starting;
    const { servlet } = this.definition;
    configureServlet(servlet, this.#config);
    const starting = andThen(servlet.init?.(this.#config), () => {
      this.#isReady = true;
      this.#lifecycle.add(`The servlet ${this.name}`, () => servlet.destroy?.());
    });
    return (this.#starting = starting?.finally(() => (this.#starting = undefined)));
  }
}
