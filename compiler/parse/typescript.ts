// The author's TypeScript, read with acorn.
import { tsPlugin } from '@sveltejs/acorn-typescript';
import { Parser, tokTypes, type Expression, type Options, type Program, type Token } from 'acorn';
import { decoratorTokens, indexedScopes } from './acorn-plugins.ts';
import type { Script } from './tree.ts';

const OPTIONS: Options = { ecmaVersion: 'latest', sourceType: 'module', locations: true };
const TypeScriptParser = Parser.extend(tsPlugin(), indexedScopes);
const Tokenizer = Parser.extend(decoratorTokens);

export function parseModule(code: string): Program {
  return TypeScriptParser.parse(code, OPTIONS);
}

/** `undefined` unless all of `code` is one expression. */
export function tryParseExpression(code: string): Expression | undefined {
  try {
    const expression = TypeScriptParser.parseExpressionAt(code, 0, { ...OPTIONS, preserveParens: true });
    return code.slice(expression.end).trim() === '' ? expression : undefined;
  } catch {
    return undefined;
  }
}

/** The tokens of a piece of code that need not be whole. Throws where it meets something unreadable. */
export function* tokensOf(code: string, onComment?: Options['onComment']): Generator<Token> {
  const reader = Tokenizer.tokenizer(code, { ecmaVersion: 'latest', sourceType: 'module', onComment });
  // Whether a slash starts a regular expression. The tokenizer guesses wrong after `n!` and after `await`.
  const state = reader as unknown as { exprAllowed: boolean };
  for (let previous: Token | undefined; ;) {
    const expectedValue = state.exprAllowed;
    const token = reader.getToken();
    if (token.type === tokTypes.eof) return;
    const text = token.end - token.start <= 5 ? code.slice(token.start, token.end) : '';
    if (text === '!' && !expectedValue && previous?.end === token.start) state.exprAllowed = false;
    if (text === 'await' && previous?.type !== tokTypes.dot) state.exprAllowed = true;
    yield (previous = token);
  }
}

/** The offset of the `%>` that ends the code starting at `start`, or -1. */
export function findCodeEnd(text: string, start: number): number {
  const first = text.indexOf('%>', start);
  if (first < 0 || !/["'`/]/.test(text.slice(start, first))) return first;

  const code = text.slice(start);
  let inComment = -1;
  let understood = 0;
  const onComment = (block: boolean, comment: string, at: number) => {
    if (!block && inComment < 0 && comment.includes('%>')) inComment = code.indexOf('%>', at);
  };
  try {
    for (const token of tokensOf(code, onComment)) {
      if (inComment >= 0) break;
      if (token.type === tokTypes.modulo && code[token.end] === '>') return start + token.start;
      understood = token.start;
    }
  } catch {
    // The code has a mistake, which is reported when the whole page's code is parsed.
  }
  if (inComment >= 0) return start + inComment;
  const next = text.indexOf('%>', start + understood);
  return next < 0 ? first : next;
}

/** A `;` where `<% a = 1 %><% [b].forEach(…) %>` would otherwise be read as one statement. */
export function separatorBetween(first: Script | undefined, second: Script): Script | undefined {
  if (first === undefined || !/^\s*[([`]/.test(second.code)) return undefined;
  const end = first.code.trimEnd().slice(-400);
  if (!/[\p{ID_Continue}$)\]}'"`]$/u.test(end) || /\b(else|do|(if|for|while)\s*\([^()]*\))$/.test(end))
    return undefined;
  return { type: 'script', code: ';', span: second.span.source.span(second.span.start) };
}

export function isCallOf(name: string, code: string): boolean {
  const expression = code.includes(name) ? tryParseExpression(code) : undefined;
  return (
    expression?.type === 'CallExpression' && expression.callee.type === 'Identifier' && expression.callee.name === name
  );
}

/** For a reader that leaves syntax errors to whatever loads the module. */
export function tryParseModule(code: string): ReturnType<typeof parseModule> | undefined {
  try {
    return parseModule(code);
  } catch {
    return undefined;
  }
}
