import path from 'node:path';
import { pathToFileURL } from 'node:url';
import vm from 'node:vm';
import { runtimeError } from '../support/errors/index.ts';
import { mapForDebugger, mapStack, registerScript, type FileOf } from '../support/page-stack.ts';
import { keyOf, tagParameter, type Artifact, type ModuleImport, type Unit } from './artifact.ts';
import type { ImportModule } from '../container/pages/page-loader.ts';

/** Holds a unit's class or function. Callers keep the slot, so tags may call each other in circles. */
interface Slot {
  default: unknown;
}

/**
 * Loads the helpers that compiled pages call as `$tsp`. Pass a dynamic `import()`: that gives a real module namespace,
 * which V8 reads far faster than the object that a bundler makes for `import * as`.
 */
export type ImportGeneratedApi = () => Promise<object>;

/** Runs artifacts and connects them to their modules and tags. Unlike `import()`, it lets go of what is replaced. */
export class Linker {
  readonly #fileOf: FileOf;
  readonly #importModule: ImportModule;
  readonly #importGeneratedApi: ImportGeneratedApi;
  readonly #slots = new Map<string, Slot>();
  readonly #evaluated = new WeakMap<Artifact, Promise<unknown>>();

  constructor(fileOf: FileOf, importModule: ImportModule, importGeneratedApi: ImportGeneratedApi) {
    this.#fileOf = fileOf;
    this.#importModule = importModule;
    this.#importGeneratedApi = importGeneratedApi;
  }

  /** The default export of `root`, once all the tags beneath it are ready. An artifact is run only once. */
  async link(root: Unit, artifactOf: (unit: Unit) => Artifact | Promise<Artifact>): Promise<unknown> {
    const units = new Map([[keyOf(root), root]]);
    const exports: [Unit, unknown][] = [];
    for (const unit of units.values()) {
      const artifact = await artifactOf(unit);
      for (const tag of artifact.tags) units.set(keyOf(tag), tag);
      exports.push([unit, await this.#evaluateOnce(unit, artifact)]);
    }
    for (const [tag, value] of exports.slice(1)) this.#slotOf(tag).default = value;
    return exports[0]![1];
  }

  #evaluateOnce(unit: Unit, artifact: Artifact): Promise<unknown> {
    let evaluation = this.#evaluated.get(artifact);
    if (evaluation === undefined) {
      this.#evaluated.set(artifact, (evaluation = this.#evaluate(unit, artifact)));
      // A module that is missing now may be there at the next request.
      evaluation.catch(() => this.#evaluated.delete(artifact));
    }
    return evaluation;
  }

  async #evaluate(unit: Unit, { file, script, readMap, modules, tags }: Artifact): Promise<unknown> {
    const generatedApi = await this.#importGeneratedApi();
    const namespaces: object[] = [];
    for (const module of modules) namespaces.push(await this.#import(module));
    registerScript(file, this.#fileOf, readMap);
    const parameters = [...modules.map(({ parameter }) => parameter), ...tags.map((_, i) => tagParameter(i))];
    const define = vm.compileFunction(
      script + mapForDebugger(this.#fileOf, readMap),
      ['$tsp', '$meta', ...parameters],
      { filename: file },
    );
    const filename = this.#fileOf(unit.path);
    const meta = { filename, dirname: path.dirname(filename), url: pathToFileURL(filename).href };
    try {
      return await define(generatedApi, meta, ...namespaces, ...tags.map((tag) => this.#slotOf(tag)));
    } catch (error) {
      mapStack(error);
      throw error;
    }
  }

  async #import({ specifier, names, at: [source, line, column] }: ModuleImport): Promise<object> {
    try {
      const namespace = await this.#importModule(specifier);
      const missing = names.find((name) => !(name in namespace));
      if (missing === undefined) return namespace;
      throw runtimeError('TSP_MISSING_EXPORT', missing, specifier, Object.keys(namespace).join(', ') || 'nothing');
    } catch (error) {
      const frame = `\n    at ${this.#fileOf(source)}:${line}:${column}`;
      if (error instanceof Error && !error.stack?.includes(frame)) Reflect.set(error, 'stack', error.stack + frame);
      throw error;
    }
  }

  #slotOf(tag: Unit): Slot {
    let slot = this.#slots.get(keyOf(tag));
    if (slot === undefined) this.#slots.set(keyOf(tag), (slot = { default: undefined }));
    return slot;
  }
}
