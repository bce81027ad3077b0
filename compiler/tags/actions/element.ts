import { advance } from '../../analyze/context/advance.ts';
import { compileError } from '../../compile-error.ts';
import { call, object, ts, type Property } from '../../generate/code.ts';
import { literalOf } from '../../parse/tree.ts';
import { REQUIRED, type TagDefinition } from '../definition.ts';
import { requireMarkup, requireSameContext } from '../in-markup.ts';

/** `jsp:element`: an element whose name is a value. */
export const element: TagDefinition = {
  attributes: { name: REQUIRED },
  dynamicAttributes: true,
  body: 'inline',

  validate({ attributes }) {
    const { value } = attributes.get('name')!;
    if (value.type !== 'literal' || /^[a-z][\w.:-]*$/i.test(value.text)) return;
    throw compileError('TSP_BAD_ATTRIBUTE', value.span, 'name', value.text, 'the name of an element');
  },

  follow(node, context, follower) {
    requireMarkup(node, context, follower);
    // A computed name is checked at run time to be that of an ordinary element.
    const name = literalOf(node, 'name') ?? 'div';
    const end = follower.body(node.body, advance(context, `<${name}>`).end);
    return requireSameContext(node, context, advance(end, `</${name}>`).end);
  },

  generate(node, g) {
    const written = g.value(node, 'name')!;
    const name = g.hold('name', literalOf(node, 'name') === undefined ? call('$tsp.elementName', written) : written);
    const attributes: Property[] = [];
    for (const { name: key, value, span } of node.attributes.values()) {
      if (key === 'name') continue;
      const isAuthors =
        value.type === 'literal' || (value.type === 'content' && value.body.every((n) => n.type === 'text'));
      const code = isAuthors ? call('$tsp.rawValue', g.value(node, key)) : g.value(node, key, 'toText')!;
      const omit = value.type === 'content' && value.omit && g.evaluate(node, value.omit, 'toBoolean');
      attributes.push({ key, span, value: omit ? ts`${omit} ? null : ${code}` : code });
    }
    g.line(ts`$out.raw($tsp.openTag(${name}, ${object(attributes)}) + '${node.body.length > 0 ? '>' : '/>'}');`);
    if (node.body.length === 0) return;
    g.block('{', () => g.body(node.body));
    g.line(`$out.raw(\`</\${${name}}>\`);`);
  },
};
