import { compileError } from '../../compile-error.ts';
import { call, object, ts, type Code } from '../../generate/code.ts';
import type { Generator } from '../../generate/generator.ts';
import { literalOf, type Element } from '../../parse/tree.ts';
import { ANY, REQUIRED, VARIABLE, type TagDefinition } from '../definition.ts';

const BOUNDS = ['begin', 'end', 'step'];
const COMMON = { var: VARIABLE, varStatus: VARIABLE, begin: ANY, end: ANY, step: ANY };

/** Editors' templates leave a `varStatus=""` behind, which JSTL accepts. */
function dropEmptyStatus(element: Element): void {
  if (literalOf(element, 'varStatus') === '') element.attributes.delete('varStatus');
}

export const forEach: TagDefinition = {
  attributes: { items: ANY, ...COMMON },
  body: 'loop',
  expand: dropEmptyStatus,

  validate({ attributes, name, span }) {
    if (attributes.has('items') || (attributes.has('begin') && attributes.has('end'))) return;
    throw compileError('TSP_MISSING_ATTRIBUTE', span, name, 'items, or begin and end');
  },

  generate: (element, g) => generateLoop(element, g.tagCode.items(element), g),
};

export const forTokens: TagDefinition = {
  attributes: { items: REQUIRED, delims: REQUIRED, ...COMMON },
  body: 'loop',
  expand: dropEmptyStatus,
  generate(element, g) {
    generateLoop(element, call('$tsp.tokensOf', g.value(element, 'items'), g.value(element, 'delims')), g);
  },
};

function generateLoop(element: Element, items: Code | undefined, g: Generator): void {
  const round = (values: { var: Code; varStatus?: Code }) => () => {
    for (const [attribute, value] of Object.entries(values)) {
      if (element.attributes.has(attribute)) g.store(element, value, attribute);
    }
    g.body(element.body);
  };
  if (items !== undefined && ![...BOUNDS, 'varStatus'].some((name) => element.attributes.has(name))) {
    const item = g.module.unique('item');
    g.block(ts`for (const ${item} of $tsp.itemsOf(${items})) {`, round({ var: item }));
  } else {
    const bounds = object(BOUNDS.map((key) => ({ key, value: g.value(element, key, 'toInteger') })));
    const loop = g.hold('loop', call('new $tsp.Loop', bounds, items));
    g.block(`while (${loop}.advance()) {`, round({ var: `${loop}.current`, varStatus: loop }));
  }
  for (const name of [literalOf(element, 'var'), literalOf(element, 'varStatus')]) {
    if (name !== undefined) g.line(g.attributes.remove(name, 'page'));
  }
}
