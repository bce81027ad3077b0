import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Esbuild from 'esbuild';
import { runtimeError } from '../../runtime/support/errors/index.ts';
import { LIST_THE_ARGUMENTS, NO_THROWS } from '../java-habits.ts';
import { withLocation } from './source-error.ts';

const LOADERS: Record<string, Esbuild.Loader> = {
  '.ts': 'ts',
  '.mts': 'ts',
  '.tsx': 'tsx',
  '.jsx': 'jsx',
  '.json': 'json',
};

const esbuild = () => createRequire(import.meta.url)('esbuild') as typeof Esbuild;

export function isCommonJs(file: string, source: string): boolean {
  if (!file.endsWith('.js')) return file.endsWith('.cjs');
  return /\bmodule\.exports\b|\bexports\.\w|\brequire\(/.test(source) && !/^\s*(import[\s{*'"]|export\b)/m.test(source);
}

/** Turns one source file into an ES module. Development and the build share this, so both run the same code. */
export async function transform(file: string, source: string, sourcemap: 'inline' | 'external') {
  try {
    return await esbuild().transform(source, optionsFor(file, sourcemap));
  } catch (error) {
    throw syntaxError(error, file);
  }
}

export function transformSync(file: string, source: string, sourcemap: 'inline' | 'external') {
  try {
    return esbuild().transformSync(source, optionsFor(file, sourcemap));
  } catch (error) {
    throw syntaxError(error, file);
  }
}

// The user's tsconfig.json is not passed on: `experimentalDecorators` there would change what every decorator means.
function optionsFor(file: string, sourcemap: 'inline' | 'external'): Esbuild.TransformOptions {
  return {
    loader: LOADERS[path.extname(file)] ?? 'js',
    format: 'esm',
    // Decorators are lowered only for an explicit target.
    target: 'node20.19',
    // JSON becomes an ordinary module, which an import attribute would refuse.
    supported: { 'import-attributes': false, 'import-assertions': false },
    jsx: 'automatic',
    sourcefile: pathToFileURL(file).href,
    sourcemap,
    sourcesContent: false,
    logLevel: 'silent',
  };
}

/** The first of esbuild's errors, located; the rest usually follow from it. */
export function syntaxError(failure: unknown, file: string): unknown {
  const first = (failure as Partial<Esbuild.TransformFailure>).errors?.[0];
  if (!first?.location) return failure;
  const { line, column: bytes, lineText } = first.location;
  const column = Buffer.from(lineText).toString('utf8', 0, bytes).length + 1;
  return withLocation(runtimeError('TSP_SOURCE_SYNTAX', reworded(first.text)), { file, line, column });
}

function reworded(problem: string): string {
  if (problem.startsWith('Parameter decorators')) return `Decorators cannot sit on parameters. ${LIST_THE_ARGUMENTS}`;
  return problem.endsWith('but found "throws"') ? NO_THROWS : problem;
}
