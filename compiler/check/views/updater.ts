import fs from 'node:fs';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { builtFile } from '../../../runtime/support/package.ts';

/** Long enough for the reload that the same change has set off to go first. */
const QUIET_MS = 300;

/** Keeps an application's `.tspages/types/` current. The work is done in another thread, so no request waits for it. */
export class ViewTypesUpdater {
  readonly #dir: string;
  #worker: Worker | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(dir: string) {
    this.#dir = dir;
  }

  /** To be called at the start, and after any change. It returns at once. */
  refresh(): void {
    // A bare folder has no controllers.
    if (!fs.existsSync(path.join(this.#dir, 'webapp'))) return;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => (this.#worker ??= this.#start()).postMessage(this.#dir), QUIET_MS).unref();
  }

  async close(): Promise<void> {
    clearTimeout(this.#timer);
    await this.#worker?.terminate();
  }

  #start(): Worker {
    const resourceLimits = { maxYoungGenerationSizeMb: 4 };
    const worker = new Worker(builtFile('compiler/check/views/updater-thread.js'), { resourceLimits });
    worker.on('exit', () => (this.#worker = undefined));
    worker.on('error', (error: Error) => console.warn(`The types of the views are out of date: ${error.message}`));
    worker.unref();
    return worker;
  }
}
