// Reloads the application under `dev` by replacing its process, since Node cannot unload a module.
// A reload lets the running requests finish, exports the sessions, stops the old process, and starts the
// application in a spare process that was forked in advance. What must hold:
// - No request reaches stale code: each one checks the sources first, and waits for any reload.
// - Only one reload runs at a time, and a stuck process cannot block it for good.
// - Exported sessions are kept until a start succeeds, so they outlive broken code.
import { runtimeError } from '../../runtime/support/errors/index.ts';
import { stampOf } from '../../runtime/support/file-stamp.ts';
import { within } from '../../runtime/support/within.ts';
import { describeError } from '../describe-failure.ts';
import { failureOf } from '../failure.ts';
import { AppProcess } from './app-process.ts';
import type { Failed, ExportedSessions, Start, Started } from './messages.ts';
import { SourceStamps } from './source-stamps.ts';

/** How long a reload waits for running requests, and then for the old application to be destroyed. */
const GRACE_MS = 2000;
/** How long a slower request may go on in the old process, beside the new one. */
const LINGER_MS = 60_000;
/** A process that does not answer for this long is taken to be in an endless loop. */
const UNRESPONSIVE_MS = 5000;
/** A spare that is needed this soon after it was forked means that saves come faster than spares can load. */
const RAPID_SAVE_MS = 1000;

/** The outcome of the latest start. */
export type AppState = (Started & { process: AppProcess }) | Failed;

interface Events {
  /** `change` is the file that caused the start, if one did. Requests are held until this settles. */
  started(state: AppState, change: string | undefined, startedAt: number): Promise<void>;
  /** The application has read a file that may lie outside the watched folders. */
  read(file: string): void;
}

/** Keeps one process running the application's current code, and holds requests while it is replaced. */
export class Reloader {
  readonly #options: Pick<Start, 'dir' | 'inspect' | 'envFiles'>;
  readonly #events: Events;
  readonly #processes = new Set<AppProcess>();
  #spare = this.#spawn();
  #current: AppState | undefined;
  #stamps: SourceStamps | undefined;
  #sessions: ExportedSessions | null = null;
  #reload: Promise<void> | null = null;
  #isClosed = false;

  constructor(options: Pick<Start, 'dir' | 'inspect' | 'envFiles'>, events: Events) {
    this.#options = options;
    this.#events = events;
    // A process that is caught in a loop would not notice that the supervisor has gone.
    process.once('exit', () => this.#processes.forEach((each) => each.kill()));
  }

  /**
   * Calls `use` once the code as it is now on disk is running, or has failed to start. Every request makes this check,
   * so none depends on a file event having arrived.
   */
  async whenCurrent(use: (state: AppState) => void): Promise<void> {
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
    // Forking the next spare would slow this start, so that is normally done afterwards.
    const isRapidSave = this.#current !== undefined && startedAt - process.spawnedAt < RAPID_SAVE_MS;
    if (isRapidSave) this.#spare = this.#spawn();
    const state = await this.#start(process);
    if (this.#isClosed) return;
    if (!isRapidSave) this.#spare = this.#spawn();
    this.#current = state;
    if (state) await this.#events.started(state, change, startedAt);
  }

  /** The old application stops before the new one starts, to free its ports, files and locks. */
  async #retire(old: AppProcess): Promise<void> {
    const drained = old.drain().then(() => true);
    const isIdle = await within(GRACE_MS, drained);
    this.#sessions = (await within(UNRESPONSIVE_MS, old.exportSessions())) ?? null;
    if (!this.#sessions) old.kill();
    else if (isIdle) await within(GRACE_MS, old.stop());
    else void within(LINGER_MS, drained).then(() => old.stop());
  }

  /** `undefined` if the sources changed while it was still starting. */
  async #start(process: AppProcess): Promise<AppState | undefined> {
    const stamps = (this.#stamps = new SourceStamps(this.#options.dir));
    stamps.add(this.#options.envFiles.map((file) => [file, stampOf(file)]));
    let isAbandoned = false;
    // Code that hangs while starting is killed when a source changes, so that the fix can load.
    const watchdog = setInterval(() => (isAbandoned ||= !!stamps.findChange()) && process.kill(), GRACE_MS);
    const report = await process.start({ ...this.#options, sessions: this.#sessions }, (files) => {
      stamps.add(files);
      for (const [file, stamp] of files) if (stamp) this.#events.read(file);
    });
    clearInterval(watchdog);
    if (isAbandoned) return undefined;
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
