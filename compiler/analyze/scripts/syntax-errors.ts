import { tokTypes } from 'acorn';
import { compileError, type CompileError } from '../../compile-error.ts';
import type { Script } from '../../parse/tree.ts';
import { tokensOf } from '../../parse/typescript.ts';
import type { Span } from '../../source-file.ts';
import type { Skeleton } from './skeleton.ts';

const JAVA_TYPE = String.raw`(?:int|long|short|byte|float|double|char|boolean|void|(?:[a-z]+\.)*[A-Z]\w*(?:<[^=;()]{0,80}>)?)(?:\[\])*`;
const JAVA = new RegExp(
  [
    String.raw`(?:^|[;{(])\s*(?:(?:final|private|public|protected|static)\s+)*${JAVA_TYPE}\s+(?!(?:as|in|of|instanceof)\b)\w+\s*[=;:,()]`,
    String.raw`\(\s*${JAVA_TYPE}\s*\)\s*[\w"]`,
    String.raw`\bnew\s+\w+(?:<>|\[\])|\)\s*->|\b\d+[LfF]\b`,
  ].join('|'),
);

/** The author's position for an offset in the skeleton. */
export function spanAt(skeleton: Skeleton, offset: number, length = 1): Span {
  const { script, start } = skeleton.stretchAt(offset);
  const at = script.span.start + Math.max(0, Math.min(offset - start, script.code.length));
  return script.span.source.span(at, at + length);
}

/** Explains what acorn threw. */
export function explainSyntaxError(error: SyntaxError & { pos?: number }, skeleton: Skeleton): CompileError {
  const offset = error.pos ?? 0;
  const span = spanAt(skeleton, offset);
  const { script, start, isValue } = skeleton.stretchAt(offset);
  const problem = error.message.replace(/ \(\d+:\d+\)$/, '').replace(/\.$/, '');
  if (/'await'/.test(problem)) return compileError('TSP_WAIT_IN_CALLBACK', span, 'This await');
  if (/'import' and 'export'/.test(problem)) return compileError('TSP_MISPLACED', span, 'An import', 'in <%! … %>');

  const at = Math.min(offset - start, script.code.length);
  const line =
    /.*$/.exec(script.code.slice(Math.max(0, at - 200), at))![0] + /.*/.exec(script.code.slice(at, at + 200))![0];
  if (JAVA.test(line)) return compileError('TSP_JAVA_CODE', span);
  const unbalanced = problem.startsWith('Unterminated') ? undefined : findUnbalancedBrace(skeleton);
  if (unbalanced) return unbalanced;
  if (/^Unsyntactic (break|continue)/.test(problem)) {
    const hint = "The body of a tag file's tag is a function of its own, as a callback is: leave it with return.";
    return compileError('TSP_SCRIPT_SYNTAX', span, `This ${problem.split(' ')[1]} has no loop around it`, hint);
  }
  return compileError('TSP_SCRIPT_SYNTAX', span, problem, hintFor(script.code, at, isValue));
}

function hintFor(code: string, at: number, isValue: boolean): string {
  if (/^\s*(else|catch|finally)\b/.test(code.slice(at)))
    return 'Text cannot stand between a closing brace and this word: write <% } else { %>.';
  if (at === code.length && /\s[-_]$/.test(code.slice(-2)))
    return 'End it with %>. trimDirectiveWhitespaces drops line ends.';
  if (isValue) return '<%= %> holds one TypeScript expression, with no semicolon.';
  if (at === code.length) return 'The statement is not finished where this code ends: look for a missing ) or ].';
  return 'Scriptlets are TypeScript.';
}

/** Braces must balance within each tag's body. */
export function findUnbalancedBrace({ bodies }: Skeleton): CompileError | undefined {
  for (const { nodes, owner } of bodies.toReversed()) {
    const within = owner?.type === 'element' ? ` within <${owner.name}>` : '';
    const open: Span[] = [];
    for (const node of nodes) {
      if (node.type !== 'scriptlet') continue;
      for (const { opens, span } of bracesOf(node.script)) {
        if (opens) open.push(span);
        else if (open.pop() === undefined) return compileError('TSP_UNBALANCED_BRACE', span, '}', within);
      }
    }
    if (open.length > 0) return compileError('TSP_UNBALANCED_BRACE', open.at(-1)!, '{', within);
  }
  return undefined;
}

function* bracesOf({ code, span }: Script): Generator<{ opens: boolean; span: Span }> {
  try {
    for (const { type, start } of tokensOf(code)) {
      const opens = type === tokTypes.braceL || type === tokTypes.dollarBraceL;
      if (opens || type === tokTypes.braceR)
        yield { opens, span: span.source.span(span.start + start, span.start + start + 1) };
    }
  } catch {
    // What cannot be read has no braces to count.
  }
}
