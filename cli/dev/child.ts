// The application's process. It loads all that it can before it is told to start, so that a reload is quick.
import { setTimeout as sleep } from 'node:timers/promises';
import { takeFilesRead } from '../../app/modules/install.ts';
import type { AppConfig } from '../../runtime/container/config/app-config.ts';
import { connectorOptionsOf, type ServerOptions } from '../../runtime/container/config/server-options.ts';
import { Server, type RunningApp } from '../../runtime/container/hosts/server.ts';
import type { ImportModule } from '../../runtime/container/pages/page-loader.ts';
import { findLayout } from '../../app/app-folder.ts';
import { loadEnv } from '../../app/env.ts';
import { describeError } from '../describe-failure.ts';
import { failureOf } from '../failure.ts';
import { exit, surviveStrayErrors, TERMINAL_SIGNALS } from '../lifetime.ts';
import { deploymentFromSources } from '../../app/source-deployment.ts';
import { paint } from '../terminal.ts';
import type { Deployment } from '../../runtime/container/config/deployment.ts';
import type { UnhandledError } from '../../runtime/container/dispatch/development-hooks.ts';
import { errorBody } from './error-page.ts';
import { notFoundPage } from './not-found-page.ts';
import { exportSessions, importSessions } from './session-transfer.ts';
import { keepHeapSmall } from './heap.ts';
import { unmappedControllers } from './unmapped-controllers.ts';
import { listenForSupervisor } from './loopback.ts';
import { developmentLogger } from './logger.ts';
import type { ToChild, FromChild, Settings, Start } from './messages.ts';
import { takeRequiredFiles, trackRequiredFiles } from './required-files.ts';
import { routesOf } from './routes.ts';
import { warnOfWrites } from './writes.ts';
import { preload } from './preload.ts';
import { warmUp } from './warm-up.ts';

const STOP_DEADLINE_MS = 10_000;
const WARM_UP_ROUNDS = 12;

const filesRead = new Set<string>();
let server: Server | undefined;
let running: { app: RunningApp; dir: string; importModule: ImportModule } | undefined;
let stopping: Promise<never> | undefined;

process.on('message', (message: ToChild) => void handle(message));
process.on('disconnect', stop).on('SIGTERM', stop);
// Ctrl-C reaches the whole process group; the supervisor decides the order of stopping.
for (const signal of TERMINAL_SIGNALS) process.on(signal, () => {});
if (!process.connected) process.exit(0);

// Hidden, or application code would take it to mean that a process manager such as PM2 is listening.
const send = process.send!.bind(process);
process.send = undefined;

// Deep enough to reach from a tag within tags back to the page and its controller.
Error.stackTraceLimit = 50;

let isSpare = true;
let warming: Promise<unknown> | undefined;
const preloaded = preload().then(keepHeapSmall);
void preloaded.then(warmUpWhileSpare);

/** A spare has time for this. The pauses let a `start` message interrupt it. */
async function warmUpWhileSpare(): Promise<void> {
  for (let round = 0; round < WARM_UP_ROUNDS; round++) {
    await sleep(round === 0 ? 50 : 5);
    if (!isSpare) return;
    await (warming = warmUp().catch(() => {}));
  }
}

function report(message: FromChild): void {
  if (process.connected) send(message, undefined, {}, () => {});
}

function reportFilesRead(): void {
  const files = [...takeFilesRead(), ...takeRequiredFiles()];
  for (const [file, stamp] of files) if (stamp && !file.endsWith('.json')) filesRead.add(file);
  if (files.length > 0) report({ type: 'read', files });
}

async function handle(message: ToChild): Promise<void> {
  if (message.type === 'start') return start(message);
  if (message.type === 'stop') return stop();
  report({ type: 'exported', sessions: await exportSessions(running!, filesRead) });
}

async function start({ dir, secret, inspect, envFiles, sessions }: Start): Promise<void> {
  isSpare = false;
  let settings: Settings | null = null;
  try {
    await Promise.all([preloaded, warming]);
    trackRequiredFiles();
    loadEnv(dir, envFiles);
    if (inspect !== null) (await import('node:inspector')).open(inspect, '127.0.0.1');
    const layout = findLayout(dir);
    warnOfWrites(layout);
    const deployment = await deploymentFromSources(layout, {
      development: true,
      onCompile: (page, ms) => console.log(paint('dim', `compiled ${page} in ${ms.toFixed(0)} ms`)),
      onWarning: (warning) => console.warn(warning.describe(dir, 'warning')),
    });
    const { config, modules } = deployment;
    settings = settingsOf(config);
    server = new Server(behindSupervisor(config.server ?? {}, dir), {
      hooks: { errorBody: (failure) => errorFor(failure, deployment) },
    });
    surviveStrayErrors(server.logger);
    running = { app: await server.deploy(deployment), dir, importModule: modules.import };
    if (sessions) await importSessions(running, sessions);
    const port = await listenForSupervisor(secret, (socket) => server!.accept(socket));
    reportFilesRead();
    const routes = routesOf(config);
    report({ type: 'started', port, settings, routes });
    setImmediate(() => unmappedControllers(deployment, routes).forEach((warning) => console.warn(warning)));
    // Pages, and `import()` in the application's code, read more files later.
    setInterval(reportFilesRead, 100);
  } catch (error) {
    reportFilesRead();
    report({ type: 'failed', failure: failureOf(error, dir), text: describeError(error, dir), settings });
  }
}

/** The supervisor handles TLS, closes idle connections and logs requests, so this process must not. */
function behindSupervisor(options: ServerOptions, dir: string): ServerOptions {
  return {
    ...options,
    tls: undefined,
    connectors: [{ ...options.connectors?.[0], tls: undefined, keepAliveTimeoutSeconds: 86_400 }],
    log: { ...options.log, requests: false },
    logger: developmentLogger(options, dir),
  };
}

function errorFor({ request, status, message, error, isUnmatched }: UnhandledError, deployment: Deployment) {
  reportFilesRead();
  const { dir } = deployment;
  const accept = request.getHeader('accept');
  if (isUnmatched && accept?.includes('text/html'))
    return { contentType: 'text/html;charset=UTF-8', body: notFoundPage(request.getRequestURI(), message, deployment) };
  return error === null || status < 500 ? null : errorBody(failureOf(error, dir), status, accept, dir);
}

function settingsOf({ server = {}, contextPath = '', dev = {} }: AppConfig): Settings {
  const { port, tls, maxHeaderBytes, headersTimeoutSeconds, requestTimeoutSeconds, keepAliveTimeoutSeconds } =
    connectorOptionsOf(server)[0]!;
  const data = tls && Object.fromEntries(Object.entries(tls).filter(([, value]) => typeof value !== 'function'));
  const limits = { maxHeaderBytes, headersTimeoutSeconds, requestTimeoutSeconds, keepAliveTimeoutSeconds };
  return { connector: { port, tls: data, ...limits }, contextPath, dev };
}

function stop(): Promise<never> {
  setTimeout(() => process.exit(1), STOP_DEADLINE_MS);
  return (stopping ??= Promise.resolve(server?.close()).then(() => exit(0)));
}
