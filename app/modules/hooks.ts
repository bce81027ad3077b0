// Node's module hooks, which run an application's TypeScript: `resolve` finds files as TypeScript does, and
// `load` transforms them. What must hold:
// - Only application code is touched: what tspages was asked to import, and what that imports, packages aside.
//   Everything else goes to `next` unchanged, so the host program's own loader keeps working.
// - Each source file that is read, or looked for and not found, is reported, so that `dev` knows when to reload.
// - Before Node 26 the hooks run on their own thread and may be async; from 26 on they must be synchronous.
//   One code path serves both, so it uses `andThen` and never `await`.
import { fileURLToPath } from 'node:url';
import type { MessagePort } from 'node:worker_threads';
import { stampOf } from '../../runtime/support/file-stamp.ts';
import { andThen, attempt, type MaybePromise } from '../../runtime/support/maybe-promise.ts';
import { isCommonJs, readModuleText } from '../../compiler/modules/read-module.ts';
import { folderOf, isInPackage, isOwnEntryPoint, isSource, isTypeScript } from '../../compiler/modules/resolve.ts';
import { moduleNotFound } from '../../compiler/modules/source-error.ts';
import { transform, transformSync } from '../../compiler/modules/transform.ts';
import { tsconfigFor } from '../../compiler/modules/tsconfig.ts';
import { findModule, type Resolved } from './find-module.ts';
import { asNodeError } from './revive-error.ts';

export interface HookSettings {
  /** Receives every file that an import depended on, as `[file, stamp]`. */
  port: MessagePort;
  /** The hooks must answer without a promise. */
  synchronous: boolean;
  /** The host process has its own loader, which runs TypeScript as CommonJS. */
  hostUsesCommonJs: boolean;
}

interface Context {
  parentURL?: string;
  conditions?: string[];
  importAttributes?: { type?: string };
}
type Next<Result> = (specifier: string, context: Context) => MaybePromise<Result>;

const REQUEST = 'tspages-source:';
/** Importing this makes the program's entry point, and so all that it imports, application code. */
export const MARK_ENTRY_POINT = 'data:text/javascript,//tspages/register';

/** The URLs of the modules that are application code. */
const sources = new Set<string>();
const tsconfigs = new Set<string>();
let entryPointIsSource = false;
let settings: HookSettings;

/** A specifier that the hooks resolve as if `parentURL` had imported it, with our resolver or with Node's alone. */
export function requestFor(specifier: string, parentURL: string, resolver: 'own' | 'node' = 'own'): string {
  return REQUEST + new URLSearchParams({ specifier, parentURL, resolver }).toString();
}

export function initialize(given: HookSettings): void {
  settings = given;
}

export function resolve(specifier: string, context: Context, next: Next<Resolved>): MaybePromise<Resolved> {
  if (specifier.startsWith(REQUEST)) {
    const request = new URLSearchParams(specifier.slice(REQUEST.length));
    const [target, from] = [request.get('specifier')!, { ...context, parentURL: request.get('parentURL')! }];
    return request.get('resolver') === 'node' ? next(target, from) : resolveSource(target, from, next);
  }
  // Synchronous hooks also see `require`, which stays Node's own, as it is where they run on a thread.
  if (context.conditions?.includes('require')) return next(specifier, context);
  if (specifier === MARK_ENTRY_POINT) entryPointIsSource = true;
  if (context.parentURL === undefined) {
    return entryPointIsSource ? andThen(next(specifier, context), markAsSource) : next(specifier, context);
  }
  return sources.has(context.parentURL) ? resolveSource(specifier, context, next) : next(specifier, context);
}

function resolveSource(specifier: string, context: Context, next: Next<Resolved>): MaybePromise<Resolved> {
  const importer = fileURLToPath(context.parentURL!);
  if (isOwnEntryPoint(specifier)) {
    // A package can import itself by name, which gives the copy that is running.
    return attempt(
      () => next(specifier, { ...context, parentURL: import.meta.url }),
      () => {
        throw asNodeError(moduleNotFound(specifier, importer));
      },
    );
  }
  reportTsconfig(importer);
  const { conditions = [] } = context;
  const found = findModule(specifier, importer, {
    byNode: (target, more = []) => next(target, { ...context, conditions: [...conditions, ...more] }),
    onMissing: (files) => files.forEach((file) => settings.port.postMessage([file, ''])),
  });
  return andThen(found, markAsSource);
}

function reportTsconfig(file: string): void {
  for (const each of tsconfigFor(folderOf(file)).files) {
    if (tsconfigs.size < tsconfigs.add(each).size && !isInPackage(each))
      settings.port.postMessage([each, stampOf(each)]);
  }
}

function markAsSource(resolved: Resolved): Resolved {
  if (!resolved.url.startsWith('file:')) return resolved;
  const file = fileURLToPath(resolved.url);
  const leftToHost = settings.hostUsesCommonJs && isTypeScript(file) && resolved.format?.startsWith('commonjs');
  if (!leftToHost && isSource(file)) sources.add(resolved.url);
  return resolved;
}

export function load(url: string, context: Context, next: Next<object>): MaybePromise<object> {
  // Synchronous hooks also see `require`, which reads JSON by itself.
  const isPlainImport = !context.importAttributes?.type && !context.conditions?.includes('require');
  if (!isPlainImport || !sources.has(url)) return next(url, context);
  const file = fileURLToPath(url);
  // Stamped before it is read, so that a save in between shows as a change.
  settings.port.postMessage([file, stampOf(file)]);
  reportTsconfig(file);
  const source = readModuleText(file);
  if (isCommonJs(file, source)) return next(url, context);
  const output = (settings.synchronous ? transformSync : transform)(file, source, 'inline');
  return andThen(output, ({ code }) => ({ format: 'module', source: code, shortCircuit: true }));
}
