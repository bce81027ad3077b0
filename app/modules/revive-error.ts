import { fileURLToPath } from 'node:url';
import { exportNotFound, withLocation, type SourceError } from '../../compiler/modules/source-error.ts';
import { TspagesError } from '../../runtime/support/errors/index.ts';

/** Node names the importer only in a heading above the stack, which no report shows. */
function fromLinkError({ message, stack = '' }: SyntaxError): TspagesError | undefined {
  const [, specifier, name] =
    /^The requested module '(.+)' does not provide an export named '(.+)'$/.exec(message) ?? [];
  const importer = /^(.+):\d+\n/.exec(stack)?.[1];
  if (!specifier || !name || !importer) return undefined;
  return exportNotFound(name, specifier, importer.startsWith('file:') ? fileURLToPath(importer) : importer);
}

/** `error` with the code that Node would give, since the application may catch it. `reviveError` undoes this. */
export function asNodeError(error: TspagesError, { code = 'ERR_MODULE_NOT_FOUND' }: { code?: string } = {}): Error {
  const { message, stack, file, line, column } = error as SourceError;
  return Object.assign(new Error(message), { stack, code, tspagesCode: error.code }, file && { file, line, column });
}

/** Gives a failed import its place in the source. An error from the hooks' thread has lost its class and gets it back. */
export function reviveError(error: unknown): unknown {
  if (error instanceof SyntaxError) return fromLinkError(error) ?? error;
  if (!(error instanceof Error) || error instanceof TspagesError) return error;
  const { code, tspagesCode, message, stack, file, line, column } = error as SourceError & { tspagesCode?: string };
  if (!tspagesCode && error.name !== 'TspagesError') return error;
  const revived = new TspagesError(tspagesCode ?? code, message);
  return file ? withLocation(revived, { file, line, column }) : Object.assign(revived, { stack });
}
