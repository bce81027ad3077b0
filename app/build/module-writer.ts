// Writes the application's modules into a build. Starting from the entry modules, it transforms each file,
// rewrites its imports to point into the build, and queues the files that those imports name. What must hold:
// - An import means the same file as under `dev`: both ask the module hooks, and both use `transform`.
// - Each ES module stays a file of its own. In one bundle, modules that import each other can deadlock on a
//   top-level `await`, and every package would load at start-up.
// - An error is collected in `errors` and not thrown, so that one build reports them all.
import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'acorn';
import { build } from 'esbuild';
import { resolveModule } from '../modules/source-modules.ts';
import { findSource, isOwnEntryPoint, isSource, isTypeScript } from '../../compiler/modules/resolve.ts';
import { withLocation } from '../../compiler/modules/source-error.ts';
import { isCommonJs, syntaxError, transform } from '../../compiler/modules/transform.ts';
import type { Location } from '../../compiler/source-file.ts';
import { TspagesError } from '../../runtime/support/errors/index.ts';
import { relativePath } from '../../runtime/support/files.ts';
import { ExportCheck } from './export-check.ts';
import { hostExpression } from './module-host.ts';
import { rewriteImports } from './rewrite-imports.ts';

/** Writes the modules of one build. */
export class ModuleWriter {
  readonly errors: unknown[] = [];
  readonly #dir: string;
  readonly #outDir: string;
  readonly #host: string;
  readonly #exports = new ExportCheck();
  /** By output file. */
  readonly #jobs = new Map<string, Promise<unknown>>();

  constructor(dir: string, outDir: string, buildId: string) {
    this.#dir = dir;
    this.#outDir = outDir;
    this.#host = hostExpression(buildId);
  }

  /** Writes all that `specifiers` reach, and `index.mjs`, which imports each on demand. Returns the number of modules. */
  async write(specifiers: string[], importedAt: ReadonlyMap<string, Location>): Promise<number> {
    const index = path.join(this.#outDir, 'index.mjs');
    const entries = [...new Set(specifiers)].map((specifier) => {
      const at = importedAt.get(specifier);
      const target = this.#link(specifier, this.#dir + path.sep, index, (error) =>
        this.errors.push(at && error instanceof TspagesError ? withLocation(error, at) : error),
      );
      return `  [${JSON.stringify(specifier)}, () => import(${JSON.stringify(target)})],\n`;
    });
    writeFile(index, `export const imports = new Map([\n${entries.join('')}]);\n`);
    // The iterator also reaches the jobs that are added meanwhile.
    for (const job of this.#jobs.values()) await job;
    this.errors.push(...this.#exports.errors());
    return [...this.#jobs.keys()].filter((output) => path.dirname(output) !== path.join(this.#outDir, 'host')).length;
  }

  /** Queues the module that `importer` means by `specifier`, and returns how the built file `from` imports it. */
  #link(specifier: string, importer: string, from: string, onError: (error: unknown) => void): string {
    let output;
    try {
      const file = resolveModule(specifier, importer);
      if (file && isOwnEntryPoint(specifier) && !file.endsWith('.json')) output = this.#entryPoint(specifier, file);
      else if (file && belongsInBuild(file, specifier, importer)) output = this.#module(file);
    } catch (error) {
      onError(error);
    }
    if (!output) return specifier;
    return `./${relativePath(path.dirname(from), output).split('/').map(encodeURIComponent).join('/')}`;
  }

  #entryPoint(specifier: string, file: string): string {
    return this.#schedule(`host/${specifier.replaceAll('/', '-')}.mjs`, async (output) => {
      const names = Object.keys((await import(specifier)) as object);
      this.#exports.addEntryPoint(file, names);
      writeFile(
        output,
        `export const { ${names.join(', ')} } = await ${this.#host}.import(${JSON.stringify(specifier)});\n`,
      );
    });
  }

  #module(file: string): string {
    const source = fs.readFileSync(file, 'utf8');
    const name = `app/${relativePath(this.#dir, file).replace(/(?<=^|\/)(\.\.|node_modules)(?=\/)/g, '_$1_')}`;
    if (!isCommonJs(file, source))
      return this.#schedule(`${name}.mjs`, (output) => this.#writeModule(file, source, output));
    return this.#schedule(`${name}.cjs`, (output) => this.#bundleCommonJs(file, output));
  }

  #schedule(name: string, write: (output: string) => Promise<void>): string {
    const output = path.join(this.#outDir, name);
    if (!this.#jobs.has(output))
      this.#jobs.set(
        output,
        write(output).catch((error: unknown) => this.errors.push(error)),
      );
    return output;
  }

  async #writeModule(file: string, source: string, output: string): Promise<void> {
    const transformed = await transform(file, source, 'external');
    const map = JSON.parse(transformed.map) as { sources: string[]; mappings: string };
    map.sources = [relativePath(path.dirname(output), file)];
    let code = transformed.code.replace(/^#!/, '//');
    const program = parse(code, { ecmaVersion: 'latest', sourceType: 'module' });
    this.#exports.addModule(file, program);
    code = rewriteImports(code, program, path.dirname(file), (specifier, isOptional) =>
      this.#link(specifier, file, output, (error) => isOptional || this.errors.push(error)),
    );
    if (code.includes('import.meta')) {
      code = `${this.#host}.relocate(import.meta, ${JSON.stringify(relativePath(this.#dir, file))});\n${code}`;
      map.mappings = `;${map.mappings}`;
    }
    writeFile(`${output}.map`, JSON.stringify(map));
    writeFile(output, `${code}//# sourceMappingURL=${encodeURIComponent(path.basename(output))}.map\n`);
  }

  async #bundleCommonJs(file: string, outfile: string): Promise<void> {
    const options = {
      bundle: true,
      packages: 'external',
      platform: 'node',
      sourcemap: true,
      sourcesContent: false,
    } as const;
    await build({ ...options, entryPoints: [file], outfile, tsconfigRaw: {}, logLevel: 'silent' }).catch(
      (error: unknown) => {
        throw syntaxError(error, file);
      },
    );
  }
}

/** A package stays a package, also when it is linked from a workspace, unless Node could not load it by itself. */
function belongsInBuild(file: string, specifier: string, importer: string): boolean {
  if (!isSource(file)) return false;
  if (isTypeScript(file) || file.endsWith('.json') || /^(#|file:)/.test(specifier)) return true;
  return findSource(specifier, importer) !== undefined;
}

function writeFile(file: string, content: string): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, content);
}
