// Writes the application's modules into a build. Starting from the entry modules, it transforms each file,
// rewrites its imports to point into the build, and queues the files that those imports name. What must hold:
// - An import means the same file as under `dev`: both ask the module hooks, and both use `transform`.
// - Each module stays a file of its own, and exists once. In one bundle, modules that import each other can deadlock
//   on a top-level `await`, and every package would load at start-up.
// - A package stays outside. It keeps its name if Node finds the same file by that name from the build, and is
//   otherwise imported by its path, as the dependency of a workspace package must be.
// - An error is collected in `errors` and not thrown, so that one build reports them all.
import fs from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import path from 'node:path';
import { isRelative } from '../../compiler/dependency.ts';
import { isCommonJs, readModuleText } from '../../compiler/modules/read-module.ts';
import { isOwnEntryPoint, isSource } from '../../compiler/modules/resolve.ts';
import { moduleNotFound, withLocation } from '../../compiler/modules/source-error.ts';
import { transform } from '../../compiler/modules/transform.ts';
import type { Location } from '../../compiler/source-file.ts';
import { TspagesError } from '../../runtime/support/errors/index.ts';
import { isWithin, relativePath, saveFile } from '../../runtime/support/files.ts';
import { resolveByNode, resolveModule } from '../modules/source-modules.ts';
import { filesBeside, lineMap, withPrologue } from './common-js.ts';
import { ExportCheck } from './export-check.ts';
import { importsOf, parseModule, type ImportSite } from './imports.ts';
import { filesNodeLoads } from './linked-packages.ts';
import { hostExpression, nameInBuild } from './module-host.ts';
import { rewriteImports } from './rewrite-imports.ts';

type Save = (file: string, content: string | Buffer) => void;

export interface PackageUse {
  readonly name: string;
  readonly from: string;
  /** Only `import()` asks for it. */
  readonly isLazy: boolean;
}

/** Writes the modules of one build. */
export class ModuleWriter {
  readonly errors: unknown[] = [];
  readonly warnings = new Set<string>();
  /** The files outside the build that its modules import by their paths. */
  readonly outside = new Set<string>();
  /** The packages that stay packages, by the folder that each is looked for from and its name. */
  readonly packages = new Map<string, PackageUse>();
  /** The application's modules. */
  readonly sources = new Set<string>();
  readonly #dir: string;
  readonly #outDir: string;
  readonly #host: string;
  readonly #save: Save;
  #exports = new ExportCheck();
  /** By output file. */
  readonly #jobs = new Map<string, Promise<unknown>>();
  /** By the entry of a linked package, the files that are left to Node; `null` if the build holds them. */
  readonly #linked = new Map<string, Set<string> | null>();

  constructor(dir: string, outDir: string, buildId: string, save: Save = saveFile) {
    this.#dir = dir;
    this.#outDir = outDir;
    this.#host = hostExpression(buildId);
    this.#save = save;
  }

  /** Writes all that `specifiers` reach, and `index.mjs`, which imports each on demand. Returns the number of modules. */
  async write(specifiers: string[], importedAt: ReadonlyMap<string, Location>): Promise<number> {
    const index = path.join(this.#outDir, 'index.mjs');
    const entries = [...new Set(specifiers)].map((specifier) => {
      const at = importedAt.get(specifier);
      const target = this.#link(specifier, 'import', this.#dir + path.sep, index, (error) =>
        this.errors.push(at && error instanceof TspagesError ? withLocation(error, at) : error),
      );
      return `  [${JSON.stringify(specifier)}, () => import(${JSON.stringify(target)})],\n`;
    });
    this.#save(index, `export const imports = new Map([\n${entries.join('')}]);\n`);
    // The iterator also reaches the jobs that are added meanwhile.
    for (const job of this.#jobs.values()) await job;
    if (this.#takeInSharedPackages()) return this.write(specifiers, importedAt);
    this.errors.push(...this.#exports.errors());
    return this.sources.size;
  }

  /** A file that is in the build, and that Node would also load for a package, would have its state twice. */
  #takeInSharedPackages(): boolean {
    const shared = [...this.#linked].filter(([, files]) => [...(files ?? [])].some((file) => this.sources.has(file)));
    if (shared.length === 0) return false;
    for (const [entry] of shared) this.#linked.set(entry, null);
    this.#jobs.clear();
    this.#exports = new ExportCheck();
    this.errors.length = 0;
    return true;
  }

  /** Queues the module that `importer` means by `specifier`, and returns how the built file `from` names it. */
  #link(
    specifier: string,
    kind: ImportSite['kind'],
    importer: string,
    from: string,
    onError: (error: unknown) => void,
  ) {
    if (isBuiltin(specifier) || (kind === 'import.meta.resolve' && isRelative(specifier))) return specifier;
    const isRequired = kind === 'require';
    const pathTo = (file: string, start = path.dirname(from)) => {
      const names = relativePath(start, file).split('/');
      return `./${(isRequired ? names : names.map(encodeURIComponent)).join('/')}`;
    };
    try {
      const file = isRequired ? requiredFile(specifier, importer) : resolveModule(specifier, importer);
      if (file === null) return specifier;
      if (kind === 'import.meta.resolve') {
        if (resolveByNode(specifier, from) === file) return this.#usePackage(specifier, kind, importer);
        this.outside.add(file);
        return pathTo(file, path.dirname(importer));
      }
      if (isOwnEntryPoint(specifier) && isRequired) return specifier;
      if (isOwnEntryPoint(specifier) && !file.endsWith('.json')) return pathTo(this.#entryPoint(specifier, file));

      // The `require` of a built module looks for packages from the source's place.
      const keepsName = /^[\w@]/.test(specifier) && (isRequired || resolveByNode(specifier, from) === file);
      if (keepsName && this.#staysPackage(specifier, file, isRequired))
        return this.#usePackage(specifier, kind, importer);
      if (isSource(file) || isWithin(path.join(this.#dir, 'src'), file)) return pathTo(this.#module(file, isRequired));
      this.outside.add(file);
      return pathTo(file);
    } catch (error) {
      onError(error);
      return specifier;
    }
  }

  #usePackage(specifier: string, kind: ImportSite['kind'], importer: string): string {
    const name = packageNameOf(specifier);
    const from = kind === 'require' ? path.dirname(importer) : this.#dir;
    const key = `${from}\n${name}`;
    this.packages.set(key, { name, from, isLazy: kind === 'import()' && (this.packages.get(key)?.isLazy ?? true) });
    return specifier;
  }

  /** A package that is linked from a workspace stays one too, unless Node could not load it by itself. */
  #staysPackage(specifier: string, file: string, isRequired: boolean): boolean {
    if (!isSource(file) || (isRequired && file.endsWith('.json'))) return true;
    const name = packageNameOf(specifier);
    const folders = createRequire(this.#dir + path.sep).resolve.paths(name) ?? [];
    // The application may import itself by its name.
    if (!folders.some((folder) => fs.existsSync(path.join(folder, name)))) return false;
    if (!this.#linked.has(file)) this.#linked.set(file, filesNodeLoads(file));
    return this.#linked.get(file) !== null;
  }

  #entryPoint(specifier: string, file: string): string {
    return this.#schedule(`host/${specifier.replaceAll('/', '-')}.mjs`, async (output) => {
      const names = Object.keys((await import(specifier)) as object);
      this.#exports.addEntryPoint(file, names);
      const namespace = `await ${this.#host}.import(${JSON.stringify(specifier)})`;
      this.#save(output, `export const { ${names.join(', ')} } = ${namespace};\n`);
    });
  }

  #module(file: string, isRequired: boolean): string {
    const name = nameInBuild(this.#dir, file);
    // A native addon, say.
    if (!isSource(file)) return this.#schedule(name, async (output) => this.#save(output, fs.readFileSync(file)));
    const source = readModuleText(file);
    this.sources.add(file);
    if (isRequired && file.endsWith('.json')) {
      const code = `module.exports = JSON.parse(${JSON.stringify(source)});\n`;
      return this.#schedule(`${name}.cjs`, async (output) => this.#save(output, code));
    }
    return isCommonJs(file, source, isRequired)
      ? this.#schedule(`${name}.cjs`, (output) => this.#writeCommonJs(file, source, output))
      : this.#schedule(`${name}.mjs`, (output) => this.#writeModule(file, source, output));
  }

  #schedule(name: string, write: (output: string) => Promise<void>): string {
    const output = path.join(this.#outDir, name);
    if (!this.#jobs.has(output)) {
      // Started later, so that the job is known before a cycle of imports leads back to it.
      const job = Promise.resolve(output).then(write);
      this.#jobs.set(
        output,
        job.catch((error: unknown) => this.errors.push(error)),
      );
    }
    return output;
  }

  async #writeModule(file: string, source: string, output: string): Promise<void> {
    const transformed = await transform(file, source, 'external');
    const map = JSON.parse(transformed.map) as { sources: string[]; mappings: string };
    map.sources = [relativePath(path.dirname(output), file)];
    let code = transformed.code.replace(/^#!/, '//');
    const program = parseModule(code);
    this.#exports.addModule(file, program);
    code = this.#rewrite(code, importsOf(program), file, output);
    if (code.includes('import.meta')) {
      code = `${this.#host}.relocate(import.meta, ${JSON.stringify(relativePath(this.#dir, file))});\n${code}`;
      map.mappings = `;${map.mappings}`;
    }
    this.#saveWithMap(output, code, map);
  }

  async #writeCommonJs(file: string, source: string, output: string): Promise<void> {
    const code = source.replace(/^#!/, '//');
    let program;
    try {
      program = parseModule(code, true);
    } catch (error) {
      // This throws the error that has a place.
      await transform(file, source, 'external');
      throw error;
    }
    const sites = importsOf(program, true);
    const beside = code.includes('__dirname') ? filesBeside(file, program, sites) : [];
    for (const name of beside) {
      this.#save(path.join(path.dirname(output), name), fs.readFileSync(path.join(path.dirname(file), name)));
    }
    const details = [relativePath(this.#dir, file), beside].map((each) => JSON.stringify(each)).join(', ');
    const prologue = `({ require, __dirname, __filename } = ${this.#host}.relocateCommonJs(require, __dirname, ${details}))`;
    const built = withPrologue(this.#rewrite(code, sites, file, output), program, prologue);
    this.#saveWithMap(output, `${built}\n`, lineMap(code, relativePath(path.dirname(output), file)));
  }

  #rewrite(code: string, sites: ImportSite[], file: string, output: string): string {
    return rewriteImports(code, sites, path.dirname(file), {
      link: (specifier, kind, isOptional) =>
        this.#link(specifier, kind, file, output, (error) => {
          // A `require` is often guarded by a `try`, and what is missing now is missing under `dev` too.
          if (kind === 'require' && !isOptional) this.#warn(file, `requires '${specifier}', which cannot be found.`);
          else if (!isOptional) this.errors.push(error);
        }),
      onUnknown: () =>
        this.#warn(file, 'has a computed import() that finds only packages in a build. Start it with a fixed folder.'),
    });
  }

  #warn(file: string, problem: string): void {
    this.warnings.add(`${relativePath(this.#dir, file)} ${problem}`);
  }

  #saveWithMap(output: string, code: string, map: object): void {
    this.#save(`${output}.map`, JSON.stringify(map));
    this.#save(output, `${code}//# sourceMappingURL=${encodeURIComponent(path.basename(output))}.map\n`);
  }
}

/** `require` is Node's own in every mode. */
function requiredFile(specifier: string, importer: string): string {
  try {
    return createRequire(importer).resolve(specifier);
  } catch {
    throw moduleNotFound(specifier, importer);
  }
}

const packageNameOf = (specifier: string) => /^(@[^/]+\/)?[^/]+/.exec(specifier)![0];
