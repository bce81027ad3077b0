import path from 'node:path';
import { runtimeError } from '../runtime/support/errors/index.ts';
import type { PageOptions } from '../runtime/container/pages/page-loader.ts';
import type { CompileError } from './compile-error.ts';
import { compileSource } from './compile.ts';
import { DiskFiles, OverlaidFiles } from './files.ts';
import { sourceMapOf, type SourceMap } from './generate/source-map.ts';
import { readSource } from './parse/read-source.ts';
import { Workspace } from './workspace.ts';

export { CompileError } from './compile-error.ts';
export type { SourceMap } from './generate/source-map.ts';

/** A page or tag file to compile. */
export interface PageSource {
  /** From the document root, such as `/WEB-INF/pages/list.tsp`. A name that ends in `.tag` is a tag file. */
  path: string;
  /** Read from the document root if absent. */
  text?: string;
}

/** The `pages` settings, and where files are found. */
export interface CompileOptions extends PageOptions {
  /** The application's folder, from which the paths in `taglibs` start. Default: the working directory. */
  dir?: string;
  /** Where includes and tag files are found. Default: `dir`. */
  documentRoot?: string;
}

/** The result of `compile`. */
export interface CompiledPage {
  /** A TypeScript module whose default export is the page's class. Its imports are relative to the source. */
  code: string;
  /** Its sources are relative to the document root. */
  map: SourceMap;
  warnings: CompileError[];
}

/**
 * Compiles one page or tag file, for tools. Throws a `CompileError` at the first mistake.
 *
 * @example
 * const { code, warnings } = compile({ path: '/hello.tsp', text: 'Hello ${name}' });
 */
export function compile(source: PageSource, options: CompileOptions = {}): CompiledPage {
  const dir = path.resolve(options.dir ?? '.');
  const documentRoot = path.resolve(options.documentRoot ?? dir);
  const webPath = path.posix.join('/', source.path);
  const files = new OverlaidFiles(
    new DiskFiles(documentRoot),
    new Map(source.text === undefined ? [] : [[webPath, source.text]]),
  );
  const workspace = new Workspace({ ...options, dir, documentRoot }, files);
  const file = readSource(webPath, workspace);
  if (file === null) throw runtimeError('TSP_PAGE_NOT_FOUND', webPath);
  const { code, segments, warnings } = compileSource(file, workspace, undefined);
  return { code, map: sourceMapOf(code, segments), warnings: [...warnings] };
}
