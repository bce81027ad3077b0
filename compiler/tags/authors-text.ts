// The literal parts of a `value` attribute are the author's text, not data. These rewrites turn them into template text,
// so that the values among them are escaped for their place in that text.
import { escapeHtml } from '../../runtime/page/escape/html.ts';
import { outputOf } from '../parse/literal-arms.ts';
import {
  ancestorOf,
  isBlank,
  literalOf,
  type El,
  type Element,
  type Literal,
  type Node,
  type Value,
} from '../parse/tree.ts';

const partsOf = (value: Value | undefined): (Literal | El)[] =>
  value?.type === 'composite' ? value.parts : value?.type === 'literal' || value?.type === 'el' ? [value] : [];

const nodeOf = (part: Literal | El): Node =>
  part.type === 'literal' ? { type: 'text', text: part.text, span: part.span } : outputOf(part);

function withValue(element: Element, value: Value): Element {
  const attributes = new Map(element.attributes);
  return { ...element, attributes: attributes.set('value', { ...attributes.get('value')!, value }) };
}

/** `c:out`: its text gets JSTL's five entities, and each value a `c:out` of its own. */
export function splitOut(element: Element): Node[] | undefined {
  const { attributes, body } = element;
  const escapes = !attributes.has('escapeXml') || literalOf(element, 'escapeXml')?.toLowerCase() === 'true';
  const nodes = partsOf(attributes.get('value')?.value).map(nodeOf);
  const texts = textsIn(nodes);
  if (!escapes || attributes.has('default') || body.length > 0 || texts.length === 0) return undefined;
  // A capture must know the text without its entities too.
  const isCaptured = ancestorOf(element, (tag) => tag.body === 'captured') !== undefined;
  if (isCaptured && texts.some((text) => escapeHtml(text) !== text)) return undefined;

  const convert = (node: Node): Node => {
    if (node.type === 'text') return { ...node, text: escapeHtml(node.text) };
    if (node.type === 'conditional') return { ...node, arms: [node.arms[0].map(convert), node.arms[1].map(convert)] };
    return node.type === 'output' ? withValue(element, node.value) : node;
  };
  return nodes.map(convert);
}

function textsIn(nodes: Node[]): string[] {
  return nodes.flatMap((node) =>
    node.type === 'text' ? [node.text] : node.type === 'conditional' ? textsIn(node.arms.flat()) : [],
  );
}

/** `c:url`: from a quote or a character reference on, as in `/file?id="+id+"`, its value is no longer just a URL. */
export function splitUrl(element: Element): Node[] | undefined {
  const value = element.attributes.get('value')?.value;
  const parts = partsOf(value);
  if (value === undefined || parts.length === 0) return undefined;
  const { span } = value;
  if (element.attributes.size > 1 || !element.body.every(isBlank)) {
    // Stored or extended, it stays a URL, and is escaped where it is written.
    const decoded = parts.map((part) =>
      part.type === 'literal' ? { ...part, text: part.text.replaceAll('&amp;', '&') } : part,
    );
    const { attributes } = withValue(element, value.type === 'composite' ? { ...value, parts: decoded } : decoded[0]!);
    element.attributes.set('value', attributes.get('value')!);
    return undefined;
  }
  const startIn = (part: Literal | El) => (part.type === 'literal' ? part.text.search(/["'`]|&(?:amp|#\d+);/) : -1);
  const index = parts.findIndex((part) => startIn(part) >= 0);
  const part = parts[index];
  if (part?.type !== 'literal') return undefined;
  const head = [...parts.slice(0, index), { ...part, text: part.text.slice(0, startIn(part)) }];
  const tail = [{ ...part, text: part.text.slice(startIn(part)) }, ...parts.slice(index + 1)];
  return [
    withValue(element, head.length === 1 ? head[0]! : { type: 'composite', parts: head, span }),
    ...tail.map(nodeOf),
  ];
}

/** A message's argument: with markup in it, the value is captured as a body would be. */
export function captureMarkup(element: Element): void {
  const attribute = element.attributes.get('value');
  const body = partsOf(attribute?.value).map(nodeOf);
  if (attribute === undefined || !textsIn(body).some((text) => /[<&]/.test(text))) return;
  const { span } = attribute.value;
  element.attributes.set('value', {
    ...attribute,
    value: { type: 'content', body, trim: false, omit: undefined, span },
  });
}
