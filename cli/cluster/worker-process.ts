import cluster, { type Worker } from 'node:cluster';
import { randomUUID } from 'node:crypto';
import { removeUploadsOf, WORKER_ID } from '../../runtime/http/upload-files.ts';
import { builtFile } from '../../runtime/support/package.ts';
import { closeUnclaimedConnections } from './unclaimed-connections.ts';
import { isOurs, type WorkerSettings, type FromWorker, type Ready, type ToWorker } from './messages.ts';

/** The Node flags and environment variables that a worker gets, on top of the primary's own. */
export interface LaunchOptions {
  flags: string[];
  env: Record<string, string>;
}

const START_TIMEOUT_MS = 300_000;
/** Beyond the time for running requests: for `destroy` methods and for saving sessions. */
const STOP_MARGIN_MS = 10_000;

/** The primary's view of one worker. */
export class WorkerProcess {
  /** Rejects with an error whose message is fit to print. */
  readonly started: Promise<Ready>;
  /** Resolves with the exit status or signal. */
  readonly exited: Promise<string>;
  ready: Ready | undefined;
  readonly #worker: Worker;
  #sessions = '';

  constructor(settings: WorkerSettings, { flags, env }: LaunchOptions) {
    cluster.setupPrimary({
      exec: builtFile('cli/cluster/worker.js'),
      args: [],
      execArgv: [...process.execArgv, ...flags],
    });
    const id = randomUUID();
    const worker = (this.#worker = cluster.fork({ ...env, [WORKER_ID]: id }));
    worker.process.once('close', () => removeUploadsOf(id, env.TMPDIR));
    if (worker.process.connected) closeUnclaimedConnections(worker.process);
    this.exited = new Promise((resolve) => {
      worker.process.once('close', (status, signal) => resolve(signal ?? `status ${status}`));
      // With a pid, the error is about a message to a worker that has just died, and `close` follows.
      worker.on('error', (error) => worker.process.pid === undefined && resolve(error.message));
    });
    this.started = new Promise<Ready>((resolve, reject) => {
      const timer = setTimeout(() => {
        reject(new Error(`tspages: A worker did not start within ${START_TIMEOUT_MS / 1000} s.`));
        this.kill();
      }, START_TIMEOUT_MS).unref();
      worker.on('message', (message: FromWorker) => {
        if (!isOurs(message)) return;
        if (message.tspages === 'waiting') return this.send({ tspages: 'serve', ...settings });
        clearTimeout(timer);
        if (message.tspages === 'ready') resolve((this.ready = message));
        else if (message.tspages === 'failed') reject(new Error(message.description));
        else this.#sessions = message.text;
      });
      void this.exited.then((how) => {
        clearTimeout(timer);
        reject(new Error(`tspages: A worker ended with ${how} while it was starting.`));
      });
    });
  }

  get pid(): number | undefined {
    return this.#worker.process.pid;
  }

  send(message: ToWorker): void {
    this.#worker.send(message, () => {});
  }

  /** Lets running requests finish. */
  async stop(): Promise<void> {
    // A starting worker may already have taken the saved sessions, so it must get to save them again.
    this.started.then(
      () => this.send({ tspages: 'stop' }),
      () => {},
    );
    await this.#exitWithin(0);
  }

  /** Like `stop`, but first gives idle connections time to close. Returns the memory sessions if `exportsSessions`. */
  async retire(idleGraceMs: number, exportsSessions: boolean): Promise<string> {
    this.send({ tspages: 'retire', idleGraceMs, exportsSessions });
    await this.#exitWithin(idleGraceMs);
    return this.#sessions;
  }

  kill(): void {
    this.#worker.process.kill('SIGKILL');
  }

  /** Kills a worker that takes too long: one that is stuck in a loop receives no message. */
  async #exitWithin(extraMs: number): Promise<void> {
    const allowed = (this.ready?.shutdownTimeoutSeconds ?? 0) * 1000 + extraMs + STOP_MARGIN_MS;
    const timer = setTimeout(() => this.kill(), Math.min(allowed, 2 ** 31 - 1));
    await this.exited;
    clearTimeout(timer);
  }
}
