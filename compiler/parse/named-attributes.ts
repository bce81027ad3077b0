import { compileError } from '../compile-error.ts';
import { checkAttributes } from '../tags/check-attributes.ts';
import { isBlank, literalOf, type Element, type Node, type Value } from './tree.ts';

/** The `name` attribute of the element that a `jsp:element` writes, as against the action's own. */
export const NAME_ATTRIBUTE = '<name>';

const isElementAction = ({ name }: Element) => /^[jt]sp:element$/.test(name);

/** Turns the `jsp:attribute` and `jsp:body` inside an element into its attributes and its body. */
export function foldNamedAttributes(element: Element): void {
  const isPart = (node: Node): node is Element => node.type === 'element' && node.tag.role !== undefined;
  const parts = element.body.filter(isPart);
  if (parts.length === 0) return;
  const [body, another] = parts.filter((part) => part.tag.role === 'body');
  if (another) throw compileError('TSP_REPEATED', another.span, 'The body');
  const rest = element.body.filter((node) => !isPart(node));
  const loose = rest.find((node) => !isBlank(node));
  if (loose && body) throw compileError('TSP_MISPLACED', loose.span, 'Content beside jsp:body', 'inside it');
  element.body = body?.body ?? (loose ? rest : []);
  element.hasBodyElement = body !== undefined;

  for (const part of parts) {
    checkAttributes(part.name, part.span, part.attributes, part.tag);
    if (part === body) continue;
    const written = withoutPrefix(literalOf(part, 'name')!, element);
    const name =
      written === 'name' && element.attributes.has('name') && isElementAction(element) ? NAME_ATTRIBUTE : written;
    const { span } = part.attributes.get('name')!.value;
    if (element.attributes.has(name)) throw compileError('TSP_REPEATED', span, `The attribute ${name}`);
    element.attributes.set(name, { name, span, value: valueOf(part, element.tag.attributes[name]?.fragment) });
  }
}

/** An attribute's name may carry the prefix of its tag. */
function withoutPrefix(name: string, owner: Element): string {
  const prefix = owner.name.slice(0, owner.name.indexOf(':') + 1);
  return name.startsWith(prefix) && !isElementAction(owner) ? name.slice(prefix.length) : name;
}

function valueOf(part: Element, isFragment = false): Value {
  const { body, span } = part;
  const trim = literalOf(part, 'trim')?.toLowerCase() !== 'false';
  const omit = part.attributes.get('omit')?.value;
  const text = body.map((node) => (node.type === 'text' ? node.text : '<')).join('');
  // Text with markup in it stays the author's markup, which a plain string would not.
  if (isFragment || omit || /[&<>"']/.test(text)) return { type: 'content', body, trim, omit, span };
  return { type: 'literal', text: trim ? text.trim() : text, span };
}
