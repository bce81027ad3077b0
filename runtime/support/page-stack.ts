// Pages are loaded by vm.compileFunction, whose stack frames Node does not map.
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import type * as TraceMapping from '@jridgewell/trace-mapping';

/** Where a source is, given its path from the document root. */
export type FileOf = (source: string) => string;

interface Script {
  readonly fileOf: FileOf;
  readonly readMap: () => string;
  map?: TraceMapping.TraceMap;
}

/** Only a frame that ends in a parenthesis has a name before its file, whose folder may be `Program Files (x86)`. */
const FRAME = /^(\s+at (?:async )?(?:(?=.*\)$).*? \()?)(.+):(\d+):(\d+)(\)?)$/gm;
const scripts = new Map<string, Script>();
let library: typeof TraceMapping | undefined;

/** A later version of a script replaces the earlier one. */
export function registerScript(file: string, fileOf: FileOf, readMap: () => string): void {
  scripts.set(file, { fileOf, readMap });
}

/** The comment that lets a breakpoint in a page bind. Empty unless a debugger can attach. */
export function mapForDebugger(fileOf: FileOf, readMap: () => string): string {
  const inspector =
    process.features.inspector && (createRequire(import.meta.url)('node:inspector') as { url(): string | undefined });
  if (!inspector || !inspector.url()) return '';
  const map = JSON.parse(readMap()) as { sources: string[] };
  map.sources = map.sources.map((source) => pathToFileURL(fileOf(decodeURIComponent(source))).href);
  return `\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString('base64')}`;
}

function originalOf(file: string, line: number, column: number): string | undefined {
  const script = scripts.get(file);
  if (script === undefined) return undefined;
  library ??= createRequire(import.meta.url)('@jridgewell/trace-mapping') as typeof TraceMapping;
  script.map ??= new library.TraceMap(script.readMap());
  const found = library.originalPositionFor(script.map, { line, column: column - 1 });
  if (found.source === null) return undefined;
  return `${script.fileOf(decodeURIComponent(found.source))}:${found.line}:${found.column + 1}`;
}

/** Rewrites the frames of pages and tags in the stack of an error, and of its causes, to the author's positions. */
export function mapStack(error: unknown): void {
  const seen = new Set<Error>();
  for (let link = error; link instanceof Error && !seen.has(link); link = link.cause) {
    seen.add(link);
    const mapped = link.stack?.replace(FRAME, (frame, before: string, file: string, line, column, after: string) => {
      const position = originalOf(file, Number(line), Number(column));
      return position === undefined ? frame : before + position + after;
    });
    Reflect.set(link, 'stack', mapped);
  }
}

/** The innermost `file:line:column` of a page or tag in a stack that is not yet mapped. */
export function authorsPosition(error: Error): string | undefined {
  for (const [, , file, line, column] of error.stack?.matchAll(FRAME) ?? []) {
    const position = originalOf(file!, Number(line), Number(column));
    if (position !== undefined) return position;
  }
  return undefined;
}
