import { compileError } from '../../compile-error.ts';
import { call } from '../../generate/code.ts';
import { ANY, SCOPE, unlessStored, VARIABLE, type TagDefinition } from '../definition.ts';
import { argumentTag, declareArguments, hasBody, storeOrWriteMessage } from './shared.ts';

export const message: TagDefinition = {
  attributes: { key: ANY, bundle: ANY, var: VARIABLE, scope: SCOPE },
  body: 'captured',
  writes: unlessStored,

  validate({ attributes, body, name, span }) {
    if (!attributes.has('key') && body.length === 0) throw compileError('TSP_MISSING_ATTRIBUTE', span, name, 'key');
  },

  generate(element, g) {
    const args = hasBody(element) ? declareArguments(element, g) : undefined;
    if (args && element.attributes.has('key')) g.silently(element.body);
    const key = g.valueOrBody(element, 'key');
    storeOrWriteMessage(element, g, call('$tsp.fmt.message', '$page', key, args, g.value(element, 'bundle')));
  },
};

export const param = argumentTag([message], 'fmt:message');
