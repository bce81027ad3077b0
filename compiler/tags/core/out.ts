import { isEncoded } from '../../analyze/encoded.ts';
import { ts } from '../../generate/code.ts';
import { literalOf, type Node, type Value } from '../../parse/tree.ts';
import { splitOut } from '../authors-text.ts';
import { ANY, REQUIRED, type TagDefinition } from '../definition.ts';

export const out: TagDefinition = {
  attributes: { value: REQUIRED, default: ANY, escapeXml: ANY },
  body: 'captured',
  replace: splitOut,
  writes({ attributes, body }) {
    const hasFallback = attributes.has('default') || body.length > 0;
    return !hasFallback && isEncoded(attributes.get('value')!.value) ? 'url' : true;
  },

  generate(element, g) {
    let value = g.value(element, 'value')!;
    const fallback = g.value(element, 'default');
    if (fallback) value = ts`(${value}) ?? (${fallback})`;
    if (element.body.length > 0) {
      const name = g.module.unique('value');
      g.line(ts`let ${name}: unknown = ${value};`);
      g.block(`if (${name} == null) {`, () => g.line(ts`${name} = ${g.capture(element.body, true)};`));
      value = name;
    }

    const escapeXml = element.attributes.has('escapeXml') ? literalOf(element, 'escapeXml')?.toLowerCase() : 'true';
    if (escapeXml === 'true') return g.write(element, value, true);
    if (escapeXml !== undefined) return g.line(ts`$out.raw(${value});`);
    const held = g.hold('value', value);
    g.block(ts`if (${g.value(element, 'escapeXml', 'toBoolean')!}) {`, () => g.write(element, held, true), null);
    g.block('} else {', () => g.line(`$out.raw(${held});`));
  },
};

/** What `${…}` or a plain `c:out` writes. */
export function writtenBy(node: Node): Value | undefined {
  if (node.type === 'output') return node.value;
  const isPlainOut =
    node.type === 'element' && node.tag === out && node.attributes.size === 1 && node.body.length === 0;
  return isPlainOut ? node.attributes.get('value')?.value : undefined;
}
