import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Esbuild from 'esbuild';
import { runtimeError } from '../../runtime/support/errors/index.ts';
import { LIST_THE_ARGUMENTS, NO_THROWS } from '../java-habits.ts';
import { decoratorSettings, withDecoratorMetadata } from './legacy-decorators.ts';
import { withLocation } from './source-error.ts';

const LOADERS: Record<string, Esbuild.Loader> = {
  '.ts': 'ts',
  '.mts': 'ts',
  '.cts': 'ts',
  '.tsx': 'tsx',
  '.jsx': 'jsx',
  '.json': 'json',
};

const esbuild = () => createRequire(import.meta.url)('esbuild') as typeof Esbuild;

/** Node resolves a relative path to a URL whatever is there. Our resolver would look for a module. */
const PLAIN_RESOLVE =
  'import.meta.resolve = ((resolve) => (id) => /^\\.\\.?(\\/|$)/.test(id) ? new URL(id, import.meta.url).href : resolve(id))(import.meta.resolve);';

/** Turns one source file into an ES module. Development and the build share this, so both run the same code. */
export async function transform(file: string, source: string, sourcemap: 'inline' | 'external') {
  try {
    return await esbuild().transform(withDecoratorMetadata(file, source), optionsFor(file, source, sourcemap));
  } catch (error) {
    throw syntaxError(error, file);
  }
}

export function transformSync(file: string, source: string, sourcemap: 'inline' | 'external') {
  try {
    return esbuild().transformSync(withDecoratorMetadata(file, source), optionsFor(file, source, sourcemap));
  } catch (error) {
    throw syntaxError(error, file);
  }
}

/** The code of a module alone; `undefined` if it does not parse. */
export function withoutComments(file: string, source: string): string | undefined {
  const options = { minifyWhitespace: true, legalComments: 'none', charset: 'utf8', sourcemap: false } as const;
  try {
    return esbuild().transformSync(source, { ...optionsFor(file, source, 'external'), ...options }).code;
  } catch {
    return undefined;
  }
}

function optionsFor(file: string, source: string, sourcemap: 'inline' | 'external'): Esbuild.TransformOptions {
  return {
    loader: LOADERS[path.extname(file)] ?? 'js',
    format: 'esm',
    // Decorators are lowered only for an explicit target.
    target: 'node20.19',
    // JSON becomes an ordinary module, which an import attribute would refuse.
    supported: { 'import-attributes': false, 'import-assertions': false },
    jsx: 'automatic',
    tsconfigRaw: decoratorSettings(file),
    banner: source.includes('import.meta.resolve') && !file.endsWith('.json') ? PLAIN_RESOLVE : undefined,
    sourcefile: pathToFileURL(file).href,
    sourcemap,
    sourcesContent: false,
    logLevel: 'silent',
  };
}

/** The first of esbuild's errors, located; the rest usually follow from it. */
function syntaxError(failure: unknown, file: string): unknown {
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
