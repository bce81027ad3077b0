import { compileError } from '../../compile-error.ts';
import type { Span } from '../../source-file.ts';

/** Text that holds EL. In an attribute its offsets differ from the file's, because quoting has been removed. */
export interface ElInput {
  readonly text: string;
  span(start: number, end: number): Span;
}

export interface Token {
  readonly kind: 'word' | 'number' | 'string' | 'symbol' | 'end';
  /** A string's value; otherwise the token as written. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const SPACE = /\s*/y;
const PATTERNS = [
  ['word', /[\p{ID_Start}$_][\p{ID_Continue}$]*/uy],
  ['number', /(?:\d+(?:\.(?![a-df-zA-DF-Z_])\d*)?|\.\d+)(?:[eE][+-]?\d+)?/y],
  ['symbol', /===|!==|==|!=|<=|>=|&&|\|\||\?\?|\?:|\?\.(?!\d)|\+=|->|=>|[^'"]/uy],
] as const;

const ESCAPES: Record<string, string> = { '\\': '\\', "'": "'", '"': '"', n: '\n', r: '\r', t: '\t' };

/** The token that starts at or after `offset`. */
export function readToken(input: ElInput, offset: number): Token {
  const { text } = input;
  SPACE.lastIndex = offset;
  const start = offset + SPACE.exec(text)![0].length;
  if (start === text.length) return { kind: 'end', text: '', start, end: start };
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = start;
    const match = pattern.exec(text)?.[0];
    if (match !== undefined) return { kind, text: match, start, end: start + match.length };
  }
  return readString(input, start);
}

function readString(input: ElInput, start: number): Token {
  const { text } = input;
  let value = '';
  for (let at = start + 1; at < text.length; at++) {
    const char = text[at]!;
    if (char === text[start]) return { kind: 'string', text: value, start, end: at + 1 };
    const escaped = char === '\\' ? ESCAPES[text[at + 1] ?? ''] : undefined;
    if (escaped !== undefined) at++;
    value += escaped ?? char;
  }
  throw compileError('TSP_UNCLOSED', input.span(start, start + 1), 'string', text[start]!);
}
