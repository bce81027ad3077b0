// The part of tspages that a standalone folder holds.
import fs from 'node:fs';
import path from 'node:path';
import { findPackage } from '../../../compiler/dependency.ts';
import { filesIn, isFile } from '../../../runtime/support/files.ts';
import { builtFile } from '../../../runtime/support/package.ts';
import { filesOfPackage, manifestIn } from './packages.ts';

/** What the runtime loads, mostly on demand. */
const RUNTIME_PACKAGES =
  '@jridgewell/trace-mapping devalue dot-properties iconv-lite mime-types negotiator proxy-addr ws'.split(' ');
const ENTRY_POINTS = [
  'cli/bin.js',
  'cli/cluster/worker.js',
  'index.js',
  'views.js',
  'runtime/mvc/index.js',
  'runtime/mvc/generated-api.js',
  'runtime/session/redis/index.js',
];
const STATIC_IMPORT = /^(?:import|export)\b[^;]*?"([^"]+)";$/gm;
const LAZY_IMPORT = /\bimport\("(\.[^"]+)"\)/g;

/** By their paths within the copy of tspages. `appDir` is where its optional Redis client is, if that is used. */
export function ownFiles(needs: { compiler: boolean; redis: boolean }, appDir: string): Map<string, string> {
  const root = path.dirname(builtFile());
  const code = needs.compiler ? filesIn(builtFile()).filter((name) => name.endsWith('.js')) : runtimeChunks();
  const files = new Map(
    ['package.json', 'LICENSE', ...code.map((name) => `dist/${name}`)].map((name) => [name, path.join(root, name)]),
  );

  const placed = new Map<string, string>();
  const place = (name: string, from: string, dependent: string) => {
    const found = findPackage(name, from);
    if (found === undefined) return;
    const real = fs.realpathSync.native(found);
    if (placed.get(name) === real) return;
    const at = `${placed.has(name) ? dependent : ''}node_modules/${name}/`;
    if (!placed.has(name)) placed.set(name, real);
    for (const file of filesOfPackage(real)) if (!file.endsWith('.ts')) files.set(at + file, path.join(real, file));
    const { dependencies, optionalDependencies } = manifestIn(real);
    for (const dependency of Object.keys({ ...dependencies, ...optionalDependencies })) place(dependency, real, at);
  };
  const forCompiling = Object.keys(manifestIn(root).dependencies ?? {}).filter((name) =>
    /acorn|esbuild|jridgewell/.test(name),
  );
  for (const name of [...RUNTIME_PACKAGES, ...(needs.compiler ? forCompiling : [])]) place(name, root, '');
  if (needs.redis) place('@redis/client', findPackage('@redis/client', appDir) ? appDir : root, '');
  return files;
}

/** The chunks that the entry points reach, less those that need a package for compiling. */
function runtimeChunks(): string[] {
  const importsOf = (name: string, pattern: RegExp) =>
    Array.from(fs.readFileSync(builtFile(name), 'utf8').matchAll(pattern), ([, specifier]) =>
      specifier!.startsWith('.') ? path.posix.join(name, '..', specifier!) : specifier!,
    );
  const chunks = new Set<string>();
  const pending = new Set(ENTRY_POINTS);
  for (const entry of pending) {
    const reached = new Set([entry]);
    // A path into a package may end in .js too.
    const isOwn = (name: string) => isFile(builtFile(name));
    for (const name of reached) if (isOwn(name)) for (const next of importsOf(name, STATIC_IMPORT)) reached.add(next);
    const runs = [...reached].every(
      (name) => isOwn(name) || name.startsWith('node:') || RUNTIME_PACKAGES.includes(name),
    );
    if (!runs && !ENTRY_POINTS.includes(entry)) continue;
    for (const name of [...reached].filter(isOwn)) {
      chunks.add(name);
      for (const next of importsOf(name, LAZY_IMPORT)) pending.add(next);
    }
  }
  return [...chunks];
}
