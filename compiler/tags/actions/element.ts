import { advance } from '../../analyze/context/advance.ts';
import { compileError } from '../../compile-error.ts';
import { call, ts } from '../../generate/code.ts';
import { NAME_ATTRIBUTE } from '../../parse/named-attributes.ts';
import { literalOf, type Attribute, type Node, type Value } from '../../parse/tree.ts';
import type { Span } from '../../source-file.ts';
import { REQUIRED, type TagDefinition } from '../definition.ts';
import { requireMarkup, requireSameContext } from '../in-markup.ts';

const textAt = (span: Span, text: string): Node => ({ type: 'text', text, span });

/** `jsp:element`: an element whose name is a value. */
export const element: TagDefinition = {
  attributes: { name: REQUIRED },
  body: 'inline',

  // The rest of the start tag becomes template text, and so is escaped like any other.
  expand(node) {
    const attributes = [...node.attributes.values()].filter(({ name }) => name !== 'name');
    for (const { name } of attributes) node.attributes.delete(name);
    node.hasBodyElement ||= node.body.length > 0;
    node.body = [
      ...attributes.flatMap(nodesOfAttribute),
      textAt(node.span, node.hasBodyElement ? '>' : '/>'),
      ...node.body,
    ];
  },

  validate({ attributes }) {
    const { value } = attributes.get('name')!;
    if (value.type !== 'literal' || /^[a-z][\w.:-]*$/i.test(value.text)) return;
    throw compileError('TSP_BAD_ATTRIBUTE', value.span, 'name', value.text, 'the name of an element');
  },

  follow(node, context, follower) {
    requireMarkup(node, context, follower);
    // A computed name is checked at run time to be that of an ordinary element.
    const name = literalOf(node, 'name') ?? 'div';
    if (!follower.escapes) return follower.body(node.body, context);
    const end = follower.body(node.body, advance(context, `<${name}`).end);
    return requireSameContext(node, context, node.hasBodyElement ? advance(end, `</${name}>`).end : end);
  },

  generate(node, g) {
    const written = g.value(node, 'name')!;
    const name = g.hold('name', literalOf(node, 'name') === undefined ? call('$tsp.elementName', written) : written);
    g.line(ts`$out.raw('<' + ${name});`);
    const takesNonce = /^(script|style)$/i.test(literalOf(node, 'name') ?? '') && g.analysis.kind === 'html';
    if (takesNonce) g.line('$page.run.writeNonce();');
    g.block('{', () => g.body(node.body));
    if (node.hasBodyElement) g.line(ts`$out.raw('</' + ${name} + '>');`);
  },
};

function nodesOfAttribute({ name, value, span }: Attribute): Node[] {
  const nodes = [textAt(span, ` ${name === NAME_ATTRIBUTE ? 'name' : name}="`), ...nodesOf(value), textAt(span, '"')];
  const omit = value.type === 'content' ? value.omit : undefined;
  if (omit?.type === 'el' || omit?.type === 'script')
    return [{ type: 'conditional', test: omit, arms: [[], nodes], span }];
  return omit?.type === 'literal' && omit.text.toLowerCase() === 'true' ? [] : nodes;
}

function nodesOf(value: Value): Node[] {
  if (value.type === 'content') return value.body;
  if (value.type === 'composite') return value.parts.flatMap(nodesOf);
  if (value.type === 'literal') return [textAt(value.span, value.text.replaceAll('"', '&#034;'))];
  return [{ type: 'output', value, span: value.span }];
}
