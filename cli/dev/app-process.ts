import { fork, type ChildProcess } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import type { Socket } from 'node:net';
import { builtFile } from '../../runtime/support/package.ts';
import type { StampedFile } from '../../runtime/support/file-stamp.ts';
import { connectToApp } from './loopback.ts';
import type { Failed, ExportedSessions, ToChild, FromChild, Start, Started } from './messages.ts';

const KILL_AFTER_MS = 12_000;

/** The supervisor's handle on one process of the application: first a spare, then serving, then stopped. */
export class AppProcess {
  /** Resolves with how the process ended. */
  readonly exited: Promise<string>;
  readonly spawnedAt = performance.now();
  hasExited = false;
  readonly #child: ChildProcess;
  readonly #secret = randomUUID();
  readonly #requests = new Set<Promise<unknown>>();
  readonly #streams = new Set<() => void>();
  readonly #connections = new Set<Socket>();
  #isRetiring = false;
  #port = 0;

  constructor() {
    this.#child = fork(builtFile('cli/dev/child.js'), {
      execArgv: process.execArgv.filter((flag) => !flag.startsWith('--inspect')),
      stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
      serialization: 'advanced',
    });
    this.exited = new Promise<string>((resolve) => {
      this.#child.on('error', (error) => resolve(error.message));
      this.#child.on('exit', (status, signal) => resolve(signal ?? `status ${status}`));
    }).finally(() => (this.hasExited = true));
  }

  /** `null` if the process ended first. */
  async start(message: Omit<Start, 'type' | 'secret'>, onRead: (files: StampedFile[]) => void) {
    this.#child.on('message', (report: FromChild) => report.type === 'read' && onRead(report.files));
    const report = await this.#ask<Started | Failed>({ type: 'start', secret: this.#secret, ...message });
    if (report?.type === 'started') this.#port = report.port;
    return report;
  }

  async connect(client: Socket, isForRequests: boolean): Promise<Socket> {
    const socket = await connectToApp(this.#port, this.#secret, client);
    if (isForRequests) this.#connections.add(socket.once('close', () => this.#connections.delete(socket)));
    return socket;
  }

  /** Counts a request as running until `done`. */
  trackRequest(done: Promise<unknown>): void {
    this.#requests.add(done);
    void done.then(() => this.#requests.delete(done));
  }

  /** An event stream never ends by itself, so a reload closes it and its client reconnects. */
  trackStream(close: () => void): () => void {
    if (this.#isRetiring) close();
    else this.#streams.add(close);
    return () => this.#streams.delete(close);
  }

  /** Closes the streams, and resolves when no request is running. */
  async drain(): Promise<void> {
    this.#isRetiring = true;
    for (const close of this.#streams) close();
    this.#streams.clear();
    await Promise.all(this.#requests);
  }

  async exportSessions(): Promise<ExportedSessions | null> {
    return (await this.#ask<FromChild & { type: 'exported' }>({ type: 'export' }))?.sessions ?? null;
  }

  /** Destroys the application, and resolves when its process is gone. */
  async stop(): Promise<void> {
    const deadline = setTimeout(() => this.kill(), KILL_AFTER_MS);
    // Otherwise the server would wait for these connections before it stops.
    for (const connection of this.#connections) connection.destroy();
    this.#send({ type: 'stop' });
    await this.exited;
    clearTimeout(deadline);
  }

  kill(): void {
    this.#child.kill('SIGKILL');
  }

  #ask<Answer extends FromChild>(message: ToChild): Promise<Answer | null> {
    return new Promise((resolve) => {
      const listen = (report: FromChild) => {
        if (report.type === 'read') return;
        this.#child.off('message', listen);
        resolve(report as Answer);
      };
      this.#child.on('message', listen);
      void this.exited.then(() => resolve(null));
      this.#send(message);
    });
  }

  #send(message: ToChild): void {
    // A failure to send means that the process has ended, which `exited` reports.
    if (this.#child.connected) this.#child.send(message, () => {});
  }
}
