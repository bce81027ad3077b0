import { messageOf, runtimeError, TspagesError } from '../../support/errors/index.ts';
import type { Logger } from '../../support/logger.ts';
import { isThenable } from '../../support/maybe-promise.ts';
import { metadataOf } from '../controllers/metadata.ts';
import type { InjectionKey, Provider } from './provider.ts';

type Key = InjectionKey<unknown>;

/** The components of an application or of one dispatcher. */
export interface ApplicationContext {
  /** Like `inject`, at any time. */
  get<T>(key: InjectionKey<T>): T;
}

/** What a context is given: providers, and classes that need no more than `new`. */
export type ProviderDefinition = Provider | (new () => unknown);

interface Instance {
  readonly provider: Provider;
  value: unknown;
  /** The key itself and all that went into the value, however indirectly. */
  readonly needs: Set<Key>;
  ready: boolean;
}

/** What is being created right now, outermost first. Creation is synchronous, so one stack serves all contexts. */
const creating: { context: Injector; instance: Instance }[] = [];

/**
 * The one instance of a component, or a token's value. Call it in a field, a constructor or a factory.
 *
 * @example
 * class BookController {
 *   readonly #books = inject(Books);
 * }
 */
export function inject<T>(key: InjectionKey<T>): T {
  const current = creating.at(-1);
  if (current === undefined) throw runtimeError('TSP_INJECT_OUTSIDE_CONTEXT', nameOf(key));
  return current.context.get(key);
}

export class Injector implements ApplicationContext {
  readonly #parent: Injector | null;
  readonly #providers = new Map<Key, Provider>();
  readonly #instances = new Map<Key, Instance>();
  /** In the order in which they were finished, so each comes after what it needs. */
  readonly #owned: Instance[] = [];

  /** Of two definitions for one key, the later counts. */
  constructor(parent: Injector | null, definitions: readonly ProviderDefinition[]) {
    this.#parent = parent;
    for (const definition of definitions) {
      const provider = typeof definition === 'function' ? classProvider(definition) : definition;
      if (typeof provider?.factory !== 'function') {
        throw runtimeError('TSP_DISPATCHER_OPTION', 'providers', 'takes classes and provide(key, factory)');
      }
      this.#providers.delete(provider.key);
      this.#providers.set(provider.key, provider);
    }
  }

  /** Creates everything that was listed: first the factories, in their order, so that classes can inject any of them. */
  async start(): Promise<void> {
    const providers = [...this.#providers.values()].sort((a, b) => Number('isClass' in a) - Number('isClass' in b));
    for (const { key } of providers) {
      const instance = this.#find(key);
      if (instance.ready) continue;
      try {
        instance.value = await instance.value;
      } catch (error) {
        throw failure(error, key, nameOf(key));
      }
      instance.ready = true;
      this.#owned.push(instance);
    }
  }

  get<T>(key: InjectionKey<T>): T {
    const instance = this.#find(key);
    if (!instance.ready) throw runtimeError('TSP_PROVIDER_NOT_READY', nameOf(key), chainTo(key));
    const needs = creating.at(-1)?.instance.needs;
    if (needs !== undefined) for (const need of instance.needs) needs.add(need);
    return instance.value as T;
  }

  provides(key: Key): boolean {
    return this.#providers.has(key);
  }

  /** Like `get`, for a class that was named in an option and so needs no decorator. */
  adopt<T>(type: new () => T): T {
    const isKnown = this.provides(type) || this.#parent?.provides(type) || metadataOf(type)?.role !== undefined;
    if (!isKnown) this.#providers.set(type, classProvider(type));
    return this.get(type);
  }

  /** Disposes in the reverse order of creation. One that fails is logged and does not stop the others. */
  async close(logger: Logger): Promise<void> {
    for (let instance; (instance = this.#owned.pop());) {
      const { provider, value } = instance;
      try {
        if (provider.dispose) await provider.dispose(value as never);
        // A factory may return a value that another provider made. Only that provider disposes of it.
        else if (!this.#owns(value)) await disposeOf(value);
      } catch (error) {
        logger.error({ err: error }, `Disposing of ${nameOf(provider.key)} failed`);
      }
    }
  }

  #owns(value: unknown): boolean {
    return this.#owned.some((other) => other.value === value) || (this.#parent !== null && this.#parent.#owns(value));
  }

  #find(key: Key): Instance {
    const known = this.#instances.get(key);
    if (known !== undefined) return known;
    const provider = this.#providers.get(key);
    if (provider !== undefined) return this.#keep(this.#create(provider));

    const parent = this.#parent;
    if (parent !== null && parent.#providers.has(key)) return parent.#find(key);
    if (metadataOf(key)?.role === undefined) throw runtimeError('TSP_NO_PROVIDER', nameOf(key), chainTo(key));

    // An unlisted component is shared through the root, unless something that it needs is this context's own.
    const isShared = ({ needs }: Instance) => ![...needs].some((need) => this.#providers.has(need));
    const shared = parent === null ? undefined : parent.#instances.get(key);
    if (shared !== undefined && isShared(shared)) return shared;
    const instance = this.#create(classProvider(key as new () => unknown));
    return parent !== null && isShared(instance) ? parent.#keep(instance) : this.#keep(instance);
  }

  #keep(instance: Instance): Instance {
    this.#instances.set(instance.provider.key, instance);
    if (instance.ready) this.#owned.push(instance);
    return instance;
  }

  #create(provider: Provider): Instance {
    const { key } = provider;
    if (creating.some(({ context, instance }) => context === this && instance.provider.key === key)) {
      throw runtimeError('TSP_INJECTION_CYCLE', chainTo(key));
    }
    const instance: Instance = { provider, value: undefined, needs: new Set([key]), ready: false };
    const chain = chainTo(key);
    creating.push({ context: this, instance });
    try {
      instance.value = provider.factory();
    } catch (error) {
      throw failure(error, key, chain);
    } finally {
      creating.pop();
    }
    instance.ready = 'isClass' in provider || !isThenable(instance.value);
    // Start-up may fail before anything awaits this promise; its rejection must not then count as unhandled.
    if (!instance.ready) Promise.resolve(instance.value).catch(() => {});
    return instance;
  }
}

function classProvider(type: new () => unknown): Provider & { isClass: true } {
  return { key: type, factory: () => new type(), isClass: true };
}

function disposeOf(value: unknown): unknown {
  const disposable = value as Partial<AsyncDisposable & Disposable> | null | undefined;
  return (disposable?.[Symbol.asyncDispose] ?? disposable?.[Symbol.dispose])?.call(value);
}

function nameOf(key: Key | undefined): string {
  // Modules that import each other can see a class before it is defined.
  return key === undefined ? 'undefined, which an import cycle may have left' : key.name || 'an unnamed class';
}

function chainTo(key: Key): string {
  return [...creating.map(({ instance }) => instance.provider.key), key].map(nameOf).join(' -> ');
}

function failure(error: unknown, key: Key, chain: string): Error {
  if (error instanceof TspagesError) return error;
  return runtimeError('TSP_PROVIDER_FAILED', nameOf(key), chain, messageOf(error)).causedBy(error);
}
