// How built modules reach the running copy of tspages. It may not be installed beside them, and module hooks need a
// thread, which Node's permission model denies.
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { isFile, relativePath } from '../../runtime/support/files.ts';

const keyOf = (buildId: string) => `tspages.build.${buildId}`;

/** The expression by which a module of the build finds what `hostModules` provides. */
export const hostExpression = (buildId: string) => `globalThis[Symbol.for(${JSON.stringify(keyOf(buildId))})]`;

/** Where a file of the application in `dir` goes in a build's `modules/`. A module also gains `.mjs` or `.cjs`. */
export function nameInBuild(dir: string, file: string): string {
  return `app/${relativePath(dir, file).replace(/(?<=^|\/)(\.\.|node_modules)(?=\/)/g, '_$1_')}`;
}

/** `modulesDir` is the build's `modules/`. */
export function hostModules(buildId: string, dir: string, modulesDir: string): void {
  Reflect.set(globalThis, Symbol.for(keyOf(buildId)), {
    // A package can import itself by name.
    import: (entryPoint: string) => import(entryPoint),

    /** Points `import.meta` at the source file's path, as in development, and not at the built file. */
    relocate(meta: ImportMeta, source: string) {
      const filename = path.join(dir, source);
      const url = pathToFileURL(filename).href;
      const resolveBuilt = meta.resolve.bind(meta);
      const resolve = (specifier: string) =>
        specifier[0] === '.' ? new URL(specifier, url).href : resolveBuilt(specifier);
      Object.assign(meta, { url, filename, dirname: path.dirname(filename), resolve });
    },

    /** The same for CommonJS. `beside` are files that the module names, of which the build has copies. */
    relocateCommonJs(builtRequire: NodeJS.Require, builtFolder: string, source: string, beside: string[]) {
      const filename = path.join(dir, source);
      const sourceRequire = createRequire(filename);
      const builtCopyOf = (id: string) => {
        if (id[0] !== '.' && !path.isAbsolute(id)) return undefined;
        const name = path.join(modulesDir, nameInBuild(dir, path.resolve(path.dirname(filename), id)));
        const guesses = ['', '.js', '.json', '/index.js'].map((ending) => `${name}${ending}.cjs`);
        // The build has rewritten a literal path, and a computed one still names the source.
        return [...(id.startsWith('./') ? [path.join(builtFolder, id)] : []), ...guesses].find(isFile);
      };
      const require = (id: string): unknown => {
        const built = builtCopyOf(id);
        return built ? builtRequire(built) : sourceRequire(id);
      };
      const hasSources = beside.every((name) => isFile(path.join(path.dirname(filename), name)));
      const folder = hasSources ? path.dirname(filename) : builtFolder;
      return {
        require: Object.assign(require, sourceRequire),
        __dirname: folder,
        __filename: path.join(folder, path.basename(filename)),
      };
    },
  });
}
