// Turns a generated module into the body of a function, which can be loaded and let go again.
import { transform, type Message, type TransformFailure } from 'esbuild';
import { tagParameter, type Links, type ModuleImport } from '../../runtime/page/artifact.ts';
import { compileError } from '../compile-error.ts';
import { specifierOf } from '../dependency.ts';
import type { GeneratedModule } from '../generate/generate.ts';
import type { SourceMap } from '../generate/source-map.ts';
import { locate, type SourceFile } from '../source-file.ts';
import { findSource } from '../modules/resolve.ts';

export interface Runnable extends Links {
  readonly script: string;
  readonly map: string;
}

const moduleParameter = (index: number) => `$tspModule${index}`;

/** `dir` is the application's folder. */
export async function toRunnable(
  generated: GeneratedModule,
  map: SourceMap,
  source: SourceFile,
  dir: string,
): Promise<Runnable> {
  const { code, bodyStart, className, modules, tags } = generated;
  // An imported name becomes a read of its module, which keeps it live. Every line stays where the map has it.
  const define: Record<string, string> = { 'import.meta': '$meta' };
  for (const [index, { local }] of tags.entries()) define[local] = `${tagParameter(index)}.default`;
  for (const [index, { bindings }] of modules.entries()) {
    for (const { local, imported } of bindings)
      define[local] = moduleParameter(index) + (imported === '*' ? '' : `.${imported}`);
  }
  const body =
    code.slice(0, bodyStart).replace(/[^\r\n]/g, '') + code.slice(bodyStart, code.lastIndexOf('export default'));
  const inlineMap = `//# sourceMappingURL=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString('base64')}`;

  const result = await transform(`${body}\n${inlineMap}`, {
    loader: 'ts',
    format: 'esm',
    target: 'node20',
    charset: 'utf8',
    treeShaking: false,
    define,
    sourcemap: 'external',
    sourcesContent: false,
    legalComments: 'none',
    logLevel: 'silent',
    banner: "'use strict'; return (async () => {",
    footer: `return ${className}; })();`,
  }).catch((error: TransformFailure) => {
    throw error.errors?.[0] ? explain(error.errors[0], body, generated, source) : error;
  });

  const used = modules.flatMap(({ dependency, bindings, isForEffect, span }, index): ModuleImport[] => {
    const parameter = moduleParameter(index);
    const uses = (name: string) =>
      new RegExp(`\\${parameter}${name.replaceAll('$', '\\$')}(?![\\w$])`).test(result.code);
    // A module of which only types are used is not loaded.
    if (!isForEffect && !uses('')) return [];
    if (dependency.file !== undefined && findSource(dependency.file, source.file) === undefined) {
      throw compileError('TSP_IMPORT_NOT_FOUND', span, specifierOf(dependency, dir).replace(/^\.\//, ''));
    }
    const names = bindings.map(({ imported }) => imported).filter((name) => name !== '*' && uses(`\\.${name}`));
    const { line, column } = locate(span);
    return [{ parameter, specifier: specifierOf(dependency, dir), names, at: [span.source.path, line, column] }];
  });
  return {
    script: result.code,
    map: result.map,
    modules: used,
    assets: generated.assets,
    tags: tags.map(({ path, context }) => ({ path, context })),
  };
}

/** What acorn let pass and esbuild did not. */
function explain(
  { text, location }: Message,
  body: string,
  { code, segments, bodyStart }: GeneratedModule,
  source: SourceFile,
): Error {
  const lines = body.split(/(?<=\r\n|\r(?!\n)|[\n\u2028\u2029])/).slice(0, (location?.line ?? 1) - 1);
  const column = Buffer.from(location?.lineText ?? '').toString('utf8', 0, location?.column).length;
  const removed = code.slice(0, bodyStart).replace(/[\r\n]/g, '').length;
  const offset = lines.join('').length + column + removed;
  const segment = segments.findLast(({ start }) => start <= offset);
  const start = segment
    ? segment.span.start + (segment.verbatim ? Math.min(offset, segment.end) - segment.start : 0)
    : 0;
  const span = (segment?.span.source ?? source).span(start, start + 1);
  return compileError('TSP_SCRIPT_SYNTAX', span, text, 'Scriptlets and the types of attributes are TypeScript.');
}
