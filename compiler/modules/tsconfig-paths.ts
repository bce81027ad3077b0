import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

interface Tsconfig {
  extends?: string | string[];
  compilerOptions?: { baseUrl?: string; paths?: Record<string, string[]> };
}

type Aliases = [pattern: string, targets: string[]][];

const aliasesByFolder = new Map<string, Aliases>();

/** Where `paths` in the nearest tsconfig.json sends `specifier`. No other setting there affects how code runs. */
export function aliasTargets(specifier: string, folder: string): string[] {
  for (const [pattern, targets] of aliasesIn(folder)) {
    const [prefix = '', suffix] = pattern.split('*');
    if (suffix === undefined ? specifier !== prefix : !specifier.startsWith(prefix) || !specifier.endsWith(suffix)) {
      continue;
    }
    const middle = specifier.slice(prefix.length, specifier.length - (suffix?.length ?? 0));
    return targets.map((target) => target.replace('*', () => middle));
  }
  return [];
}

function aliasesIn(folder: string): Aliases {
  let aliases = aliasesByFolder.get(folder);
  if (!aliases) {
    const file = path.join(folder, 'tsconfig.json');
    const parent = path.dirname(folder);
    aliases = fs.existsSync(file) ? readAliases(file) : parent === folder ? [] : aliasesIn(parent);
    aliasesByFolder.set(folder, aliases);
  }
  return aliases;
}

function readAliases(file: string, seen: string[] = []): Aliases {
  if (seen.includes(file)) return [];
  try {
    const config = parseJsonWithComments(fs.readFileSync(file, 'utf8')) as Tsconfig;
    const { paths, baseUrl = '.' } = config.compilerOptions ?? {};
    if (!paths) {
      const bases = [config.extends ?? []].flat().reverse();
      return bases.flatMap((base) => readAliases(createRequire(file).resolve(base), [...seen, file]));
    }
    const base = path.resolve(path.dirname(file), baseUrl);
    const specificity = (pattern: string) => (pattern.includes('*') ? pattern.indexOf('*') : Number.MAX_SAFE_INTEGER);
    return Object.entries(paths)
      .sort(([a], [b]) => specificity(b) - specificity(a))
      .map(([pattern, targets]) => [pattern, targets.map((target) => path.resolve(base, target))]);
  } catch {
    // A faulty tsconfig.json is for `check` to report; code that uses no alias still runs.
    return [];
  }
}

function parseJsonWithComments(text: string): unknown {
  const keepStrings = (match: string) => (match.startsWith('"') ? match : '');
  const bare = text.replace(/^\uFEFF|"(?:\\.|[^"\\])*"|\/\/.*|\/\*[^]*?\*\//g, keepStrings);
  return JSON.parse(bare.replace(/"(?:\\.|[^"\\])*"|,(?=\s*[\]}])/g, keepStrings));
}
