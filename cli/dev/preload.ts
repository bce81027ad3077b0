import { sourceModules } from '../../app/modules/source-modules.ts';
import { takeFilesRead } from '../../app/modules/install.ts';
import { transform } from '../../compiler/modules/transform.ts';
import { builtFile } from '../../runtime/support/package.ts';

/** Loads what nearly every application uses. Its failures are left to show when the application meets them. */
export async function preload(): Promise<void> {
  // Loaded before the hooks are, since every import after that is a round trip to their thread.
  await Promise.allSettled(['', '/mvc', '/views', '/internal'].map((entryPoint) => import(`tspages${entryPoint}`)));
  // Each thread has its own esbuild process to start: one for modules, one for pages.
  await Promise.allSettled([sourceModules(builtFile()).import('./index.js'), transform('warm-up.ts', '', 'external')]);
  takeFilesRead();
}
