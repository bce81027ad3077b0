// `experimentalDecorators`, which TypeORM, class-validator and their like need.
import { createRequire } from 'node:module';
import path from 'node:path';
import type * as Esbuild from 'esbuild';
import type * as TypeScript from 'typescript/sync';
import { tsconfigFor } from './tsconfig.ts';

/** Loose, since a false match costs only time. It leaves out package names and the tags in doc comments. */
const DECORATOR = /^(?![ \t]*(\*|\/[/*]))(.*[\s(,;{)])?@[\w$(]/m;

let typescript: TypeScript.API | undefined;

/** What esbuild is told of the file's tsconfig.json: nothing, unless that asks for legacy decorators. */
export function decoratorSettings(file: string): Esbuild.TsconfigRaw | undefined {
  const { experimentalDecorators, useDefineForClassFields, target = '' } = tsconfigFor(path.dirname(file)).options;
  if (!experimentalDecorators) return undefined;
  // Such libraries often count on a field without a value being left alone, as it is for a target before ES2022.
  const definesFields = useDefineForClassFields ?? !/^es(\d|201\d|202[01])$/i.test(target);
  return { compilerOptions: { experimentalDecorators, useDefineForClassFields: definesFields } };
}

/** Under `emitDecoratorMetadata`, which esbuild lacks, TypeScript compiles the decorators. Otherwise gives `source`. */
export function withDecoratorMetadata(file: string, source: string): string {
  const { emitDecoratorMetadata, strict, strictNullChecks } = tsconfigFor(path.dirname(file)).options;
  const settings = decoratorSettings(file)?.compilerOptions;
  if (!settings || !emitDecoratorMetadata || !/\.([mc]?ts|tsx)$/.test(file) || !DECORATOR.test(source)) return source;

  const { API, JsxEmit, ModuleKind, ScriptTarget } = createRequire(import.meta.url)(
    'typescript/sync',
  ) as typeof TypeScript;
  typescript ??= new API();
  const compilerOptions = {
    experimentalDecorators: true,
    useDefineForClassFields: settings.useDefineForClassFields,
    emitDecoratorMetadata,
    strictNullChecks: strictNullChecks ?? strict ?? true,
    target: ScriptTarget.ES2022,
    module: ModuleKind.Preserve,
    jsx: JsxEmit.Preserve,
    inlineSourceMap: true,
  };
  const options = { fileName: path.basename(file), compilerOptions, reportDiagnostics: true };
  const { outputText, diagnostics = [] } = typescript.transpileModule(source, options);
  // esbuild reports a syntax error, as it does for every other file.
  return diagnostics.some(({ code }) => code < 2000) ? source : outputText;
}
