// In a loop over a tag's dynamic attributes, `${each.key}="${each.value}"` has a name that the caller's author wrote.
// So it may be any attribute, and its value is escaped by that name when the page runs.
import { literalOf, unescaped, walk, type Element, type Node, type Value } from '../parse/tree.ts';
import { forEach } from './core/loops.ts';
import { writtenBy } from './core/out.ts';
import type { TagDefinition } from './definition.ts';

/** Wraps the four nodes of `key="value"`. Where the attribute cannot be passed on, they are generated as usual. */
const passed: TagDefinition = {
  attributes: {},
  body: 'inline',
  follow({ body }, context, follower) {
    follower.contexts.code.passesOn = true;
    return follower.body(body, context);
  },
  generate({ body }, g) {
    const { contexts, escapes } = g.analysis;
    const context = contexts.at.get(body)!;
    const isBetweenAttributes = context.language === 'html' && /^(before|after)Name$/.test(context.state);
    // On these elements an attribute changes how the browser reads what follows.
    if (!escapes || !isBetweenAttributes || /^(script|meta|style|animate|set)/.test(context.tag)) return g.body(body);
    const outputOf = (node: Node): [Node, Value] => [node, unescaped(writtenBy(node)!)];
    g.tagCode.passAttribute(context.tag, outputOf(body[0]!), outputOf(body[2]!), body);
  },
};

/** `map` is the name that the tag directive gives in `dynamic-attributes`. */
export function markPassedAttributes(body: Node[], map: string): void {
  walk(body, (node) => {
    if (node.type !== 'element' || node.tag !== forEach) return;
    const items = node.attributes.get('items')?.value;
    if (items?.type !== 'el' || items.expression.type !== 'name' || items.expression.name !== map) return;
    const entry = literalOf(node, 'var');
    walk([node], (each) => {
      if (each.type === 'element' && each.tag !== passed) markIn(each, entry);
    });
  });
}

function markIn(parent: Element, entry: string | undefined): void {
  const { body } = parent;
  for (let at = 0; at + 3 < body.length; at++) {
    const [key, equals, value, rest] = body.slice(at, at + 4) as [Node, Node, Node, Node];
    if (equals.type !== 'text' || rest.type !== 'text' || !/^=["']$/.test(equals.text)) continue;
    if (rest.text[0] !== equals.text[1] || !reads(key, entry, 'key') || !reads(value, entry, 'value')) continue;
    const nodes = [key, equals, value, { ...rest, text: rest.text[0]! }];
    const element: Element = {
      type: 'element',
      name: 'attribute',
      tag: passed,
      attributes: new Map(),
      body: nodes,
      parent,
      span: key.span,
    };
    body.splice(at, 4, element, ...(rest.text.length > 1 ? [{ ...rest, text: rest.text.slice(1) }] : []));
  }
}

function reads(node: Node, entry: string | undefined, member: string): boolean {
  const written = writtenBy(node);
  if (written?.type !== 'el') return false;
  const { expression } = unescaped(written);
  if (expression.type !== 'member' || expression.property.name !== member) return false;
  return expression.object.type === 'name' && expression.object.name === entry;
}
