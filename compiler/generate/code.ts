// Generated code as a tree of pieces, each of which may remember the source that it came from.
import { IDENTIFIER } from '../analyze/variables.ts';
import type { Span } from '../source-file.ts';

export type Code = string | Mapped | Grouped | readonly Code[];

/** An operation, which is put in parentheses unless it stands alone. */
interface Grouped {
  readonly grouped: Code;
}

export interface Mapped {
  readonly span: Span;
  readonly code: Code;
  /** The code is the source's own text. */
  readonly verbatim: boolean;
  /** A type error that starts here is the author's. One anywhere else is not reported. */
  readonly checked: boolean;
}

export interface Property {
  readonly key: string;
  readonly value: Code | undefined;
  readonly span?: Span;
  readonly checked?: boolean;
}

export function ts(strings: TemplateStringsArray, ...parts: Code[]): Code {
  const pieces: Code[] = [];
  for (let index = 0; index < strings.length; index++) {
    for (const piece of [strings[index]!, parts[index] ?? '']) append(pieces, piece);
  }
  return joined(pieces);
}

/** Neighbouring text becomes one piece: a large page has millions, and each costs memory and a segment. */
function append(pieces: Code[], piece: Code): void {
  const last = pieces.length - 1;
  if (typeof piece === 'string' && typeof pieces[last] === 'string') pieces[last] += piece;
  else if (piece !== '') pieces.push(piece);
}

function joined(pieces: Code[]): Code {
  // A copy has no spare capacity.
  return pieces.length > 1 ? pieces.slice() : (pieces[0] ?? '');
}

export function grouped(code: Code): Code {
  return { grouped: code };
}

/** `code` as an argument, a condition or the right side of an assignment, where it needs no parentheses. */
export function alone(code: Code): Code {
  if (typeof code === 'string') return code;
  if ('grouped' in code) return code.grouped;
  return 'span' in code ? { ...code, code: alone(code.code) } : code;
}

export function at(span: Span, code: Code): Code {
  return { span, code, verbatim: false, checked: false };
}

export function checked(span: Span, code: Code): Code {
  return { span, code, verbatim: false, checked: true };
}

/** The author's own text, from `start` to `end` of `text`, which begins at `span`. */
export function verbatim(span: Span, text: string, start = 0, end = text.length): Code {
  const code = text.slice(start, end);
  const part = span.source.span(span.start + start, span.start + end);
  return { span: part, code, verbatim: span.source.text.startsWith(code, part.start), checked: true };
}

export function list(items: readonly Code[]): Code {
  const pieces: Code[] = [];
  for (const [index, item] of items.entries()) {
    if (index > 0) append(pieces, ', ');
    append(pieces, alone(item));
  }
  return joined(pieces);
}

/** Arguments that are `undefined` are left off the end. */
export function call(callee: Code, ...args: (Code | undefined)[]): Code {
  const given = args.slice(0, args.findLastIndex((argument) => argument !== undefined) + 1);
  return ts`${callee}(${list(given.map((argument) => argument ?? 'undefined'))})`;
}

/** Properties whose value is `undefined` are left out. */
export function object(properties: readonly Property[] | Record<string, Code | undefined>): Code {
  const all: readonly Property[] = Array.isArray(properties)
    ? properties
    : Object.entries(properties as Record<string, Code | undefined>).map(([key, value]) => ({ key, value }));
  const written = all.flatMap(({ key, value, span, checked: isChecked }) => {
    if (value === undefined) return [];
    const name = key === '__proto__' ? `[${quote(key)}]` : IDENTIFIER.test(key) ? key : quote(key);
    return [ts`${span ? (isChecked ? checked : at)(span, name) : name}: ${alone(value)}`];
  });
  return written.length === 0 ? '{}' : ts`{ ${list(written)} }`;
}

export function quote(text: string): string {
  const escaped = JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\.|['\u2028\u2029]/g, respell);
  return `'${escaped}'`;
}

function respell(written: string): string {
  if (written.length === 2) return written === '\\"' ? '"' : written;
  return written === "'" ? "\\'" : `\\u${written.charCodeAt(0).toString(16)}`;
}

/** Plain data as code. */
export function data(value: unknown): Code | undefined {
  if (value === undefined) return undefined;
  if (typeof value === 'string') return quote(value);
  if (Array.isArray(value)) return ts`[${list(value.map((item) => data(item)!))}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  return object(Object.entries(value).map(([key, item]) => ({ key, value: data(item) })));
}
