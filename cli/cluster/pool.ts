// The primary process of `start --workers`. It forks the workers, replaces any that crash, and on SIGHUP
// rolls to the newest build. What must hold:
// - The old workers stop only after all the new ones have started, so a broken build costs no request.
// - The workers of a generation all run one build, which stays on disk while they do.
// - Starts and rolls never overlap, and this process never loads the application's code.
import { setTimeout as sleep } from 'node:timers/promises';
import { createLogger } from '../../runtime/support/create-logger.ts';
import { messageOf } from '../../runtime/support/errors/index.ts';
import { holdBuild } from '../../app/build/builds-in-use.ts';
import { readManifest, type Manifest } from '../../app/build/manifest.ts';
import { carryWrittenFiles } from '../../app/build/written-files.ts';
import { describeError } from '../describe-failure.ts';
import type { Address } from '../../runtime/container/config/server-options.ts';
import { count } from '../terminal.ts';
import { WorkerProcess, type LaunchOptions } from './worker-process.ts';

interface PoolOptions {
  dir: string;
  address: Address;
  workers: number;
  launch: LaunchOptions;
}

/** The workers that run one build. */
interface Generation {
  manifest: Manifest;
  workers: Set<WorkerProcess>;
  releaseBuild: () => void;
}

/** A client may be sending a request just as its idle connection is closed, so a retiring worker waits this long. */
const IDLE_GRACE_MS = 5000;
/** Shorter, because the new worker's requests wait for the sessions meanwhile. */
const SESSION_TRANSFER_GRACE_MS = 1000;
const FIRST_DELAY_MS = 100;
const LONGEST_DELAY_MS = 30_000;
/** A worker that lived this long was not crashing in a loop. */
const STEADY_MS = 10_000;

/** Keeps a number of workers serving. */
export class Pool {
  readonly #options: PoolOptions;
  readonly #alive = new Set<WorkerProcess>();
  #logger = createLogger();
  #current: Generation | undefined;
  /** Starts and rolls run one after another. */
  #queue: Promise<unknown> = Promise.resolve();
  #rollIsQueued = false;
  #stopping = false;
  /** The worker that sessions are on their way to, which must not stop before it has them. */
  #transfer: { successor: WorkerProcess; done: Promise<void> } | undefined;

  constructor(options: PoolOptions) {
    this.#options = options;
  }

  /** Says whether the workers started; if not, the reason has been printed. */
  start(): Promise<boolean> {
    return (this.#queue = this.#start());
  }

  /** Moves to the newest build, if it starts. */
  roll(): void {
    if (this.#rollIsQueued) return;
    this.#rollIsQueued = true;
    this.#queue = this.#queue.then(() => {
      this.#rollIsQueued = false;
      return this.#roll();
    });
  }

  async stop(): Promise<void> {
    this.#stopping = true;
    const transfer = this.#transfer;
    const stop = (worker: WorkerProcess) =>
      worker === transfer?.successor ? transfer.done.then(() => worker.stop()) : worker.stop();
    await Promise.all(Array.from(this.#alive, stop));
  }

  async #start(): Promise<boolean> {
    let generation;
    try {
      generation = await this.#startGeneration(false);
    } catch (error) {
      if (!this.#stopping) console.error(messageOf(error));
      return this.#stopping;
    }
    this.#makeCurrent(generation);
    const [first] = generation.workers;
    const detail = `${count(this.#options.workers, 'worker')}; primary process ${process.pid}`;
    for (const url of first!.ready!.urls) this.#logger.info({}, `Listening on ${url} (${detail})`);
    return true;
  }

  async #roll(): Promise<void> {
    const old = this.#current;
    if (!old || this.#stopping) return;
    const awaitsSessions = [...old.workers].some((worker) => worker.ready?.hasMemorySessions);
    let next;
    try {
      next = await this.#startGeneration(awaitsSessions);
    } catch (error) {
      if (this.#stopping) return;
      this.#logger.error({}, `The new build did not start, so the old workers go on. ${messageOf(error)}`);
      return;
    }
    if (this.#stopping) return;
    this.#makeCurrent(next);

    const [successor] = next.workers;
    const exportsSessions = awaitsSessions && successor!.ready!.hasMemorySessions;
    const graceMs = exportsSessions ? SESSION_TRANSFER_GRACE_MS : IDLE_GRACE_MS;
    const retiring = Array.from(old.workers, (one) => (one.ready ? one.retire(graceMs, exportsSessions) : one.stop()));
    const done = Promise.all(retiring).then(([text = '']) => {
      if (exportsSessions) successor!.send({ tspages: 'sessions', text });
    });
    if (exportsSessions) this.#transfer = { successor: successor!, done };
    await done;
    this.#transfer = undefined;
    carryWrittenFiles(this.#options.dir);
    this.#release(old);
    this.#logger.info({}, `Rolled to build ${next.manifest.id}`);
  }

  /** If any worker fails to start, the others are stopped too. */
  async #startGeneration(awaitsSessions: boolean): Promise<Generation> {
    const { dir, workers } = this.#options;
    let manifest;
    try {
      manifest = readManifest(dir);
    } catch (error) {
      throw new Error(describeError(error, dir), { cause: error });
    }
    const generation = { manifest, workers: new Set<WorkerProcess>(), releaseBuild: holdBuild(dir, manifest.id) };
    try {
      // One goes first, so that a broken build fails once.
      await this.#fork(generation, awaitsSessions).started;
      if (this.#stopping) throw new Error('Stopped');
      await Promise.all(Array.from({ length: workers - 1 }, () => this.#fork(generation, false).started));
      return generation;
    } catch (error) {
      await Promise.all(
        Array.from(generation.workers, (one) => (one.ready ? one.retire(IDLE_GRACE_MS, false) : one.stop())),
      );
      this.#release(generation);
      throw error;
    }
  }

  /** After a roll to the same build, the new generation still needs that build. */
  #release({ manifest, releaseBuild }: Generation): void {
    if (manifest.id !== this.#current?.manifest.id) releaseBuild();
  }

  #makeCurrent(generation: Generation): void {
    this.#current = generation;
    for (const worker of generation.workers) {
      this.#logger = createLogger(worker.ready!.log);
      void this.#keepAlive(generation, worker);
    }
  }

  /** A replacement runs the same build as the others, whatever has been built since. */
  async #keepAlive(generation: Generation, first: WorkerProcess): Promise<void> {
    const isWanted = () => !this.#stopping && generation === this.#current;
    for (let worker = first, delay = 0; ; worker = this.#fork(generation, false)) {
      await worker.started.catch((error: unknown) => isWanted() && this.#logger.error({}, messageOf(error)));
      const since = performance.now();
      const how = await worker.exited;
      if (!isWanted()) return;
      generation.workers.delete(worker);
      if (performance.now() - since > STEADY_MS) delay = 0;
      delay = Math.min(Math.max(delay * 2, FIRST_DELAY_MS), LONGEST_DELAY_MS);
      this.#logger.error({}, `Worker ${worker.pid} ended with ${how}; another starts in ${delay} ms`);
      await sleep(delay);
      if (!isWanted()) return;
    }
  }

  #fork({ manifest, workers: siblings }: Generation, awaitsSessions: boolean): WorkerProcess {
    const { dir, address, workers, launch } = this.#options;
    const worker = new WorkerProcess({ dir, address, manifest, workers, awaitsSessions }, launch);
    siblings.add(worker);
    this.#alive.add(worker);
    void worker.exited.then(() => this.#alive.delete(worker));
    return worker;
  }
}
