import module from 'node:module';
import { pathToFileURL } from 'node:url';
import { MessageChannel, receiveMessageOnPort, type MessagePort } from 'node:worker_threads';
import type { StampedFile } from '../../runtime/support/file-stamp.ts';
import { builtFile } from '../../runtime/support/package.ts';
import * as hooks from './hooks.ts';
import { isTypeScript } from '../../compiler/modules/resolve.ts';

let reports: MessagePort | undefined;

/** Installs the module hooks, once. They leave alone every module that is not application code. */
export function installHooks(): void {
  if (reports) return;
  const { port1, port2: port } = new MessageChannel();
  reports = port1;
  process.setSourceMapsEnabled(true);
  const hostUsesCommonJs = Object.keys(module.createRequire(import.meta.url).cache).some(isTypeScript);

  // Node 26 deprecates hooks on a thread. Before that, synchronous hooks do not mix with those of other loaders.
  if (Number.parseInt(process.versions.node) >= 26) {
    hooks.initialize({ port, synchronous: true, hostUsesCommonJs });
    (module as unknown as { registerHooks(hooks: object): void }).registerHooks(hooks);
  } else {
    const data: hooks.HookSettings = { port, synchronous: false, hostUsesCommonJs };
    module.register(pathToFileURL(builtFile('app/modules/hooks.js')), { data, transferList: [port] });
  }
}

/** The source files that imports have read, or looked for and not found, since the last call. */
export function takeFilesRead(): StampedFile[] {
  const files: StampedFile[] = [];
  if (!reports) return files;
  for (let report; (report = receiveMessageOnPort(reports));) files.push(report.message as StampedFile);
  return files;
}
