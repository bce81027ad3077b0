import { runtimeError } from '../../runtime/support/errors/index.ts';
import { within } from '../../runtime/support/within.ts';
import { describeError } from '../describe-failure.ts';
import { failureOf } from '../failure.ts';
import { AppProcess } from './app-process.ts';
import type { Failed, Handover, Started } from './messages.ts';
import { SourceStamps } from './source-stamps.ts';

/** How long a reload waits for running requests, and then for the old application to be destroyed. */
const GRACE_MS = 2000;
/** How long a slower request may go on in the old process, beside the new one. */
const LINGER_MS = 60_000;
/** A process that does not answer for this long is taken to be in an endless loop. */
const UNRESPONSIVE_MS = 5000;
const HURRY_MS = 1000;

export type Generation = (Started & { process: AppProcess }) | Failed;

interface Events {
  /** `change` is the file that caused the start, if one did. Requests are held until this settles. */
  started(generation: Generation, change: string | undefined, startedAt: number): Promise<void>;
  /** The application has read a file that may lie outside the watched folders. */
  read(file: string): void;
}

/** Keeps one process running the application's current code, and holds requests while it is replaced. */
export class Reloader {
  readonly #options: { dir: string; inspect: boolean };
  readonly #events: Events;
  readonly #processes = new Set<AppProcess>();
  #spare = this.#spawn();
  #current: Generation | undefined;
  #stamps: SourceStamps | undefined;
  #sessions: Handover | null = null;
  #reload: Promise<void> | null = null;
  #isClosed = false;

  constructor(options: { dir: string; inspect: boolean }, events: Events) {
    this.#options = options;
    this.#events = events;
    // A process that is caught in a loop would not notice that the supervisor has gone.
    process.once('exit', () => this.#processes.forEach((each) => each.kill()));
  }

  /**
   * Calls `use` once the code as it is now on disk is running, or has failed to start. Every request makes this check,
   * so none depends on a file event having arrived.
   */
  async whenCurrent(use: (generation: Generation) => void): Promise<void> {
    // Bounded, for code that rewrites its own sources at every start.
    for (let round = 0; round < 5 || this.#reload; round++) {
      if (!this.#reload) {
        const change = this.#stamps?.findChange();
        const isGone = !this.#current || (this.#current.type === 'started' && this.#current.process.hasExited);
        if (this.#isClosed || (!change && !isGone)) break;
        this.#reload = this.#replace(change).finally(() => (this.#reload = null));
      }
      await this.#reload;
    }
    if (this.#current) use(this.#current);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    this.#spare.kill();
    await Promise.all(Array.from(this.#processes, (each) => within(GRACE_MS, each.drain()).then(() => each.stop())));
  }

  async #replace(change: string | undefined): Promise<void> {
    const startedAt = performance.now();
    if (this.#current?.type === 'started') await this.#retire(this.#current.process);
    if (this.#isClosed) return;
    const process = this.#spare.hasExited ? this.#spawn() : this.#spare;
    // The next spare would compete with this start, so it waits, unless saves come faster than spares can load.
    const isHurried = this.#current !== undefined && startedAt - process.spawnedAt < HURRY_MS;
    if (isHurried) this.#spare = this.#spawn();
    const generation = await this.#start(process);
    if (this.#isClosed) return;
    if (!isHurried) this.#spare = this.#spawn();
    this.#current = generation;
    if (generation) await this.#events.started(generation, change, startedAt);
  }

  /** The old application goes first, so that the new one finds its ports, files and locks free. */
  async #retire(old: AppProcess): Promise<void> {
    const drained = old.drain().then(() => true);
    const isIdle = await within(GRACE_MS, drained);
    this.#sessions = (await within(UNRESPONSIVE_MS, old.exportSessions())) ?? null;
    if (!this.#sessions) old.kill();
    else if (isIdle) await within(GRACE_MS, old.stop());
    else void within(LINGER_MS, drained).then(() => old.stop());
  }

  /** `undefined` if the attempt was given up for newer code. */
  async #start(process: AppProcess): Promise<Generation | undefined> {
    const stamps = (this.#stamps = new SourceStamps(this.#options.dir));
    let isGivenUp = false;
    // Code that never finishes starting must not stand in the way of its own repair.
    const watchdog = setInterval(() => (isGivenUp ||= !!stamps.findChange()) && process.kill(), GRACE_MS);
    const report = await process.start({ ...this.#options, sessions: this.#sessions }, (files) => {
      stamps.add(files);
      for (const [file, stamp] of files) if (stamp) this.#events.read(file);
    });
    clearInterval(watchdog);
    if (isGivenUp) return undefined;
    if (report?.type === 'started') {
      this.#sessions = null;
      return { ...report, process };
    }
    await within(GRACE_MS, process.stop());
    return report ?? exitFailure(await process.exited, this.#options.dir);
  }

  #spawn(): AppProcess {
    const process = new AppProcess();
    this.#processes.add(process);
    void process.exited.then(() => this.#processes.delete(process));
    return process;
  }
}

export function exitFailure(how: string, dir: string): Failed {
  const error = runtimeError('TSP_APP_EXITED', how);
  return { type: 'failed', failure: failureOf(error, dir), text: describeError(error, dir), settings: null };
}
