// Tags that gather name and value pairs from the `param` tags inside them.
import { compileError } from '../compile-error.ts';
import { ts, type Code } from '../generate/code.ts';
import type { Generator } from '../generate/generator.ts';
import { ancestorOf, isBlank, type Element } from '../parse/tree.ts';
import { ANY, REQUIRED, type TagDefinition } from './definition.ts';

/** Runs the body, and gives the list that its `param` tags fill; `undefined` if there is no body. */
export function gatherParameters(element: Element, g: Generator): Code | undefined {
  if (element.body.every(isBlank)) return undefined;
  const name = g.nameFor(element, 'parameters');
  g.line(`const ${name}: $tsp.Parameters = [];`);
  g.silently(element.body);
  return name;
}

/** A `param` tag for the tags that `owners` gives. `where` names them for the author. */
export function parameterTag(owners: () => TagDefinition[], where: string): TagDefinition {
  const ownerOf = (element: Element) => ancestorOf(element, (tag) => owners().includes(tag));
  return {
    attributes: { name: REQUIRED, value: ANY },
    body: 'captured',
    validate(element) {
      const owner = ownerOf(element);
      if (!owner || owner.attributes.has('varReader'))
        throw compileError('TSP_MISPLACED', element.span, element.name, `inside ${where}`);
    },
    generate(element, g) {
      const list = g.nameFor(ownerOf(element)!, 'parameters');
      g.line(ts`${list}.push([${g.value(element, 'name')!}, ${g.valueOrBody(element)}]);`);
    },
  };
}
