// Java's `forward`, `include` and `doFilter` block; ours may give a promise, which a ported servlet will not await.
// So each step of a request waits for the work that it started. A failure of that work reaches the code that awaited or
// caught it, or else fails the step: it is never lost, and never an unhandled rejection.
import { isThenable, type MaybePromise } from '../../support/maybe-promise.ts';

/** A promise that knows whether anyone has taken charge of its failure. `await` calls a subclass's `then`. */
class WatchedPromise<T> extends Promise<T> {
  isHandled = false;
  owner!: PendingWork;

  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  // oxlint-disable-next-line unicorn/no-thenable -- it is a promise
  override then<A = T, B = never>(
    onFulfilled?: ((value: T) => A | PromiseLike<A>) | null,
    onRejected?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.isHandled = true;
    const next = super.then(onFulfilled, onRejected);
    return onRejected ? next : this.owner.add(next);
  }

  override finally(cleanUp?: (() => void) | null): Promise<T> {
    return this.owner.add(super.finally(cleanUp));
  }
}

/** Work that application code has started and may forget to await: the rest of a chain, a forward, an include. */
export class PendingWork {
  #entries: Map<WatchedPromise<unknown>, PromiseLike<unknown>> | null = null;

  /** Gives the promise to hand to the application. */
  add<T>(work: PromiseLike<T>): Promise<T> {
    const watched = new WatchedPromise<T>((resolve, reject) => void work.then(resolve, reject));
    watched.owner = this;
    (this.#entries ??= new Map()).set(watched, work);
    // An event stream may include for hours, so work that went well is forgotten. A failure waits for `around`.
    void Promise.prototype.then.call(
      watched,
      () => this.#entries?.delete(watched),
      () => {},
    );
    return watched;
  }

  watch(result: MaybePromise<void>): MaybePromise<void> {
    return isThenable(result) ? this.add(result) : undefined;
  }

  /** Runs `code`, then waits for what it left running. Fails as `code` did, or else with a failure that it never saw. */
  around(code: () => unknown): MaybePromise<void> {
    let result;
    try {
      result = code();
    } catch (error) {
      if (this.#entries === null) throw error;
      // What it started must not go on to write into the error page.
      result = Promise.reject(error);
    }
    return isThenable(result) || this.#entries !== null ? this.#settle(result) : undefined;
  }

  async #settle(result: unknown): Promise<void> {
    let failure: { error: unknown } | undefined;
    try {
      await result;
    } catch (error) {
      failure = { error };
    }
    for (const [watched, work] of this.#entries ?? []) {
      try {
        await work;
      } catch (error) {
        if (!watched.isHandled) failure ??= { error };
      }
    }
    this.#entries = null;
    if (failure) throw failure.error;
  }
}
