import { VARIABLE, type TagDefinition } from '../definition.ts';

export const catchTag: TagDefinition = {
  attributes: { var: VARIABLE },
  body: 'optional',

  generate(element, g) {
    const isStored = element.attributes.has('var');
    const attempt = () => {
      g.body(element.body);
      if (isStored) g.store(element, 'null');
    };
    const error = '$tsp.caught($page, $error)';
    g.block('try {', attempt, null);
    g.block('} catch ($error) {', () => (isStored ? g.store(element, error) : g.line(`${error};`)));
  },
};
