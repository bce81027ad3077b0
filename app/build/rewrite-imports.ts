import fs from 'node:fs';
import path from 'node:path';
import { isRelative } from '../../compiler/dependency.ts';
import { MODULE_FILE } from '../../compiler/modules/resolve.ts';
import { aliasTargets, tsconfigFor } from '../../compiler/modules/tsconfig.ts';
import { escapeRegExp } from '../../runtime/support/escape-regexp.ts';
import { isFolder } from '../../runtime/support/files.ts';
import { specifierAt, type ImportSite } from './imports.ts';

interface Linker {
  /** Gives the new specifier. An optional import may fail when it runs, but does not fail the build. */
  link(specifier: string, kind: ImportSite['kind'], isOptional: boolean): string;
  /** A computed `import()` that could mean any file. */
  onUnknown(): void;
}

/** Points the imports of a module in `folder` at the build. Lines stay where they are, so its source map holds. */
export function rewriteImports(code: string, sites: ImportSite[], folder: string, linker: Linker): string {
  const edits: { start: number; end: number; text: string }[] = [];
  for (const site of sites) {
    const { kind, start, end, parts } = site;
    const specifier = specifierAt(site);
    if (specifier !== null) {
      const isOptional = kind !== 'import' && !isRelative(specifier);
      edits.push({ start, end, text: JSON.stringify(linker.link(specifier, kind, isOptional)) });
    } else if (kind !== 'import.meta.resolve') {
      const matches = matchesOf(parts, folder);
      if (kind === 'import()' && matches.length === 0 && !/^[\w@][\w.@-]*[/:]/.test(parts[0] ?? '')) linker.onUnknown();
      if (matches.length === 0) continue;
      const table = Object.fromEntries(matches.map((match) => [match, linker.link(match, kind, true)]));
      edits.push({ start, end: start, text: `((path) => (${JSON.stringify(table)})[path] ?? path)(` });
      edits.push({ start: end, end, text: ')' });
    }
  }
  return edits
    .sort((a, b) => b.start - a.start)
    .reduce((result, { start, end, text }) => result.slice(0, start) + text + result.slice(end), code);
}

/** Every specifier that one such as `./locales/${name}.ts` can turn out to be, in each of its spellings. */
function matchesOf(parts: (string | null)[], folder: string): string[] {
  const base = parts[0]?.slice(0, parts[0].lastIndexOf('/') + 1);
  if (!base) return [];
  const pattern = new RegExp(`^${parts.map((part) => (part === null ? '[^/]*' : escapeRegExp(part))).join('')}$`);
  const recursive = parts.slice(1).some((part) => part?.includes('/'));
  return (isRelative(base) ? [path.join(folder, base)] : aliasTargets(base, tsconfigFor(folder)))
    .filter(isFolder)
    .flatMap((each) => fs.readdirSync(each, { recursive, encoding: 'utf8' }))
    .filter((name) => MODULE_FILE.test(name) && !/\.d\.[mc]?ts$/.test(name))
    .map((name) => base + name.replaceAll(path.sep, '/'))
    .flatMap((file) => [file, file.replace(/ts$/, 'js'), file.replace(MODULE_FILE, '')])
    .filter((specifier) => pattern.test(specifier));
}
