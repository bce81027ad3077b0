// Values that are the whole of an HTML attribute, as in `checked="${on}"`, where the attribute's name calls for more
// than escaping.
import { isBooleanAttribute } from '../../runtime/page/escape/boolean-attributes.ts';
import { bodiesOf, walk, type Node, type Text } from '../parse/tree.ts';
import { writtenBy } from '../tags/core/out.ts';
import type { Piece } from './context/advance.ts';
import type { Contexts } from './contexts.ts';

export interface WholeAttributes {
  /** Of each boolean attribute, the text around its value. It is written only with the value. */
  readonly booleans: ReadonlyMap<Node, { readonly before: Piece[]; readonly after: Piece[] }>;
  /** The values that the browser parses as a date or a time, with the pattern that it expects. */
  readonly dates: ReadonlyMap<Node, string>;
}

interface Attribute {
  readonly name: string;
  readonly quote: string;
  readonly previous: Text;
  readonly next: Text;
}

const DATE_TIME = "yyyy-MM-dd'T'HH:mm";
const PATTERNS = new Map([
  ['date', 'yyyy-MM-dd'],
  ['datetime-local', DATE_TIME],
  ['month', 'yyyy-MM'],
  ['time', 'HH:mm'],
]);

/** Moves the text of each boolean attribute out of `contexts.pieces`. */
export function findWholeAttributes(body: Node[], contexts: Contexts): WholeAttributes {
  const found = { booleans: new Map<Node, { before: Piece[]; after: Piece[] }>(), dates: new Map<Node, string>() };
  const search = (nodes: Node[]) => {
    for (const [index, node] of nodes.entries()) {
      const attribute = attributeAt(nodes, index, contexts);
      if (attribute === undefined) continue;
      const text = isBooleanAttribute(attribute.name) && takeText(attribute, contexts);
      if (text) found.booleans.set(node, text);
      const pattern = datePatternOf(attribute.name, nodes, index);
      if (pattern) found.dates.set(node, pattern);
    }
  };
  search(body);
  walk(body, (node) => bodiesOf(node).forEach(search));
  return found;
}

function attributeAt(nodes: Node[], index: number, { placements }: Contexts): Attribute | undefined {
  const [previous, node, next] = [nodes[index - 1], nodes[index]!, nodes[index + 1]];
  const context = placements.get(node)?.context;
  if (previous?.type !== 'text' || next?.type !== 'text' || context?.language !== 'html' || !writtenBy(node)) return;
  const { state, name, quote } = context;
  const opening = /(?:^|[\s"'])([a-z]+)\s*=\s*(["']?)$/i.exec(previous.text.slice(-100));
  if ((state !== 'value' && state !== 'beforeValue') || opening?.[1]!.toLowerCase() !== name.toLowerCase()) return;
  const ends = quote ? next.text.startsWith(quote) : /^[\s>]/.test(next.text);
  return ends && opening[2] === quote ? { name: name.toLowerCase(), quote, previous, next } : undefined;
}

function takeText({ name, quote, previous, next }: Attribute, { pieces }: Contexts) {
  const [head, tail] = [pieces.get(previous)!, pieces.get(next)!];
  const at = head.findLastIndex((piece) => typeof piece === 'string');
  const text = head[at] as string | undefined;
  const nameAt = text?.toLowerCase().lastIndexOf(name) ?? -1;
  if (text === undefined || nameAt < 0) return undefined;
  const kept = text.slice(0, nameAt).trimEnd();
  const following = next.text.charAt(quote.length);
  // The space goes too, unless what follows would then join an unquoted value or a name.
  const cut =
    /[\s>]/.test(following) || (following === '/' && /(["']|<\w+)$/.test(kept.slice(-50))) ? kept.length : nameAt;
  const before = [text.slice(cut), ...head.slice(at + 1)];

  const textAt = tail.findIndex((piece) => typeof piece === 'string');
  const after = [...tail.slice(0, textAt), quote];
  const rest = [(tail[textAt] as string).slice(quote.length), ...tail.slice(textAt + 1)];
  const filled = (list: Piece[]) => list.filter((piece) => piece !== '');
  pieces.set(previous, filled([...head.slice(0, at), text.slice(0, cut)])).set(next, filled(rest));
  return { before, after: filled(after) };
}

function datePatternOf(name: string, nodes: Node[], index: number): string | undefined {
  if (name === 'datetime') return `${DATE_TIME}XXX`;
  if (!/^(value|min|max)$/.test(name)) return undefined;
  const textOf = (part: Node[]) => part.map((node) => (node.type === 'text' ? node.text : '?')).join('');
  const before = textOf(nodes.slice(Math.max(0, index - 20), index));
  const tag = before.slice(before.lastIndexOf('<')) + textOf(nodes.slice(index, index + 20)).split('>', 1)[0]!;
  return PATTERNS.get(/^<input\b[^]*?\stype\s*=\s*["']?([a-z-]+)["'\s]/i.exec(`${tag} `)?.[1]!.toLowerCase() ?? '');
}
