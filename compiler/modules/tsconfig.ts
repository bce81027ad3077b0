// Reads the few settings of tsconfig.json that affect how code runs. `check` leaves the reading to TypeScript.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { decodeText } from '../../runtime/support/decode-text.ts';
import { messageOf, runtimeError, type TspagesError } from '../../runtime/support/errors/index.ts';
import { isFile } from '../../runtime/support/files.ts';
import { isRelative } from '../dependency.ts';

interface CompilerOptions {
  baseUrl?: string;
  paths?: Record<string, string[]> | null;
  customConditions?: string[] | null;
  experimentalDecorators?: boolean;
  emitDecoratorMetadata?: boolean;
  useDefineForClassFields?: boolean;
  target?: string;
  strict?: boolean;
  strictNullChecks?: boolean;
}

/** A tsconfig.json, merged with those that it extends. */
export interface Tsconfig {
  options: CompilerOptions;
  /** Where relative `paths` start when there is no `baseUrl`. */
  pathsFolder: string;
  /** The file itself and then its bases; none if there is no tsconfig.json. */
  files: string[];
  /** Why one of the files could not be read. Code that needs nothing from it still runs. */
  problem?: TspagesError;
}

const byFolder = new Map<string, Tsconfig>();

/** The nearest tsconfig.json at or above `folder`. */
export function tsconfigFor(folder: string): Tsconfig {
  let config = byFolder.get(folder);
  if (!config) {
    const [file, parent] = [path.join(folder, 'tsconfig.json'), path.dirname(folder)];
    config = { options: {}, pathsFolder: folder, files: [] };
    if (isFile(file)) merge(config, file, []);
    else if (parent !== folder) config = tsconfigFor(parent);
    byFolder.set(folder, config);
  }
  return config;
}

/** Where `paths` sends `specifier`: an exact pattern wins, and then the one with the longest prefix. */
export function aliasTargets(specifier: string, { options, pathsFolder, files }: Tsconfig): string[] {
  const specificity = (pattern: string) => (pattern.includes('*') ? pattern.indexOf('*') : Number.MAX_SAFE_INTEGER);
  const aliases = Object.entries(options.paths ?? {}).sort(([a], [b]) => specificity(b) - specificity(a));
  for (const [pattern, targets] of aliases) {
    const [prefix = '', suffix] = pattern.split('*');
    const matches =
      suffix === undefined ? specifier === prefix : specifier.startsWith(prefix) && specifier.endsWith(suffix);
    if (!matches || !Array.isArray(targets)) continue;
    const middle = specifier.slice(prefix.length, specifier.length - (suffix?.length ?? 0));
    const base = options.baseUrl ?? pathsFolder;
    const fill = (target: string) => target.replace('*', () => middle);
    return targets.map((target) => absolute(fill(String(target)), base, files[0]!));
  }
  return [];
}

/** `${configDir}` is the folder of the tsconfig.json that was found, also when a base spells it. */
function absolute(target: string, base: string, foundFile: string): string {
  const expanded = target.replace(/^\$\{configDir\}/, () => path.dirname(foundFile) + path.sep);
  return path.resolve(base, expanded);
}

function merge(config: Tsconfig, file: string, extenders: string[]): void {
  const fail = (problem: string) => void (config.problem ??= runtimeError('TSP_TSCONFIG', file, problem));
  if (extenders.includes(file)) return fail('it extends itself');
  config.files.push(file);
  try {
    const json = readJson(file) as { extends?: string | string[]; compilerOptions?: CompilerOptions };
    for (const name of [json.extends ?? []].flat()) {
      const base = findBase(name, file);
      if (base) merge(config, base, [...extenders, file]);
      else fail(`it extends '${name}', which is missing or not installed`);
    }
    const own = json.compilerOptions ?? {};
    Object.assign(config.options, own);
    if (own.paths) config.pathsFolder = path.dirname(file);
    if (own.baseUrl) config.options.baseUrl = absolute(own.baseUrl, path.dirname(file), config.files[0]!);
  } catch (error) {
    fail(messageOf(error).replaceAll(/\s+/g, ' '));
  }
}

function findBase(name: string, extender: string): string | undefined {
  const spellings = (file: string) => [file, `${file}.json`];
  if (isRelative(name) || path.isAbsolute(name)) {
    return spellings(path.resolve(path.dirname(extender), name)).find(isFile);
  }
  const require = createRequire(extender);
  const candidates: string[] = [];
  try {
    // Only this follows a package's `exports`. It also finds a main script, which is of no use here.
    candidates.push(require.resolve(name));
  } catch {
    // The package may still hold a tsconfig.json.
  }
  for (const modules of require.resolve.paths(name) ?? []) {
    const target = path.join(modules, name);
    const manifest = path.join(target, 'package.json');
    const { tsconfig = 'tsconfig.json' } = isFile(manifest) ? (readJson(manifest) as { tsconfig?: string }) : {};
    candidates.push(...spellings(target), path.join(target, tsconfig));
  }
  const found = candidates.find((file) => file.endsWith('.json') && isFile(file));
  return found && fs.realpathSync(found);
}

/** Allows comments, trailing commas and an empty file, as TypeScript does. */
function readJson(file: string): unknown {
  // Blanks keep the position in a syntax error true.
  const keepStrings = (match: string) => (match.startsWith('"') ? match : match.replace(/\S/g, ' '));
  const bare = decodeText(fs.readFileSync(file))
    .replace(/"(?:\\.|[^"\\])*"|\/\/.*|\/\*[^]*?\*\/|[^\S\r\n]/g, (match) => keepStrings(match).replace(/^\s$/, ' '))
    .replace(/"(?:\\.|[^"\\])*"|,(?=\s*[\]}])/g, keepStrings);
  return bare.trim() === '' ? {} : JSON.parse(bare);
}
