import { ANY, libraryOf, type TagDefinition } from '../definition.ts';
import { getProperty, setProperty, useBean } from './beans.ts';
import { forward, include, param } from './dispatch.ts';
import { element } from './element.ts';
import { fragment } from './fragment.ts';
import { doBody, invoke } from './invoke.ts';

const inLine: TagDefinition = { attributes: {}, body: 'inline', generate: ({ body }, g) => g.body(body) };

/** The actions, under `jsp:` and `tsp:`. */
export const actions = libraryOf({
  include,
  forward,
  param,
  element,
  fragment,
  doBody,
  invoke,
  useBean,
  setProperty,
  getProperty,
  // No browser runs applets, and Pages 3.1 has this action do nothing.
  plugin: { attributes: {}, dynamicAttributes: true, body: 'captured', rawBody: true, generate() {} },
  text: { ...inLine, keepsWhitespace: true },
  body: { ...inLine, role: 'body' },
  attribute: {
    ...inLine,
    role: 'attribute',
    attributes: { name: { required: true, literal: true }, trim: { oneOf: ['true', 'false'] }, omit: ANY },
  },
});
