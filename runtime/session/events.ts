import type { Logger } from '../support/logger.ts';
import { isThenable } from '../support/maybe-promise.ts';
import type {
  HttpSession,
  HttpSessionBindingEvent,
  HttpSessionBindingListener,
  HttpSessionListener,
} from '../servlet/http-session.ts';

type AttributeEvent = 'sessionAttributeAdded' | 'sessionAttributeReplaced' | 'sessionAttributeRemoved';

/** Tells listeners. One that fails costs neither the others nor the session. */
export class SessionEvents {
  readonly #listeners: readonly HttpSessionListener[];
  readonly #logger: Logger;

  constructor(listeners: readonly HttpSessionListener[], logger: Logger) {
    this.#listeners = listeners;
    this.#logger = logger;
  }

  created(session: HttpSession): void {
    for (const listener of this.#listeners) {
      this.#call('sessionCreated', () => listener.sessionCreated?.({ getSession: () => session }));
    }
  }

  destroyed(session: HttpSession): void {
    for (const listener of this.#listeners.toReversed()) {
      this.#call('sessionDestroyed', () => listener.sessionDestroyed?.({ getSession: () => session }));
    }
  }

  idChanged(session: HttpSession, oldId: string): void {
    for (const listener of this.#listeners) {
      this.#call('sessionIdChanged', () => listener.sessionIdChanged?.({ getSession: () => session }, oldId));
    }
  }

  attribute(method: AttributeEvent, session: HttpSession, name: string, value: unknown): void {
    for (const listener of this.#listeners) {
      if (listener[method]) this.#call(method, () => listener[method]?.(bindingEvent(session, name, value)));
    }
  }

  binding(method: keyof HttpSessionBindingListener, session: HttpSession, name: string, value: unknown): void {
    const listener = value as HttpSessionBindingListener | undefined;
    if (typeof listener?.[method] !== 'function') return;
    this.#call(method, () => listener[method]?.(bindingEvent(session, name, value)));
  }

  #call(method: string, call: () => unknown): void {
    const report = (err: unknown) => this.#logger.error({ err }, `A listener failed in ${method}`);
    try {
      const result = call();
      if (isThenable(result)) result.then(undefined, report);
    } catch (error) {
      report(error);
    }
  }
}

function bindingEvent(session: HttpSession, name: string, value: unknown): HttpSessionBindingEvent {
  return { getSession: () => session, getName: () => name, getValue: () => value };
}
