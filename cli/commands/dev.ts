import path from 'node:path';
import { ViewTypesUpdater } from '../../compiler/check/views/updater.ts';
import type { Address } from '../../runtime/container/config/server-options.ts';
import { oneLine } from '../../runtime/support/create-logger.ts';
import { isFolder, relativePath } from '../../runtime/support/files.ts';
import { findLayout } from '../../app/app-folder.ts';
import { readEnv } from '../../app/env.ts';
import { Browsers } from '../dev/browsers.ts';
import { RequestHandler } from '../dev/request-handler.ts';
import { keepHeapSmall } from '../dev/heap.ts';
import { DevPort } from '../dev/dev-port.ts';
import type { Settings } from '../dev/messages.ts';
import { Reloader, type AppState } from '../dev/reloader.ts';
import { formatRoutes } from '../dev/routes.ts';
import { Watcher } from '../dev/watcher.ts';
import { isBadSetting } from '../failure.ts';
import { addressOf, portOf, type Invocation, type Outcome } from '../invocation.ts';
import { javaLeftovers } from '../java-leftovers.ts';
import { stopOnSignal } from '../lifetime.ts';
import { elapsedSince, paint } from '../terminal.ts';

const POLL_MS = 100;

export async function run(invocation: Invocation): Promise<Outcome> {
  const fromFiles = readEnv(invocation.dir, invocation.envFiles);
  const address = { host: '127.0.0.1', ...addressOf(invocation, { ...fromFiles, ...process.env }) };
  // Some versions of Node read --env-file themselves. What they set would outlast an edit of the file.
  for (const [name, value] of invocation.envFiles.length > 0 ? Object.entries(fromFiles) : []) {
    if (process.env[name] === value) delete process.env[name];
  }
  const layout = findLayout(invocation.dir);
  for (const warning of javaLeftovers(layout)) console.warn(warning);
  const supervisor = new Supervisor(layout.dir, address, invocation);
  stopOnSignal(() => supervisor.close());
  let isStarted = false;
  try {
    isStarted = await supervisor.start();
  } finally {
    if (!isStarted) await supervisor.close();
  }
  keepHeapSmall();
  return isStarted ? 'serving' : 1;
}

/** Keeps the port open and the browsers current, while the application's process is replaced behind it. */
class Supervisor {
  readonly #dir: string;
  readonly #address: Address;
  readonly #forcesPolling: boolean;
  readonly #browsers = new Browsers();
  readonly #reloader: Reloader;
  readonly #watcher: Watcher;
  readonly #types: ViewTypesUpdater;
  readonly #handler: RequestHandler;
  readonly #port: DevPort;
  #settings: Settings = { connector: {}, contextPath: '', dev: {} };
  #shownAddress = '';
  #shownRoutes = '';

  constructor(dir: string, address: Address, { flags, envFiles, command }: Invocation) {
    this.#dir = dir;
    this.#address = address;
    this.#forcesPolling = flags.poll === true;
    const inspect =
      typeof flags.inspect === 'string' ? portOf(flags.inspect, '--inspect', command) : flags.inspect ? 9229 : null;
    this.#reloader = new Reloader(
      { dir, inspect, envFiles },
      { started: (...event) => this.#onStarted(...event), read: (file) => this.#watcher.add(file) },
    );
    const isBare = () => !isFolder(path.join(dir, 'webapp'));
    this.#watcher = new Watcher(dir, isBare, (files, at) => this.#onChange(files, at));
    for (const file of envFiles) this.#watcher.add(file);
    this.#types = new ViewTypesUpdater(dir);
    this.#handler = new RequestHandler(dir, this.#reloader, this.#browsers);
    this.#port = new DevPort(this.#handler);
  }

  /** `false` if a bad setting ends the command. Broken code does not: it is shown in the browser until it is fixed. */
  async start(): Promise<boolean> {
    await this.#reloader.whenCurrent(() => {});
    this.#types.refresh();
    return this.#shownAddress !== '';
  }

  async close(): Promise<void> {
    this.#port.close();
    await Promise.all([this.#reloader.close(), this.#watcher.close(), this.#types.close()]);
  }

  #onChange(files: string[], at: number): void {
    // The reloaded page is held until the new code runs, so browsers need not wait for it here.
    this.#reloader.whenCurrent(() => {}).catch(console.error);
    this.#browsers.update(files.every((file) => file.endsWith('.css')) ? 'styles' : 'page', at);
    this.#types.refresh();
  }

  async #onStarted(state: AppState, change: string | undefined, startedAt: number): Promise<void> {
    const isFirst = this.#shownAddress === '';
    if (state.type === 'failed') {
      console.error(state.text);
      if (isFirst && isBadSetting(state.failure)) return;
    } else if (!isFirst) {
      const cause = change ? ` for ${oneLine(relativePath(this.#dir, change))}` : '';
      console.log(paint('cyan', `reloaded${cause} in ${elapsedSince(startedAt)}`));
    }
    this.#settings = state.settings ?? this.#settings;
    await this.#applySettings().catch((error: unknown) => {
      if (isFirst) throw error;
      console.error(`tspages: ${(error as Error).message} Still serving on ${this.#shownAddress}`);
    });
    const routes = state.type === 'started' ? formatRoutes(state.routes) : this.#shownRoutes;
    if (routes && routes !== this.#shownRoutes) console.log(`\n${routes}\n`);
    this.#shownRoutes = routes;
  }

  async #applySettings(): Promise<void> {
    const { connector, contextPath, dev } = this.#settings;
    this.#handler.allowedHosts = dev.allowedHosts ?? [];
    await this.#watcher.watch(Number(dev.poll === true ? POLL_MS : dev.poll) || (this.#forcesPolling ? POLL_MS : 0));
    const address = `${await this.#port.listen({ ...connector, ...this.#address })}${contextPath}/`;
    if (address !== this.#shownAddress) console.log(`Serving ${this.#dir} on ${paint('bold', address)}`);
    this.#shownAddress = address;
  }
}
