import type { ObservedAttributes } from '../exchange/attributes.ts';
import type { Exchange } from '../exchange/exchange.ts';
import type { Logger } from '../../support/logger.ts';
import { attempt, runSteps, type MaybePromise, type Steps } from '../../support/maybe-promise.ts';
import type { Listener } from '../config/app-config.ts';
import type { ServletRequestEvent } from '../../servlet/listeners.ts';
import type { ServletContext } from '../../servlet/servlet-context.ts';

const CHANGES = ['Added', 'Replaced', 'Removed'] as const;

/** Tells an application's listeners about its requests and attributes. */
export class Events {
  readonly #logger: Logger;
  readonly #ofRequests: Listener[];
  readonly #ofRequestAttributes: Listener[];
  readonly #ofContextAttributes: Listener[];

  constructor(listeners: readonly Listener[], logger: Logger) {
    this.#logger = logger;
    this.#ofRequests = listeners.filter(
      (listener) => 'requestInitialized' in listener || 'requestDestroyed' in listener,
    );
    this.#ofRequestAttributes = listeners.filter((one) => CHANGES.some((change) => `requestAttribute${change}` in one));
    this.#ofContextAttributes = listeners.filter((one) => CHANGES.some((change) => `contextAttribute${change}` in one));
  }

  watchContext(attributes: ObservedAttributes, context: ServletContext): void {
    if (this.#ofContextAttributes.length === 0) return;
    attributes.onChange = (change, name, value) => {
      const event = { getServletContext: () => context, getName: () => name, getValue: () => value };
      const method = `contextAttribute${change}` as const;
      for (const listener of this.#ofContextAttributes) void this.#report(method, () => listener[method]?.(event));
    };
  }

  watchRequest(exchange: Exchange): void {
    if (this.#ofRequestAttributes.length === 0) return;
    exchange.attributes.onChange = (change, name, value) => {
      const event = { ...requestEvent(exchange), getName: () => name, getValue: () => value };
      const method = `requestAttribute${change}` as const;
      for (const listener of this.#ofRequestAttributes) void this.#report(method, () => listener[method]?.(event));
    };
  }

  get hasRequestListeners(): boolean {
    return this.#ofRequests.length > 0;
  }

  /** Runs `work` between the request listeners. If one refuses the request, `refused` runs instead. */
  aroundRequest(
    exchange: Exchange,
    work: () => MaybePromise<void>,
    refused: (error: unknown) => MaybePromise<void>,
  ): MaybePromise<void> {
    return runSteps(this.#aroundRequest(requestEvent(exchange), work, refused));
  }

  *#aroundRequest(event: ServletRequestEvent, work: () => unknown, refused: (error: unknown) => unknown): Steps<void> {
    const told: Listener[] = [];
    try {
      for (const listener of this.#ofRequests) {
        yield listener.requestInitialized?.(event);
        told.unshift(listener);
      }
      yield work();
    } catch (error) {
      yield refused(error);
    }
    for (const listener of told) yield this.#report('requestDestroyed', () => listener.requestDestroyed?.(event));
  }

  #report(method: string, call: () => MaybePromise<void>): MaybePromise<void> {
    return attempt(call, (err) => this.#logger.error({ err }, `A listener's ${method} failed`));
  }
}

function requestEvent({ request, app }: Exchange): ServletRequestEvent {
  return { getServletRequest: () => request, getServletContext: () => app.servletContext };
}
