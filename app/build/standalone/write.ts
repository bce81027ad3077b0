// Writes a folder that runs with no install: the build, the packages that it imports, and the running part of tspages.
// What must hold:
// - Files keep their places relative to one another, so every import finds what it found before.
// - Nothing is removed from the folder but what an earlier run put there.
import fs from 'node:fs';
import path from 'node:path';
import { readModuleText } from '../../../compiler/modules/read-module.ts';
import { runtimeError } from '../../../runtime/support/errors/index.ts';
import { copyFile, filesIn, isFile, isWithin, relativePath, saveFile } from '../../../runtime/support/files.ts';
import type { Layout } from '../../../runtime/support/layout.ts';
import type { Manifest } from '../manifest.ts';
import type { ModuleWriter } from '../module-writer.ts';
import { createStage, publish } from '../publish.ts';
import { dataFilesOf } from './data-files.ts';
import { ownFiles } from './own-files.ts';
import { filesOfPackage, manifestIn, packageOf, PackageSet } from './packages.ts';

const LIST = '.tspages/standalone.json';
const USES_COMPILER = /\bcreateRenderer\b|['"]tspages\/(compiler|express|testing|register)['"]/;

export function checkStandaloneFolder({ dir, documentRoot }: Layout, out: string): void {
  const refuse = (problem: string) => runtimeError('TSP_STANDALONE', out, problem);
  if (isWithin(out, dir)) throw refuse('it holds the application itself');
  const isSource = [documentRoot, path.join(dir, 'src')].some((folder) => isWithin(folder, out));
  if (isSource && !relativePath(dir, out).startsWith('.')) throw refuse("it lies among the application's sources");
  if (isFile(out) || (!isFile(path.join(out, LIST)) && filesIn(out).length > 0)) throw refuse('it holds other files');
}

/** `stage` is the finished build. */
export function writeStandalone(
  dir: string,
  stage: string,
  manifest: Manifest,
  writer: ModuleWriter,
  out: string,
): void {
  const packages = packagesOf(dir, writer);
  const sources = [...writer.sources];
  const copies = [
    ...[...packages.folders].flatMap((folder) => filesOfPackage(folder).map((name) => path.join(folder, name))),
    ...dataFilesOf(sources, dir),
    ...[path.join(dir, 'package.json')].filter(isFile),
  ];
  const base = commonFolder(dir, [...copies, ...packages.links.keys(), ...sources], out);
  const placeOf = (file: string) => relativePath(base, file);
  const texts = sources.map((file) => readModuleText(file));
  const needs = {
    compiler: texts.some((text) => USES_COMPILER.test(text)),
    redis: texts.some((text) => text.includes('tspages/redis')),
  };
  const files = new Map(copies.map((file) => [placeOf(file), file]));
  for (const [name, file] of ownFiles(needs, dir)) files.set(`node_modules/tspages/${name}`, file);
  const links = [...packages.links].map(([link, real]) => [placeOf(link), placeOf(real)] as const);

  const written = ['server.mjs', ...files.keys(), ...links.map(([link]) => link)];
  const earlier = isFile(path.join(out, LIST))
    ? (JSON.parse(fs.readFileSync(path.join(out, LIST), 'utf8')) as string[])
    : [];
  // Listed first, so that a run that fails half-way can be repeated.
  saveFile(path.join(out, LIST), JSON.stringify([...new Set([...earlier, ...written])]));
  // A file is replaced, not overwritten: a running server may have a native addon mapped.
  for (const name of earlier) if (isWithin(out, path.join(out, name))) fs.rmSync(path.join(out, name), { force: true });
  for (const [name, file] of files) copyFile(file, path.join(out, name));
  for (const [name, real] of links) link(path.join(out, name), path.join(out, real));
  saveFile(path.join(out, 'server.mjs'), serverScript(placeOf(dir)));
  saveFile(path.join(out, LIST), JSON.stringify(written));

  const appDir = path.join(out, placeOf(dir));
  const copy = createStage(appDir).stage;
  fs.cpSync(stage, copy, { recursive: true, preserveTimestamps: true });
  publish(appDir, copy, manifest);
}

function packagesOf(dir: string, { packages: uses, outside }: ModuleWriter): PackageSet {
  const packages = new PackageSet();
  const { dependencies = {}, devDependencies = {} } = manifestIn(dir);
  for (const { name, from, isLazy } of uses.values()) {
    // Such as the compiler that a plugin for assets loads.
    const isForBuilding = isLazy && name in devDependencies && !(name in dependencies);
    if (!isForBuilding) packages.add(name, from);
  }
  for (const file of outside) packages.addFolder(packageOf(file));
  // A logger's transport or an ORM's driver is named in a setting, and no import leads to it.
  for (const name of Object.keys(dependencies))
    if (/^(pino-|pg$|mysql2?$|sqlite3$|better-sqlite3$|tedious$)/.test(name)) packages.add(name, dir);
  return packages;
}

function commonFolder(dir: string, files: string[], out: string): string {
  if (files.every((file) => isWithin(dir, file))) return dir;
  if (path.dirname(dir) === dir) throw runtimeError('TSP_STANDALONE', out, 'a package lies on another drive');
  return commonFolder(path.dirname(dir), files, out);
}

function link(place: string, target: string): void {
  fs.mkdirSync(path.dirname(place), { recursive: true });
  fs.rmSync(place, { force: true });
  fs.symlinkSync(path.relative(path.dirname(place), target), place, 'junction');
}

const serverScript = (appDir: string) => `// Serves the application. It takes the options of tspages start.
import { fileURLToPath } from 'node:url';

process.argv.splice(2, 0, 'start', fileURLToPath(new URL('.', import.meta.url)) + ${JSON.stringify(appDir)});
await import('./node_modules/tspages/dist/cli/bin.js');
`;
