import fs from 'node:fs';
import { runtimeError, TspagesError } from '../../../runtime/errors/index.ts';

/** Lines and columns count from 1. */
export interface Position {
  file: string;
  line: number;
  column: number;
}

export type SourceError = TspagesError & Position;

/** Gives `error` a place in the author's source, which also becomes its only stack frame. */
export function locate(error: TspagesError, { file, line, column }: Position): SourceError {
  error.stack = `${error.name}: ${error.message}\n    at ${file}:${line}:${column}`;
  return Object.assign(error, { file, line, column });
}

export function moduleNotFound(specifier: string, importer: string): TspagesError {
  const error = runtimeError('TSP_MODULE_NOT_FOUND', specifier);
  if (!fs.statSync(importer, { throwIfNoEntry: false })?.isFile()) return error;
  const source = fs.readFileSync(importer, 'utf8');
  const offset = Math.max(0, source.indexOf(`'${specifier}'`), source.indexOf(`"${specifier}"`));
  const lines = source.slice(0, offset).split('\n');
  return locate(error, { file: importer, line: lines.length, column: lines.at(-1)!.length + 1 });
}

/** An error from the hooks' thread arrives with its fields but without its class. */
export function reviveError(error: unknown): unknown {
  if (!(error instanceof Error) || error instanceof TspagesError || error.name !== 'TspagesError') return error;
  const { code, message, stack, file, line, column } = error as SourceError;
  const revived = new TspagesError(code, message);
  return file ? locate(revived, { file, line, column }) : Object.assign(revived, { stack });
}
