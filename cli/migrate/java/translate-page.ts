// Turns the Java in templates into TypeScript. Every line keeps its number.
import { parser } from '@lezer/java';
import type { Template, Templates } from '../templates.ts';
import { lineAt, type Todo } from '../todo.ts';
import { notPorted } from './markers.ts';
import { isCode, type CodePiece, type MarkupPiece, type Piece } from './pieces.ts';
import { Scope } from './scope.ts';
import { OTHER, PASS, PRINT, Statements, type Edit } from './statements.ts';
import { hasError, itemsOf, Untranslated } from './syntax.ts';
import { typeNamed } from './types.ts';

/** The new text of each template that has Java. Variables cross includes, so a fragment is read from its first includer. */
export function translatePages(templates: Templates, todos: Todo[]): Map<string, string> {
  const texts = new Map<string, string>();
  function visit(template: Template, scope: Scope, open: Template[]): void {
    if (open.includes(template)) return;
    const outer = scope.namesInEl;
    scope.namesInEl = templates.namesInElNear(template);
    const { text, found } = translate(template, scope, (piece) => {
      const included = templates.includedBy(template, piece);
      if (included) visit(included, scope, [...open, template]);
      else declareFor(piece, scope);
    });
    scope.namesInEl = outer;
    if (texts.has(template.path)) return;
    texts.set(template.path, text);
    todos.push(...found);
  }
  const roots = templates.all.filter((template) => !templates.isIncluded(template));
  for (const root of roots) {
    const scope = new Scope();
    for (const { pieces } of templates.unitOf(root)) for (const piece of pieces) noteImports(piece, scope);
    for (const template of [...templates.preludesOf(root), root]) visit(template, scope, []);
  }
  return texts;
}

function noteImports(piece: Piece, scope: Scope): void {
  if (piece.kind !== 'directive') return;
  for (const name of piece.attributes.get('import')?.match(/[\w.*]+/g) ?? [])
    scope.imports.set(name.split('.').at(-1)!, name);
}

function declareFor({ name, attributes }: MarkupPiece, scope: Scope): void {
  const variable = attributes.get(name === 'attribute' ? 'name' : 'id');
  if (variable === undefined || (name !== 'attribute' && name !== 'jsp:useBean')) return;
  try {
    scope.provide(variable, typeNamed(attributes.get('type') ?? attributes.get('class') ?? 'String', scope.imports));
  } catch (error) {
    scope.provide(variable, error as Untranslated);
  }
}

/** The template as one Java class, and where each piece of code starts in that. */
function javaOf({ pieces, text }: Template): { source: string; offsets: Map<CodePiece, number> } {
  const offsets = new Map<CodePiece, number>();
  let source = 'class Page {\n';
  const add = (piece: CodePiece, before = '', after = '') => {
    offsets.set(piece, source.length + before.length);
    source += `${before}${piece.code}\n${after}`;
  };
  for (const piece of pieces) if (piece.kind === 'declaration') add(piece);
  source += 'void service() {\n';
  for (const [index, piece] of pieces.entries()) {
    if (piece.kind === 'scriptlet') add(piece);
    else if (piece.kind === 'expression') add(piece, `${piece.quote ? PASS : PRINT}(`, ');');
    else if (piece.kind !== 'declaration' && text.slice(piece.start, piece.end).trim()) source += `${OTHER}(${index});`;
  }
  return { source: `${source}}}`, offsets };
}

function translate(
  template: Template,
  scope: Scope,
  onMarkup: (piece: MarkupPiece) => void,
): { text: string; found: Todo[] } {
  const { pieces, text } = template;
  const additions = new Map<Piece, string>();
  const { source, offsets } = javaOf(template);
  const statements = new Statements(source, scope, (index) => {
    const piece = pieces[index]!;
    if (!('attributes' in piece)) return;
    onMarkup(piece);
    // Java may assign to a tag's attribute, and EL does not see that.
    const name = piece.name === 'attribute' ? piece.attributes.get('name') : undefined;
    if (
      name &&
      /^\w+$/.test(name) &&
      new RegExp(String.raw`(?<![\w.])${name}\s*([-+*/]?=(?!=)|\+\+|--)`).test(source)
    ) {
      additions.set(piece, `<% let ${scope.copy(name)}: any = ${name} ?? null; %>`);
    }
  });
  let edits = statements.edits;
  try {
    const program = parser.parse(source).topNode;
    if (hasError(program))
      throw new Untranslated('Java that could not be read, such as a block that ends in another file');
    const members = itemsOf(program.firstChild!.getChild('ClassBody')!);
    const service = members.pop()!;
    statements.members(members);
    for (const node of itemsOf(service.getChild('Block')!)) statements.statement(node);
  } catch (error) {
    if (!(error instanceof Untranslated)) throw error;
    edits = [...offsets].map(([piece, from]) => markerFor(piece, from, error.message));
  }

  const found: Todo[] = [];
  let [result, at] = ['', 0];
  for (const piece of pieces) {
    const base = baseClassOf(piece);
    if (base) {
      const what = `Pages that extend ${base}, which may guard them`;
      additions.set(piece, `<% ${notPorted(what)}; %>`);
      found.push({ what, file: template.path, line: lineAt(text, piece.start), isMarker: true });
    }
    if (additions.has(piece)) [result, at] = [result + text.slice(at, piece.end) + additions.get(piece)!, piece.end];
    if (!isCode(piece)) continue;
    const offset = offsets.get(piece)!;
    const own = edits
      .filter(({ from }) => from >= offset && from <= offset + piece.code.length)
      .sort((a, b) => a.from - b.from);
    let [code, done] = ['', offset];
    for (const { from, to, code: replacement, reason } of own) {
      const lost = linesIn(source.slice(from, to)) - linesIn(replacement);
      code += source.slice(done, from) + '\n'.repeat(Math.max(0, lost)) + replacement;
      done = to;
      if (!reason) continue;
      const line = lineAt(text, piece.start) + linesIn(source.slice(offset, from));
      found.push({ what: reason, file: template.path, line, isMarker: true });
    }
    code += source.slice(done, offset + piece.code.length);
    result += text.slice(at, piece.start) + quote(code, piece);
    at = piece.end;
  }
  return { text: result + text.slice(at), found };
}

function baseClassOf(piece: Piece): string | undefined {
  const base = piece.kind === 'directive' && piece.name === 'page' ? piece.attributes.get('extends') : undefined;
  return base === 'org.apache.jasper.runtime.HttpJspBase' ? undefined : base;
}

const linesIn = (text: string) => text.split('\n').length - 1;

function markerFor({ kind, code }: CodePiece, from: number, reason: string): Edit {
  const marker = notPorted(kind === 'declaration' ? null : reason, code);
  return { from, to: from + code.length, code: kind === 'scriptlet' ? `${marker};` : marker, reason };
}

function quote(code: string, piece: CodePiece): string {
  const opening = { scriptlet: '<%', expression: '<%=', declaration: '<%!' }[piece.kind];
  const inAttribute = piece.quote ? code.replaceAll('\\', '\\\\').replaceAll(piece.quote, '\\$&') : code;
  return `${opening}${inAttribute.replaceAll('%>', '%\\>')}%>`;
}
