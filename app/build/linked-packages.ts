import fs from 'node:fs';
import { createRequire } from 'node:module';
import { isCommonJs } from '../../compiler/modules/read-module.ts';
import { isSource } from '../../compiler/modules/resolve.ts';
import { resolveByNode, resolveModule } from '../modules/source-modules.ts';
import { importsOf, parseModule, specifierAt, type ImportSite } from './imports.ts';

/**
 * The files that Node loads for the `entry` of a linked package, as in a workspace, other packages' aside. `null` if
 * Node could not load them by itself as `dev` does: there is TypeScript among them, or an import that needs our resolver.
 */
export function filesNodeLoads(entry: string): Set<string> | null {
  const files = new Set([entry]);
  for (const file of files) {
    if (!/\.[mc]?js$/.test(file)) return null;
    const source = fs.readFileSync(file, 'utf8');
    const isScript = isCommonJs(file, source);
    const sites = orNull(() => importsOf(parseModule(source, isScript), isScript));
    if (sites === null) return null;
    for (const site of sites) {
      const target = targetOf(site, file);
      if (target === undefined) return null;
      if (target === null || !isSource(target)) continue;
      if (!target.endsWith('.json')) files.add(target);
      // Node imports JSON only with an attribute.
      else if (!isScript && !/^\s*(,\s*\{\s*)?with\b/.test(source.slice(site.end))) return null;
    }
  }
  return files;
}

/** `null` if there is no file to follow, and `undefined` if Node and our resolver differ. */
function targetOf(site: ImportSite, importer: string): string | null | undefined {
  const specifier = specifierAt(site);
  if (specifier === null || site.kind === 'import.meta.resolve') return null;
  if (site.kind === 'require') return orNull(() => createRequire(importer).resolve(specifier));
  const target = orNull(() => resolveModule(specifier, importer));
  if (target !== resolveByNode(specifier, importer)) return undefined;
  return /^tspages(\/|$)/.test(specifier) ? null : target;
}

function orNull<T>(find: () => T): T | null {
  try {
    return find();
  } catch {
    return null;
  }
}
