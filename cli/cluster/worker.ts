// The entry point of each worker process.
import { once } from 'node:events';
import { Server } from '../../runtime/container/hosts/server.ts';
import { runtimeError } from '../../runtime/support/errors/index.ts';
import { deploymentFromBuild } from '../../app/built-deployment.ts';
import { describeError } from '../describe-failure.ts';
import { withAddress } from '../../runtime/container/config/server-options.ts';
import { exit, surviveStrayErrors, TERMINAL_SIGNALS } from '../lifetime.ts';
import { isOurs, type WorkerSettings, type FromWorker, type ToWorker } from './messages.ts';

const send = (message: FromWorker) => new Promise((sent) => process.send!(message, sent));

// A terminal or a service manager signals the whole group. The primary gets the signal too, and stops the workers.
for (const signal of ['SIGHUP', ...TERMINAL_SIGNALS]) process.on(signal, () => {});

const settings = once(process, 'message') as Promise<[WorkerSettings]>;
await send({ tspages: 'waiting' });
const [{ dir, address, manifest, workers, awaitsSessions }] = await settings;

let server: Server | undefined;
try {
  await serve();
} catch (error) {
  // Deploying has taken the saved sessions from their file, and stopping puts them back.
  await server?.close();
  await send({ tspages: 'failed', description: describeError(error, dir) + denialIn(error) });
  await exit(1);
}

async function serve(): Promise<void> {
  const deployment = await deploymentFromBuild(dir, undefined, manifest);
  const { session, server: options = {} } = deployment.config;
  const hasMemorySessions = session !== false && !session?.store;
  if (hasMemorySessions && workers > 1) throw runtimeError('TSP_WORKERS_SHARE_NO_SESSIONS', workers);

  const running = (server = new Server(withAddress(options, address)));
  const app = await running.deploy(deployment);
  let releaseRequests: (() => void) | undefined;
  if (awaitsSessions && hasMemorySessions) running.hold(new Promise<void>((resolve) => (releaseRequests = resolve)));
  const urls = (await running.listen()).map(({ url }) => new URL(`${app.contextPath}/`, url).href);
  surviveStrayErrors(running.logger);

  let stopping: Promise<never> | undefined;
  let exporting: Promise<unknown> | undefined;
  let isSignalled = false;
  const stop = () => (stopping ??= Promise.all([running.close(), exporting]).then(() => exit(0)));
  async function handle(message: ToWorker) {
    if (message.tspages === 'sessions') {
      try {
        app.importSessions(message.text);
      } finally {
        releaseRequests?.();
        releaseRequests = undefined;
      }
      if (!isSignalled) return;
    }
    if (message.tspages === 'retire') {
      await running.drain(message.idleGraceMs);
      // One that is stopping saves its sessions to the file instead.
      if (message.exportsSessions && !stopping) exporting = send({ tspages: 'sessions', text: app.exportSessions() });
    }
    await stop();
  }
  process.on('message', (message) => isOurs(message) && void handle(message as ToWorker));
  process.on('SIGTERM', () => {
    isSignalled = true;
    // While sessions are on their way here, the primary's next message decides.
    if (releaseRequests === undefined) void stop();
  });

  await send({
    tspages: 'ready',
    urls,
    // The application's own logger cannot reach the primary, and most likely writes JSON.
    log: options.logger ? { format: 'json' } : (options.log ?? {}),
    hasMemorySessions,
    shutdownTimeoutSeconds: options.shutdownTimeoutSeconds ?? 10,
  });
}

/** Node's message for a denied action does not say which it was. */
function denialIn(error: unknown): string {
  if (!(error instanceof Error)) return '';
  const { permission, resource } = error as { permission?: string; resource?: string };
  return permission ? `\nThe policy does not allow ${permission} ${resource ?? ''}` : denialIn(error.cause);
}
