import type { ServletContextEvent, ServletContextListener } from '../../servlet/listeners.ts';
import type { ServletContext } from '../../servlet/servlet-context.ts';
import { runtimeError } from '../../support/errors/index.ts';
import type { OneOrMore } from '../mapping/conditions.ts';
import { Injector, type ApplicationContext, type ProviderDefinition } from './application-context.ts';
import { scan } from './scan.ts';
import { warnOfOptionsOf } from '../../support/options/options-of.ts';
import { anything, listOf, looseShape, texts } from '../../support/options/rules.ts';

/** What an application context holds besides the components that it meets. */
export interface ContextOptions {
  /** Classes, and what `provide` makes. All are created at start-up. */
  providers?: readonly ProviderDefinition[];
  /** Folders, from the application's, whose exported decorated classes count as listed. */
  scan?: OneOrMore<string>;
}

const rule = looseShape<ContextOptions>({ providers: listOf(anything), scan: texts });

const roots = new WeakMap<ServletContext, { injector: Injector; users: number }>();

/** The root context lives as long as a listener or a dispatcher holds it. */
export function holdRoot(context: ServletContext, providers: readonly ProviderDefinition[] = []): Injector {
  const root = roots.get(context) ?? { injector: new Injector(null, providers), users: 0 };
  roots.set(context, root);
  root.users++;
  return root.injector;
}

export async function releaseRoot(context: ServletContext): Promise<void> {
  const root = roots.get(context);
  if (root === undefined || --root.users > 0) return;
  roots.delete(context);
  await root.injector.close(context.getLogger());
}

/** The root context, for servlets, filters, listeners and pages. */
export function applicationContextOf(context: ServletContext): ApplicationContext {
  const root = roots.get(context);
  if (root === undefined) throw runtimeError('TSP_NO_APPLICATION_CONTEXT');
  return root.injector;
}

/** Starts the root context, which all dispatchers share, before any filter or servlet. */
export class ContextLoaderListener implements ServletContextListener {
  readonly #options: ContextOptions;
  readonly #started = new WeakSet<ServletContext>();

  constructor(options: ContextOptions = {}) {
    warnOfOptionsOf('ContextLoaderListener', options, rule);
    this.#options = options;
  }

  async contextInitialized(event: ServletContextEvent): Promise<void> {
    const context = event.getServletContext();
    if (roots.has(context)) throw runtimeError('TSP_DISPATCHER_OPTION', 'listeners', 'has two ContextLoaderListeners');
    const { component } = await scan(this.#options.scan, context);
    const injector = holdRoot(context, [...component, ...(this.#options.providers ?? [])]);
    try {
      await injector.start();
    } catch (error) {
      await releaseRoot(context);
      throw error;
    }
    this.#started.add(context);
  }

  async contextDestroyed(event: ServletContextEvent): Promise<void> {
    if (this.#started.delete(event.getServletContext())) await releaseRoot(event.getServletContext());
  }
}
