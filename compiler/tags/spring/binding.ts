import { call } from '../../generate/code.ts';
import { ANY, REQUIRED, type TagDefinition } from '../definition.ts';
import { bodyWithin } from '../fmt/shared.ts';

export const bind: TagDefinition = {
  attributes: { path: REQUIRED, ignoreNestedPath: ANY, htmlEscape: ANY },
  body: 'inline',
  generate(element, g) {
    const status = call('$tsp.bindStatus', '$page', g.value(element, 'path'), g.value(element, 'ignoreNestedPath'));
    g.tagCode.bodyWith(element, { status: g.hold('status', status) });
  },
};

export const nestedPath: TagDefinition = {
  attributes: { path: REQUIRED },
  body: 'inline',
  generate: (element, g) => bodyWithin(element, g, call('$tsp.enterNestedPath', '$page', g.value(element, 'path'))),
};

export const hasBindErrors: TagDefinition = {
  attributes: { name: REQUIRED, htmlEscape: ANY },
  body: 'optional',
  generate(element, g) {
    const errors = g.hold('errors', call('$tsp.bindErrors', '$page', g.value(element, 'name')));
    g.block(`if (${errors} !== null) {`, () => g.tagCode.bodyWith(element, { errors }));
  },
};
