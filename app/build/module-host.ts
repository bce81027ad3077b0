// How built modules reach the running copy of tspages. It may not be installed beside them, and module hooks need a
// thread, which Node's permission model denies.
import path from 'node:path';
import { pathToFileURL } from 'node:url';

const keyOf = (buildId: string) => `tspages.build.${buildId}`;

/** The expression by which a module of the build finds what `hostModules` provides. */
export const hostExpression = (buildId: string) => `globalThis[Symbol.for(${JSON.stringify(keyOf(buildId))})]`;

export function hostModules(buildId: string, dir: string): void {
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
  });
}
