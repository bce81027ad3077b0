import fs from 'node:fs';
import { runtimeError, type TspagesError } from '../../runtime/support/errors/index.ts';
import { isFile } from '../../runtime/support/files.ts';
import { insteadOf } from '../java-habits.ts';
import type { Location } from '../source-file.ts';

export type SourceError = TspagesError & Location;

/** Gives `error` a place in the author's source, which also becomes its only stack frame. */
export function withLocation(error: TspagesError, { file, line, column }: Location): SourceError {
  error.stack = `${error.name}: ${error.message}\n    at ${file}:${line}:${column}`;
  return Object.assign(error, { file, line, column });
}

export function moduleNotFound(specifier: string, importer: string): TspagesError {
  return locateImport(runtimeError('TSP_MODULE_NOT_FOUND', specifier), specifier, importer);
}

export function exportNotFound(name: string, specifier: string, importer: string): TspagesError {
  const advice =
    (/^tspages(\/|$)/.test(specifier) && insteadOf(name)) ||
    'Check the spelling; a type is passed on with "export type".';
  return locateImport(runtimeError('TSP_EXPORT_NOT_FOUND', name, specifier, advice), specifier, importer);
}

function locateImport(error: TspagesError, specifier: string, importer: string): TspagesError {
  if (!isFile(importer)) return error;
  const source = fs.readFileSync(importer, 'utf8');
  const offset = Math.max(0, source.indexOf(`'${specifier}'`), source.indexOf(`"${specifier}"`));
  const lines = source.slice(0, offset).split('\n');
  return withLocation(error, { file: importer, line: lines.length, column: lines.at(-1)!.length + 1 });
}
