import { CompileError, compileError } from '../compile-error.ts';
import { textOf, type Span } from '../source-file.ts';
import type { ElInput } from './el/lexer.ts';
import { parseEl, type ElSyntax } from './el/parser.ts';
import type { Scanner } from './scanner.ts';
import type { Attribute, El, Literal, Script, Value } from './tree.ts';

const NAME = /[^\s=<>"'/%{}]+/y;
const QUOTING = /\\[\\"'$#]|<\\%|%\\>|&quot;|&apos;/g;
const UNQUOTED: Record<string, string> = { '<\\%': '<%', '%\\>': '%>', '&quot;': '"', '&apos;': "'" };
/** How many unescaped quotes are tolerated inside the expressions of one attribute. */
const STRAY_QUOTES = 32;

interface Rules {
  readonly mayRepeat?: ((earlier: Attribute, later: Attribute) => boolean) | undefined;
  /** Whether an attribute may stand without a value, and then mean `${true}`. */
  readonly mayBeBare?: (name: string) => boolean;
}

/** Reads up to the end of a start tag or directive. Without `syntax`, `${` is just text. */
export function readAttributes(
  scanner: Scanner,
  syntax: ElSyntax | undefined,
  { mayRepeat, mayBeBare }: Rules,
): Map<string, Attribute> {
  const attributes = new Map<string, Attribute>();
  for (;;) {
    scanner.skipSpace();
    const start = scanner.at;
    const name = scanner.match(NAME);
    if (name === undefined) return attributes;
    const span = scanner.since(start);
    scanner.skipSpace();
    const hasValue = scanner.accept('=');
    scanner.skipSpace();
    if (hasValue ? !(scanner.sees('"') || scanner.sees("'")) : !mayBeBare?.(name))
      throw compileError('TSP_UNQUOTED_ATTRIBUTE', span, name);
    const value: Value = hasValue
      ? readValue(scanner, syntax)
      : { type: 'el', expression: { type: 'literal', value: true, span }, span };
    const attribute = { name, span, value };
    const earlier = attributes.get(name);
    if (earlier && !mayRepeat?.(earlier, attribute)) throw compileError('TSP_REPEATED', span, `The attribute ${name}`);
    attributes.set(name, attribute);
  }
}

function readValue(scanner: Scanner, syntax: ElSyntax | undefined): Value {
  const opening = scanner.here();
  const quote = scanner.text[scanner.at++]!;
  if (scanner.accept('<%=')) return readScript(scanner, quote, opening);

  // JSP wants the quotes in test="${a == "b"}" escaped. The meaning is plain, so an unclosed `${` reads on.
  const start = scanner.at;
  let firstError: CompileError | undefined;
  for (let stray = 0; stray <= STRAY_QUOTES && skipToQuote(scanner, quote); stray++) {
    try {
      const span = scanner.source.span(start, scanner.at++);
      return parseValue(span, syntax);
    } catch (error) {
      if (!(error instanceof CompileError) || error.code !== 'TSP_UNCLOSED') throw firstError ?? error;
      firstError ??= error;
    }
  }
  throw firstError ?? compileError('TSP_UNCLOSED', opening, 'attribute value', quote);
}

function skipToQuote(scanner: Scanner, quote: string): boolean {
  while (!scanner.done && !scanner.sees(quote)) scanner.at += scanner.sees('\\') ? 2 : 1;
  return !scanner.done;
}

function readScript(scanner: Scanner, quote: string, opening: Span): Script {
  const start = scanner.at;
  const first = scanner.text.indexOf('%>', start);
  if (first >= 0 && scanner.text[first + 2] !== quote && !scanner.text.slice(start, first).match(/['"`]/)) {
    throw compileError('TSP_MIXED_ATTRIBUTE', scanner.source.span(start - 3, first + 2));
  }
  const span = scanner.until(`%>${quote}`, opening, 'expression');
  const written = textOf(span);
  const isQuoted = !written.replace(/\\./gs, '').includes(quote);
  return { type: 'script', code: isQuoted ? written.replace(/\\([\\"'])/g, '$1') : written, span };
}

function parseValue(span: Span, syntax: ElSyntax | undefined): Value {
  const { input, literalAt } = unquote(span);
  const { text } = input;
  const parts: (Literal | El)[] = [];
  let from = 0;
  const takeLiteral = (end: number) => {
    const literal: Literal = { type: 'literal', text: text.slice(from, end), span: input.span(from, end) };
    const script = textOf(literal.span).indexOf('<%=');
    const at = literal.span.start + script;
    if (script >= 0) throw compileError('TSP_MIXED_ATTRIBUTE', span.source.span(at, at + 3));
    if (end > from) parts.push(literal);
  };
  for (let at = text.indexOf('${'); syntax && at >= 0; at = text.indexOf('${', Math.max(from, at + 1))) {
    if (literalAt.has(at)) continue;
    takeLiteral(at);
    const { expression, end } = parseEl(input, at, syntax);
    parts.push({ type: 'el', expression, span: input.span(at, end) });
    from = end;
  }
  takeLiteral(text.length);
  return parts.length > 1 ? { type: 'composite', parts, span } : (parts[0] ?? { type: 'literal', text: '', span });
}

/** Removes JSP's quoting, and remembers where each character came from. */
function unquote(span: Span): { input: ElInput; literalAt: Set<number> } {
  const written = textOf(span);
  const literalAt = new Set<number>();
  const offsets: number[] = [];
  let text = '';
  let from = 0;
  const copyUpTo = (end: number) => {
    text += written.slice(from, end);
    while (from < end) offsets.push(span.start + from++);
  };
  for (const { 0: quoted, index } of written.matchAll(QUOTING)) {
    copyUpTo(index);
    literalAt.add(text.length);
    text += UNQUOTED[quoted] ?? quoted[1];
    while (offsets.length < text.length) offsets.push(span.start + index);
    from += quoted.length;
  }
  copyUpTo(written.length);
  const spanOf = (start: number, end: number) => span.source.span(offsets[start] ?? span.end, offsets[end] ?? span.end);
  return { input: { text, span: spanOf }, literalAt };
}
