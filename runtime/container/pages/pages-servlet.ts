import { channel } from 'node:diagnostics_channel';
import { runtimeError } from '../../support/errors/index.ts';
import { pathWithinContext } from '../exchange/request-access.ts';
import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../../servlet/servlet-response.ts';
import { andThen, attempt, isThenable, type MaybePromise } from '../../support/maybe-promise.ts';
import { mapStack } from '../../support/page-stack.ts';
import type { PageClass, PageLoader } from './page-loader.ts';
import { deploymentOf } from '../hosts/context-access.ts';
import { configureServlet, HttpServlet } from '../../servlet/http-servlet.ts';

const ALLOWED = 'GET, HEAD, POST, OPTIONS';
const renderStart = channel('tspages:render:start');
const renderEnd = channel('tspages:render:end');

interface Instance {
  readonly type: PageClass;
  /** A promise while `jspInit` runs. */
  page: MaybePromise<HttpServlet>;
}

/** Serves `*.tsp` and `*.jsp`: keeps one instance of each page, and replaces it when the loader has a new class. */
export class PagesServlet extends HttpServlet {
  readonly #instances = new Map<string, Instance>();
  #loader: PageLoader | undefined;

  override service(request: HttpServletRequest, response: HttpServletResponse): void | Promise<void> {
    const path = pathWithinContext(request);
    const type = (this.#loader ??= deploymentOf(this.getServletContext()).pages).load(path);
    if (!isThenable(type)) return this.#serve(path, type, request, response);
    return type.then((loaded) => this.#serve(path, loaded, request, response));
  }

  override async destroy(): Promise<void> {
    for (const path of [...this.#instances.keys()].reverse()) await this.#retire(path);
  }

  #serve(
    path: string,
    type: PageClass | null,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): void | Promise<void> {
    const dispatcherType = request.getDispatcherType();
    if (type === null) {
      void this.#retire(path);
      if (dispatcherType === 'INCLUDE') throw runtimeError('TSP_PAGE_NOT_FOUND', path);
      return response.sendError(404);
    }
    const method = request.getMethod();
    if (dispatcherType === 'REQUEST' && method !== 'GET' && method !== 'POST' && method !== 'HEAD') {
      response.setHeader('Allow', ALLOWED);
      return method === 'OPTIONS' ? undefined : response.sendError(405);
    }
    const known = this.#instances.get(path);
    const { page } = known?.type === type ? known : this.#create(path, type);
    if (!isThenable(page)) return render(path, page, request, response);
    return page.then((ready) => render(path, ready, request, response));
  }

  #create(path: string, type: PageClass): Instance {
    const page = new type() as HttpServlet;
    configureServlet(page, this.getServletConfig());
    const retiring = this.#instances.has(path) ? this.#retire(path) : undefined;
    const instance: Instance = { type, page };
    this.#instances.set(path, instance);
    instance.page = attempt(
      () =>
        andThen(
          andThen(retiring, () => page.init()),
          () => (instance.page = page),
        ),
      (error) => {
        if (this.#instances.get(path) === instance) this.#instances.delete(path);
        mapStack(error);
        throw error;
      },
    );
    return instance;
  }

  async #retire(path: string): Promise<void> {
    const instance = this.#instances.get(path);
    this.#instances.delete(path);
    try {
      await (await instance?.page)?.destroy();
    } catch (error) {
      mapStack(error);
      this.getServletContext().getLogger().error({ err: error }, `jspDestroy of ${path} failed`);
    }
  }
}

function render(
  path: string,
  page: HttpServlet,
  request: HttpServletRequest,
  response: HttpServletResponse,
): void | Promise<void> {
  if (!renderStart.hasSubscribers && !renderEnd.hasSubscribers) return page.service(request, response);
  const event = { path, request, response };
  const startedAt = performance.now();
  const end = (error?: unknown) => renderEnd.publish({ ...event, durationMs: performance.now() - startedAt, error });
  renderStart.publish(event);
  const rendering = attempt(
    () => page.service(request, response),
    (error) => {
      end(error);
      throw error;
    },
  );
  return andThen(rendering, () => end());
}
