import { setTimeout as sleep } from 'node:timers/promises';
import { runtimeError } from '../support/errors/index.ts';
import type { MaybePromise } from '../support/maybe-promise.ts';
import { askStore } from './stored-sessions.ts';

export type Unlock = () => void;
type TryLock = (id: string) => Promise<(() => Promise<void>) | null>;

/** Gives each session's requests their turns: in order within this process, and by asking the store across processes. */
export class SessionLocks {
  /** Those waiting, for each id that is locked. */
  readonly #queues = new Map<string, Set<() => void>>();
  readonly #seconds: number;
  readonly #tryLock: TryLock | undefined;

  constructor(timeoutSeconds: number, tryLock?: TryLock) {
    this.#seconds = timeoutSeconds;
    this.#tryLock = tryLock;
  }

  lock(id: string): MaybePromise<Unlock> {
    return this.#tryLock ? this.#lockEverywhere(id, this.#tryLock) : this.#lockHere(id);
  }

  #lockHere(id: string): MaybePromise<Unlock> {
    const unlock = () => {
      const [next] = this.#queues.get(id)!;
      if (next) next();
      else this.#queues.delete(id);
    };
    const queue = this.#queues.get(id);
    if (!queue) {
      this.#queues.set(id, new Set());
      return unlock;
    }
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        queue.delete(enter);
        reject(runtimeError('TSP_SESSION_BUSY', this.#seconds));
      }, this.#seconds * 1000);
      const enter = () => {
        clearTimeout(timer);
        queue.delete(enter);
        resolve(unlock);
      };
      queue.add(enter);
    });
  }

  async #lockEverywhere(id: string, tryLock: TryLock): Promise<Unlock> {
    const deadline = Date.now() + this.#seconds * 1000;
    const unlockHere = await this.#lockHere(id);
    try {
      for (let pause = 2; ; pause = Math.min(pause * 2, 50)) {
        const unlockStore = await askStore(() => tryLock(id));
        // A store that fails to unlock lets the lock lapse.
        if (unlockStore) return () => void askStore(unlockStore).then(unlockHere, unlockHere);
        if (Date.now() >= deadline) throw runtimeError('TSP_SESSION_BUSY', this.#seconds);
        await sleep(pause);
      }
    } catch (error) {
      unlockHere();
      throw error;
    }
  }
}
