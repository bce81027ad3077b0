// The statements for template text and scriptlets.
import type { Piece } from '../analyze/context/advance.ts';
import { planOutput } from '../analyze/context/output.ts';
import type { Hook } from '../analyze/scripts/scripts.ts';
import type { Node, Script, Scriptlet, Text } from '../parse/tree.ts';
import { bracesOf } from './indentation.ts';
import { call, grouped, quote, ts, verbatim, type Code } from './code.ts';
import type { Generator } from './generator.ts';
import { placeFor } from './places.ts';
import { reportedPlaceAfter } from './reported-places.ts';

const PREVIEW = 50;

export function generateText(node: Text, g: Generator): void {
  generatePieces(g.analysis.contexts.pieces.get(node) ?? [node.text], g);
}

export function generatePieces(pieces: Piece[], g: Generator): void {
  for (const [index, piece] of pieces.entries()) {
    if (typeof piece === 'string') writeText(piece, g);
    else g.line(ts`${stepOf(piece, pieces[index + 1])};`);
  }
}

function writeText(text: string, g: Generator): void {
  const name = g.module.constant('text', text, `new $tsp.TemplateText(${quote(text)})`);
  const preview = text
    .slice(0, 400)
    .replace(/[\s\p{C}]+/gu, ' ')
    .trim();
  const comment =
    preview && ` // ${preview.length > PREVIEW ? `${preview.slice(0, PREVIEW).replace(/\p{C}$/u, '')}…` : preview}`;
  g.line(`$out.text(${name});${comment.replace(/ \/\/ (?=[#@])/, ' // … ')}`);
}

function stepOf(piece: Exclude<Piece, string>, next: Piece | undefined): Code {
  const flag = (isOn: boolean) => (isOn ? 'true' : undefined);
  if (piece.step === 'nonce') return '$page.run.writeNonce()';
  if (piece.step === 'closeUrl')
    return call('$out.closeUrl', flag(piece.colon) ?? (piece.image ? 'false' : undefined), flag(piece.image));
  const closesUrl = piece.step === 'closeValue' && typeof next === 'object' && next.step === 'closeUrl';
  return call(`$out.${piece.step}`, flag(closesUrl));
}

export function generateScriptlet({ script }: Scriptlet, g: Generator): void {
  const { code } = script;
  const trimmed = code.trim();
  if (trimmed === '') return;
  let from = code.length - code.trimStart().length;
  const end = from + trimmed.length;
  const { closed, opened } = bracesOf(trimmed);
  const dedent = trimmed.startsWith('}') ? closed : 0;
  g.lines.depth -= dedent;
  const parts: Code[] = [];
  for (const hook of g.analysis.scripts.hooksIn(script)) {
    const added = codeAt(hook, g);
    if (added === undefined) continue;
    parts.push(g.scriptletCode(script, from, hook.offset), added);
    from = hook.offset;
  }
  g.line([...parts, g.scriptletCode(script, from, end)]);
  g.lines.depth += opened - closed + dedent;
}

function codeAt(hook: Hook, g: Generator): string | undefined {
  if ('routine' in hook) {
    const keyword = hook.routine.body ? g.waitKeyword : hook.routine.isAsync ? 'await' : undefined;
    if (keyword !== 'await' && !(keyword && hook.isNeeded)) return undefined;
    return hook.kind === 'waited' ? ')' : `${hook.end === undefined ? '' : '('}${keyword} `;
  }
  if (!g.analysis.contexts.triesThatDrop.has(hook.tryCatch)) return undefined;
  const start = `$start${hook.tryCatch.block}`;
  return hook.kind === 'try' ? ` var ${start} = $out.buffer.length;` : ` $out.dropUnfinished(${start}!);`;
}

/** An expression of the author's, fit to be an argument. */
export function scriptValue({ code, span }: Script): Code {
  const start = code.length - code.trimStart().length;
  const written = verbatim(span, code, start, start + code.trim().length);
  if (code.includes('//')) return ts`(${written}\n)`;
  if (/^[\w$.\s]*$/.test(code)) return written;
  // Without its parentheses, `a, b` or `a) + (b` would be more than one argument.
  return /,|\).*\(/s.test(code) ? ts`(${written})` : grouped(written);
}

/** Tells `out.print` and includes in scriptlets where they are: after `previous`, a node or the start of a body. */
export function generateOutPlace(previous: Node | Node[], g: Generator): void {
  const { scripts, contexts, escapes } = g.analysis;
  const context = contexts.at.get(previous);
  if (context === undefined || !['out', 'pageContext', 'jspContext', 'response'].some((name) => scripts.mentions(name)))
    return;
  const reported = reportedPlaceAfter(previous, g);
  if (reported) return g.line(`$out.place = ${reported};`);
  const plan = escapes ? planOutput(context) : { escapers: [] };
  g.line(`$out.place = ${'refused' in plan ? '$tsp.NOWHERE' : placeFor({ context, ...plan }, g.module)};`);
}
