// The TypeScript project of an application: its tsconfig.json or a strict default, bent to how tspages loads code.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type { API, Diagnostic, ParsedCommandLine } from 'typescript/async';
import type { Layout } from '../../runtime/support/layout.ts';
import { builtFile } from '../../runtime/support/package.ts';
import { isTypeScript, listSources } from '../modules/resolve.ts';
import { typesFolderOf } from './views/page-model.ts';

const require = createRequire(import.meta.url);

const DEFAULT_CONFIG = {
  compilerOptions: {
    target: 'es2023',
    lib: ['es2023', 'esnext.decorators', 'esnext.disposable'],
    strict: true,
    allowJs: true,
  },
  include: ['src', '*.d.ts'],
};

/** tspages loads every file as an ES module, and resolves imports as a bundler does. */
const AS_LOADED = {
  module: 'preserve',
  moduleResolution: 'bundler',
  moduleDetection: 'force',
  allowImportingTsExtensions: true,
  resolveJsonModule: true,
  noEmit: true,
};

/** They concern only emitting, and would refuse pages as inputs. */
const FOR_EMITTING = (
  'composite declaration declarationDir declarationMap emitDeclarationOnly isolatedDeclarations incremental ' +
  'tsBuildInfoFile outDir rootDir rewriteRelativeImportExtensions'
).split(' ');

/** "No inputs were found", "The files list is empty", and content mappers' need of --runExternalCode. */
const isBesideThePoint = ({ code, text }: Diagnostic) =>
  code === 18003 || code === 18002 || /content ?mapper/i.test(text);

export interface Project {
  readonly files: string[];
  readonly options: ParsedCommandLine['options'];
  readonly errors: Diagnostic[];
}

export async function readProject(api: API, { dir, configName }: Layout): Promise<Project> {
  const parse = (json: object) => api.parseJsonConfigFileContent(json, { configDirectory: dir });
  const configFile = path.join(dir, 'tsconfig.json');
  const own = await (fs.existsSync(configFile) ? api.parseConfigFile(configFile) : parse(DEFAULT_CONFIG));
  const loaded = await parse({ compilerOptions: AS_LOADED });
  const kept = Object.entries(own.options).filter(([name]) => !FOR_EMITTING.includes(name));
  const options: Project['options'] = { ...Object.fromEntries(kept), ...loaded.options };

  // The application's own copy of Node's types comes first.
  const nodeTypes = path.resolve(require.resolve('@types/node/package.json'), '../..');
  const roots = await api.getEffectiveTypeRoots(own.options);
  options.typeRoots = [...roots, nodeTypes as (typeof roots)[number]];
  options.types = [...new Set([...(options.types ?? []), 'node'])];
  options.customConditions = [...(options.customConditions ?? []), 'node'];
  options.paths = { ...options.paths, ...entryPoints() };

  const within = (folder: string) => (file: string) => file.startsWith(folder + path.sep);
  const src = path.join(dir, 'src');
  // Pages, which a content mapper brings in, and the types of the views are generated afresh.
  const files = own.fileNames
    .map((file) => path.resolve(file))
    .filter((file) => /\.([cm]?[jt]sx?|json)$/.test(file) && !within(typesFolderOf(dir))(file));
  // A tsconfig.json that covers part of src/ has left the rest out on purpose.
  if (!files.some(within(src))) files.push(...listSources(src).filter(isTypeScript));
  if (configName && (options.allowJs || isTypeScript(configName))) files.push(path.join(dir, configName));
  return { files, options, errors: own.errors.filter((error) => !isBesideThePoint(error)) };
}

/** The same settings for code that runs in a browser. */
export async function forBrowsers(api: API, { dir }: Layout, options: Project['options']): Promise<Project['options']> {
  const compilerOptions = { lib: ['esnext', 'dom', 'dom.iterable', 'dom.asynciterable'] };
  const { lib } = (await api.parseJsonConfigFileContent({ compilerOptions }, { configDirectory: dir })).options;
  return { ...options, lib, types: [], customConditions: ['browser'] };
}

/** The folder of the running copy's own declarations. */
export const ownTypes = (): string => builtFile();

/** `tspages` is the running copy, as it is for the application's code, whether or not one is installed. */
function entryPoints(): Record<string, string[]> {
  const { exports } = require('tspages/package.json') as { exports: Record<string, { types?: string }> };
  const typed = Object.entries(exports).filter(([, { types }]) => types);
  return Object.fromEntries(
    typed.map(([name, { types }]) => [`tspages${name.slice(1)}`, [path.join(ownTypes(), '..', types!)]]),
  );
}
