import type { Logger } from '../../support/logger.ts';
import { endsWithin } from '../../support/within.ts';

/** What has been started, to be stopped in reverse. One that fails or hangs does not keep the rest running. */
export class Lifecycle {
  readonly #started: { name: string; stop: () => unknown }[] = [];
  readonly #logger: Logger;
  readonly #timeoutMs: number;

  constructor(logger: Logger, timeoutMs: number) {
    this.#logger = logger;
    // Even a stop that waits for no request gives each part a moment.
    this.#timeoutMs = Math.max(timeoutMs, 1000);
  }

  add(name: string, stop: () => unknown): void {
    this.#started.push({ name, stop });
  }

  async stop(): Promise<void> {
    for (let part; (part = this.#started.pop());) {
      try {
        if (!(await endsWithin(this.#timeoutMs, part.stop())))
          this.#logger.warn({}, `${part.name} did not stop in time`);
      } catch (err) {
        this.#logger.error({ err }, `${part.name} failed to stop`);
      }
    }
  }
}
