// Finds the Java in a page, as Jasper does. The compiler's parser cannot: it reads code as TypeScript, and needs the libraries.

interface Range {
  readonly start: number;
  readonly end: number;
}

/** A scriptlet, expression or declaration. */
export interface CodePiece extends Range {
  readonly kind: 'scriptlet' | 'expression' | 'declaration';
  /** Without JSP's quoting. */
  readonly code: string;
  /** What stands before and after the code, such as `<%=` and `%>`. */
  readonly opening: string;
  readonly closing: string;
  /** The quote of the tag's attribute whose value this is. */
  readonly quote?: string | undefined;
}

/** A directive, or a tag with a prefix. The expressions in a tag's attributes follow it as pieces of their own. */
export interface MarkupPiece extends Range {
  readonly kind: 'directive' | 'start' | 'empty' | 'end';
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
}

interface TextPiece extends Range {
  readonly kind: 'text';
}

/** A part of a page. Comments are left out. */
export type Piece = CodePiece | MarkupPiece | TextPiece;

const ATTRIBUTE = /([\w:.-]+)\s*=\s*("<%=[^]*?%>"|'<%=[^]*?%>'|"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*')/g;
const OPENING =
  /<%--|<%@\s*\w*|<%[!=]?|<jsp:(?:directive\.\w+|(scriptlet|expression|declaration)\s*>)|<\/?[\w.-]+:[\w.-]+/g;
const NEXT_ATTRIBUTE = new RegExp(String.raw`\s*${ATTRIBUTE.source}`, 'y');
const KINDS = { '<%': 'scriptlet', '<%=': 'expression', '<%!': 'declaration' } as const;

/** The pieces of a page or tag file, in order. */
export function piecesOf(text: string): Piece[] {
  const pieces: Piece[] = [];
  let at = 0;
  const add = (start: number, end: number, found: Piece[]) => {
    if (start > at) pieces.push({ kind: 'text', start: at, end: start });
    pieces.push(...found);
    at = end;
  };
  for (const { 0: opening, 1: element, index: start } of text.matchAll(OPENING)) {
    if (start < at) continue;
    if (opening === '<%--') {
      const end = text.indexOf('--%>', start + 4);
      add(start, end < 0 ? text.length : end + 4, []);
      continue;
    }
    const isCode = element !== undefined || opening in KINDS;
    const found = isCode ? codeAt(text, start, opening, element) : markupAt(text, start, opening);
    if (found[0]) add(start, found[0].end, found);
  }
  add(text.length, text.length, []);
  return pieces;
}

function codeAt(text: string, start: number, opening: string, element?: string, quote?: string): CodePiece[] {
  const closing = element ? `</jsp:${element}>` : '%>';
  const to = text.indexOf(closing, start + opening.length);
  if (to < 0) return [];
  const written = text.slice(start + opening.length, to);
  let code = element ? written.replace(/<!\[CDATA\[|\]\]>/g, '') : written.replaceAll('%\\>', '%>');
  if (quote && !written.replace(/\\./gs, '').includes(quote)) {
    code = code
      .replace(/\\([\\"'])/g, '$1')
      .replaceAll('&quot;', '"')
      .replaceAll('&apos;', "'");
  }
  const kind = (element ?? KINDS[opening as keyof typeof KINDS]) as CodePiece['kind'];
  return [{ kind, start, end: to + closing.length, code, opening, closing, quote }];
}

function markupAt(text: string, start: number, opening: string): Piece[] {
  const attributes = new Map<string, string>();
  const expressions: CodePiece[] = [];
  let at = start + opening.length;
  for (let match; (NEXT_ATTRIBUTE.lastIndex = at), (match = NEXT_ATTRIBUTE.exec(text));) {
    const [whole, name = '', value = ''] = match;
    at += whole.length;
    const earlier = name === 'import' ? attributes.get(name) : undefined;
    attributes.set(name, (earlier ? `${earlier},` : '') + value.slice(1, -1));
    if (value.startsWith('<%=', 1))
      expressions.push(...codeAt(text, at - value.length + 1, '<%=', undefined, value[0]));
  }
  const closing = /\s*[%/]?>/y;
  closing.lastIndex = at;
  if (!closing.test(text)) return [];
  const end = closing.lastIndex;
  const directive = /^<(?:%@\s*|jsp:directive\.)(\w*)/.exec(opening)?.[1];
  if (directive !== undefined) return [{ kind: 'directive', name: directive, attributes, start, end }];
  const kind = opening[1] === '/' ? 'end' : text[end - 2] === '/' ? 'empty' : 'start';
  return [{ kind, name: opening.replace(/^<\/?/, ''), attributes, start, end }, ...expressions];
}

/** Whether the piece holds Java. */
export const isCode = (piece: Piece): piece is CodePiece => 'code' in piece;
