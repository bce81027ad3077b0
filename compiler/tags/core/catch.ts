import { variablesOf } from '../../analyze/variables.ts';
import { walk } from '../../parse/tree.ts';
import { VARIABLE, type TagDefinition } from '../definition.ts';

export const catchTag: TagDefinition = {
  attributes: { var: VARIABLE },
  body: 'optional',

  generate(element, g) {
    const { contexts } = g.analysis;
    const isStored = element.attributes.has('var');
    const attempt = () => {
      g.body(element.body);
      if (isStored) g.store(element, 'null');
    };
    const error = '$tsp.caught($page, $error)';
    const start = contexts.dropsUnfinishedTag(contexts.at.get(element.body)!)
      ? g.hold('start', '$out.buffer.length')
      : undefined;
    g.block('try {', attempt, null);
    g.block('} catch ($error) {', () => {
      // A loop that the error cut short has not removed its variables.
      walk(element.body, (node) => {
        if (node.type !== 'element' || node.tag.body !== 'loop') return;
        for (const name of variablesOf(node)) g.line(g.attributes.remove(name, 'page'));
      });
      if (isStored) g.store(element, error);
      else g.line(`${error};`);
      if (start) g.line(`$out.dropUnfinished(${start});`);
    });
  },
};
