import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { runtimeError, TspagesError } from '../../runtime/support/errors/index.ts';
import { isFile } from '../../runtime/support/files.ts';
import { insteadOf } from '../../compiler/java-habits.ts';
import type { Location } from '../../compiler/source-file.ts';

type SourceError = TspagesError & Location;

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

/** Node names the importer only in a heading above the stack, which no report shows. */
function fromLinkError({ message, stack = '' }: SyntaxError): TspagesError | undefined {
  const [, specifier, name] =
    /^The requested module '(.+)' does not provide an export named '(.+)'$/.exec(message) ?? [];
  const importer = /^(.+):\d+\n/.exec(stack)?.[1];
  if (!specifier || !name || !importer) return undefined;
  return exportNotFound(name, specifier, importer.startsWith('file:') ? fileURLToPath(importer) : importer);
}

/** Makes a failed import a located error. One from the hooks' thread arrives with its fields but not its class. */
export function reviveError(error: unknown): unknown {
  if (error instanceof SyntaxError) return fromLinkError(error) ?? error;
  if (!(error instanceof Error) || error instanceof TspagesError || error.name !== 'TspagesError') return error;
  const { code, message, stack, file, line, column } = error as SourceError;
  const revived = new TspagesError(code, message);
  return file ? withLocation(revived, { file, line, column }) : Object.assign(revived, { stack });
}
