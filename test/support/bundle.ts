import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { projectRoot } from './app.ts';

/** The URL of an internal module as plain JavaScript, for a process that must run with no loader. */
export function bundled(source: string) {
  // Inside the package, so that it finds tspages and its dependencies by name.
  const outfile = path.join(projectRoot, '.tspages/bundled', source.replace(/ts$/, 'js'));
  const entryPoints = [path.join(projectRoot, source)];
  buildSync({ entryPoints, outfile, bundle: true, packages: 'external', platform: 'node', format: 'esm' });
  return pathToFileURL(outfile).href;
}
