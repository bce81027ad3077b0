import { findSource, isOwnEntryPoint, isSource, isTypeScript } from './compiler/modules/resolve.ts';
import { transform } from './compiler/modules/transform.ts';
import { TEST_RUNNER_IMPORT } from './app/modules/source-modules.ts';
import { escapeRegExp } from './runtime/support/escape-regexp.ts';
import { builtFile } from './runtime/support/package.ts';

/** As much of a Vite plugin as this one has. */
export interface VitestPlugin {
  readonly name: string;
  readonly enforce: 'pre';
}

/**
 * Lets Vitest run an application's modules, and has `createTestApp` share them with the tests, spies and mocks included.
 *
 * @example
 * export default defineConfig({ plugins: [tspages()] });
 */
export default function tspages(): VitestPlugin {
  const own = new RegExp(escapeRegExp(builtFile('/').replaceAll('\\', '/')));
  const plugin = {
    name: 'tspages',
    enforce: 'pre' as const,
    // A linked copy of tspages would otherwise be loaded twice.
    config: () => ({ test: { server: { deps: { external: [own] } } } }),
    resolveId: (specifier: string, importer?: string) =>
      importer && isSource(importer) && !isOwnEntryPoint(specifier) ? findSource(specifier, importer) : undefined,
    async transform(source: string, file: string) {
      if (!isSource(file) || own.test(file)) return undefined;
      const { code, map } = isTypeScript(file)
        ? await transform(file, source, 'external')
        : { code: source, map: null };
      // Only an import that is written in a module of Vitest's goes through Vitest.
      const share = `globalThis[Symbol.for('${TEST_RUNNER_IMPORT.description!}')] = (file) => import(/* @vite-ignore */ file);`;
      return { code: source.includes('tspages/testing') ? share + code : code, map };
    },
  };
  return plugin;
}
