// Lays out scriptlets for the reader of a generated class. Nothing here changes what they do.
import type { Script } from '../parse/tree.ts';
import { verbatim, type Code } from './code.ts';

const BRACE_OR_SKIPPED = /[{}]|\/\/.*|\/\*[^]*?\*\/|(["'`])(?:\\.|(?!\1)[^\\\n])*\1/g;
/** A line break may be part of a string. */
const KEEPS_LINES = /`|\\[\r\n]/;

/** How many blocks of earlier scriptlets the code closes, and how many it leaves open. */
export function bracesOf(code: string): { closed: number; opened: number } {
  let [closed, opened] = [0, 0];
  for (const [token] of code.matchAll(BRACE_OR_SKIPPED)) {
    if (token === '{') opened++;
    else if (token === '}' && opened > 0) opened--;
    else if (token === '}') closed++;
  }
  return { closed, opened };
}

/** The code from `start` to `end`, with `indent` in place of the margin that its lines share. */
export function indented({ code, span }: Script, start: number, end: number, indent: string): Code {
  if (KEEPS_LINES.test(code)) return verbatim(span, code, start, end);
  const first = code.length - code.trimStart().length;
  let margin = code.includes('\n') ? span.source.locate(span.start + first).column - 1 : 0;
  for (const [, spaces] of code.matchAll(/\n([ \t]*)\S/g)) margin = Math.min(margin, spaces!.length);

  const parts: Code[] = [];
  let from = start;
  for (const { 1: spaces, index } of code.slice(start, end).matchAll(/\n([ \t]*)(?![ \t\r\n])/g)) {
    parts.push(verbatim(span, code, from, start + index + 1), indent);
    from = start + index + 1 + Math.min(margin, spaces!.length);
  }
  return [...parts, verbatim(span, code, from, end)];
}
