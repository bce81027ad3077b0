import fs from 'node:fs';
import path from 'node:path';
import { isHiddenPath, isProtectedPath } from '../../runtime/container/static/private-files.ts';
import { relativePath } from '../../runtime/support/files.ts';
import { keyOf, type Unit } from '../../runtime/page/artifact.ts';
import { PAGES_MANIFEST, type PagesManifest } from '../../runtime/page/built-loader.ts';
import type { PageOptions } from '../../runtime/container/pages/page-loader.ts';
import { CompileError } from '../compile-error.ts';
import { isTagPath } from '../files.ts';
import { Workspace } from '../workspace.ts';
import { artifactName } from './artifact-name.ts';
import { compileRunnable } from './compile-runnable.ts';
import { findSources } from './find-sources.ts';

interface BuildOptions {
  dir: string;
  documentRoot: string;
  /** For `BuiltPageLoader`. */
  outDir: string;
  options?: PageOptions | undefined;
  onProgress?: (done: number, total: number) => void;
}

interface BuildResult {
  pages: number;
  errors: CompileError[];
  warnings: CompileError[];
  /** What the pages import, as specifiers for `ImportModule`. */
  imports: string[];
  /** The paths that they give to `asset()` as literals. */
  assets: string[];
  /** Where each of `imports` is first written. */
  importedAt: Map<string, { file: string; line: number; column: number }>;
}

/** So that esbuild works on some pages while the next are being parsed. */
const AT_ONCE = 8;

/** Compiles every page and tag file, and goes on after errors so as to report them all. */
export async function buildPages({
  dir,
  documentRoot,
  outDir,
  options,
  onProgress,
}: BuildOptions): Promise<BuildResult> {
  const workspace = new Workspace({ ...options, dir, documentRoot });
  const roots = findSources(dir, documentRoot)
    .filter((file) => !isLinkToPrivate(file, dir, documentRoot))
    .map((file) => ({
      path: file,
      context: isTagPath(file) ? 'html' : undefined,
    }));
  const units = new Map<string, Unit>(roots.map((unit) => [keyOf(unit), unit]));
  const built: PagesManifest['units'][number][] = [];
  const failures: [Unit, CompileError][] = [];
  const warned: [string, readonly CompileError[]][] = [];

  async function build(unit: Unit): Promise<void> {
    const { generated, runnable } = await compileRunnable(unit, workspace, ({ tags }) => {
      for (const tag of tags) units.set(keyOf(tag), { path: tag.path, context: tag.context });
    });
    const { script, map, ...links } = runnable;
    const file = `${artifactName(unit)}.js`;
    fs.mkdirSync(path.dirname(path.join(outDir, file)), { recursive: true });
    fs.writeFileSync(path.join(outDir, file), script);
    fs.writeFileSync(path.join(outDir, `${file}.map`), map);
    built.push({ ...unit, ...links, file });
    warned.push([unit.path, generated.warnings]);
  }

  const started = new Set<string>();
  async function work(queue: Iterable<[string, Unit]>): Promise<void> {
    for (const [key, unit] of queue) {
      if (started.has(key)) continue;
      started.add(key);
      await build(unit).catch((error: unknown) => {
        if (!(error instanceof CompileError)) throw error;
        failures.push([unit, error]);
      });
      onProgress?.(built.length + failures.length, units.size);
    }
  }
  await Promise.all(Array.from({ length: AT_ONCE }, () => work(units)));

  built.sort((a, b) => keyOf(a).localeCompare(keyOf(b)));
  fs.mkdirSync(outDir, { recursive: true });
  fs.writeFileSync(
    path.join(outDir, PAGES_MANIFEST),
    JSON.stringify({
      documentRoot: relativePath(outDir, documentRoot),
      units: built,
    } satisfies PagesManifest),
  );

  // A page that another includes may well need its includer's variables and libraries.
  const isPart = ([unit]: [Unit, CompileError]) => workspace.included.has(unit.path);
  const warnings = warned.flatMap(([page, found]) => ownWarnings(page, found, workspace));
  const importedAt: BuildResult['importedAt'] = new Map();
  for (const {
    specifier,
    at: [file, line, column],
  } of built.flatMap(({ modules }) => modules).reverse()) {
    importedAt.set(specifier, { file: path.join(documentRoot, file), line, column });
  }
  return {
    pages: built.filter(({ context }) => context === undefined).length,
    errors: distinct(failures.filter((failure) => !isPart(failure)).map(([, error]) => error)),
    warnings: distinct([...warnings, ...failures.filter(isPart).map(([, error]) => error)]),
    imports: [...importedAt.keys()].sort(),
    assets: [...new Set(built.flatMap(({ assets = [] }) => assets))],
    importedAt,
  };
}

/** A page that another includes has its includer's taglib lines, and is warned of there if they are missing. */
export function ownWarnings(page: string, warnings: readonly CompileError[], workspace: Workspace): CompileError[] {
  return warnings.filter(({ code }) => code !== 'TSP_FORGOTTEN_TAGLIB' || !workspace.included.has(page));
}

/** In a build the server could no longer see that a public path is a link to a private page. */
function isLinkToPrivate(webPath: string, dir: string, documentRoot: string): boolean {
  if (isTagPath(webPath) || isProtectedPath(webPath)) return false;
  const target = path.relative(fs.realpathSync(documentRoot), fs.realpathSync(path.join(documentRoot, webPath)));
  return path.isAbsolute(target) || isProtectedPath(target) || isHiddenPath(target, dir === documentRoot);
}

/** A mistake in a shared file is reported once, in the order of the sources. */
function distinct(problems: CompileError[]): CompileError[] {
  const byPlace = new Map(problems.toReversed().map((p) => [`${p.file}:${p.line}:${p.column} ${p.code}`, p]));
  return [...byPlace.values()].sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column);
}
