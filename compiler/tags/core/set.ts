import { compileError } from '../../compile-error.ts';
import { call, ts } from '../../generate/code.ts';
import { isBlank, literalOf } from '../../parse/tree.ts';
import { requireWith } from '../check-attributes.ts';
import { ANY, SCOPE, VARIABLE, type TagDefinition } from '../definition.ts';

export const set: TagDefinition = {
  attributes: { var: VARIABLE, value: ANY, scope: SCOPE, target: ANY, property: ANY },
  body: 'captured',

  validate(element) {
    const { attributes, body, name, span } = element;
    // As in JSTL, var takes precedence over target.
    if (!attributes.has('var')) requireWith(element, 'target', 'property');
    if (!attributes.has('var') && !attributes.has('target'))
      throw compileError('TSP_MISSING_ATTRIBUTE', span, name, 'var');
    const content = attributes.has('value') ? body.find((node) => !isBlank(node)) : undefined;
    if (content) throw compileError('TSP_BODY_NOT_ALLOWED', content.span, name, 'a value or a body, not both');
  },

  generate(element, g) {
    const value = g.valueOrBody(element);
    const name = literalOf(element, 'var');
    if (name === undefined) {
      const owner = g.tagCode.withProperty(element, g.value(element, 'target')!);
      return g.line(ts`${call('$tsp.setProperty', owner, g.value(element, 'property'), value)};`);
    }
    g.store(element, value);
    // With no scope given, null removes the name from every scope.
    const type = element.attributes.get('value')?.value.type;
    if (element.attributes.has('scope') || (type !== 'el' && type !== 'script')) return;
    g.line(
      ts`if (${g.attributes.get(name, 'page')} == null) ${call('$page.removeAttribute', g.value(element, 'var'))};`,
    );
  },
};

export const remove: TagDefinition = {
  attributes: { var: { ...VARIABLE, required: true }, scope: SCOPE },
  body: 'none',
  generate: (element, g) =>
    g.line(g.attributes.remove(literalOf(element, 'var')!, literalOf(element, 'scope')?.toLowerCase())),
};
