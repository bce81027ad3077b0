import { compileError } from '../compile-error.ts';
import { isBlank, literalOf, walk, walkExpressions, type Element, type Tree } from '../parse/tree.ts';
import { checkAttributes } from '../tags/check-attributes.ts';
import type { TagInterface } from '../tags/tag-interface.ts';

/** Checks each tag and function call against its definition. */
export function validate(tree: Tree, own: TagInterface | undefined): void {
  walk(tree.body, (node) => {
    if (node.type === 'element') validateElement(node, own);
    walkExpressions(node, (expression) => {
      if (expression.type === 'function') tree.libraries.function(expression);
    });
  });
}

function validateElement(element: Element, own: TagInterface | undefined): void {
  const { name, span, tag, attributes, body } = element;
  if (tag.role !== undefined) throw compileError('TSP_MISPLACED', span, name, 'directly inside a tag');
  checkAttributes(name, span, attributes, tag);
  if (
    tag.attributes.scope?.oneOf &&
    tag.attributes.var &&
    literalOf(element, 'scope') &&
    !attributes.has('var') &&
    !attributes.has('varReader')
  ) {
    throw compileError('TSP_MISSING_ATTRIBUTE', span, `${name} with scope`, 'var');
  }
  const content = tag.body === 'none' ? body.find((node) => tag.file || !isBlank(node)) : undefined;
  if (content) throw compileError('TSP_BODY_NOT_ALLOWED', content.span, name, 'no body');
  tag.validate?.(element, own);
}
