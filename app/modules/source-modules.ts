import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { decodeText } from '../../runtime/support/decode-text.ts';
import { isFile, relativePath } from '../../runtime/support/files.ts';
import type { ImportModule } from '../../runtime/container/pages/page-loader.ts';
import { requestFor } from './hooks.ts';
import { installHooks } from './install.ts';
import { isOwnEntryPoint, isSource, listSources } from '../../compiler/modules/resolve.ts';
import { reviveError } from './revive-error.ts';

/** The modules of an application, run from their TypeScript sources. */
export interface SourceModules {
  import: ImportModule;
  /** Specifiers of the modules in or under `folder` that a component scan should import. */
  list: (folder: string) => string[];
}

// Listing by text keeps a scan from running scripts, tests and browser code that happen to lie in its folder.
const DECORATED_CLASS = /^[ \t]*(?:export\s+(?:default\s+)?)?@[\w$.]+[^]*?\bclass\b/m;

/** Where a test runner that has modules of its own leaves its `import`. */
export const TEST_RUNNER_IMPORT = Symbol.for('tspages.testRunnerImport');

/** Modules are imported under their plain file URLs, so each is one instance for everything in the process. */
export function sourceModules(dir: string): SourceModules {
  const root = fs.realpathSync(dir);
  installHooks();
  return {
    async import(specifier) {
      const byTestRunner = Reflect.get(globalThis, TEST_RUNNER_IMPORT) as ImportModule | undefined;
      const file = byTestRunner && resolveModule(specifier, root + path.sep);
      if (file && isSource(file) && !isOwnEntryPoint(specifier)) return byTestRunner(file);
      try {
        return (await import(requestFor(specifier, pathToFileURL(root + path.sep).href))) as object;
      } catch (error) {
        throw reviveError(error);
      }
    },
    list: (folder) =>
      listSources(path.join(root, folder))
        .filter((file) => !/\.(test|spec)\.\w+$/.test(file) && DECORATED_CLASS.test(decodeText(fs.readFileSync(file))))
        .map((file) => `./${relativePath(root, file)}`),
  };
}

/** The file that `specifier` means in `importer` (a file, or a folder ending in a separator); `null` for a built-in. */
export function resolveModule(specifier: string, importer: string): string | null {
  installHooks();
  try {
    const url = import.meta.resolve(requestFor(specifier, pathToFileURL(importer).href));
    return url.startsWith('file:') ? fileURLToPath(url) : null;
  } catch (error) {
    throw reviveError(error);
  }
}

/** The file that Node alone would load for `specifier` in `importer`; `null` if there is none. */
export function resolveByNode(specifier: string, importer: string): string | null {
  installHooks();
  try {
    const file = fileURLToPath(import.meta.resolve(requestFor(specifier, pathToFileURL(importer).href, 'node')));
    return isFile(file) ? file : null;
  } catch {
    return null;
  }
}
