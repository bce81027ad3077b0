import { quote } from '../../generate/code.ts';
import { literalOf } from '../../parse/tree.ts';
import type { TagDefinition } from '../definition.ts';
import { requireMarkup, requireSameContext } from '../in-markup.ts';

/** A part of a page that a view name can ask for alone. */
export const fragment: TagDefinition = {
  attributes: { name: { required: true, literal: true } },
  body: 'inline',

  follow(element, context, follower) {
    // Sent alone, it starts a document of its own.
    requireMarkup(element, context, follower);
    return requireSameContext(element, context, follower.body(element.body, context));
  },

  generate(element, g) {
    const name = quote(literalOf(element, 'name')!);
    g.line(`$out.selection?.enter(${name});`);
    g.block('try {', () => g.body(element.body), null);
    g.block('} finally {', () => g.line(`$out.selection?.leave(${name});`));
  },
};
