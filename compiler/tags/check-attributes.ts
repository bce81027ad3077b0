import { compileError } from '../compile-error.ts';
import type { Attribute, Element } from '../parse/tree.ts';
import type { Span } from '../source-file.ts';
import type { TagDefinition } from './definition.ts';

/** Checks the attributes of a tag or directive against its definition. */
export function checkAttributes(
  owner: string,
  span: Span,
  given: Map<string, Attribute>,
  { attributes: specs, dynamicAttributes }: Pick<TagDefinition, 'attributes' | 'dynamicAttributes'>,
): void {
  for (const { name, value, span: nameSpan } of given.values()) {
    const spec = Object.hasOwn(specs, name) ? specs[name] : undefined;
    if (spec === undefined) {
      if (dynamicAttributes) continue;
      throw compileError('TSP_UNKNOWN_ATTRIBUTE', nameSpan, owner, name, Object.keys(specs));
    }
    if (!spec.literal && !spec.oneOf && !spec.variable) continue;
    if (value.type !== 'literal') throw compileError('TSP_NOT_LITERAL', value.span, name);
    if (spec.variable && value.text === '') throw compileError('TSP_BAD_ATTRIBUTE', value.span, name, '', 'a name');
    const fold = (text: string) => (spec.exactCase ? text : text.toLowerCase());
    if (spec.oneOf?.every((allowed) => fold(allowed) !== fold(value.text))) {
      throw compileError('TSP_BAD_ATTRIBUTE', value.span, name, value.text, `one of ${spec.oneOf.join(', ')}`);
    }
  }
  const missing = Object.keys(specs).find((name) => specs[name]!.required && !given.has(name));
  if (missing !== undefined) throw compileError('TSP_MISSING_ATTRIBUTE', span, owner, missing);
}

export function refuseTogether(element: Pick<Element, 'attributes'>, first: string, second: string): void {
  const later = element.attributes.get(second);
  if (later && element.attributes.has(first)) throw compileError('TSP_CONFLICT', later.span, second, first);
}

/** If `given` is there, so must `needed` be. */
export function requireWith(
  element: Pick<Element, 'name' | 'attributes' | 'span'>,
  given: string,
  needed: string,
): void {
  if (!element.attributes.has(given) || element.attributes.has(needed)) return;
  throw compileError('TSP_MISSING_ATTRIBUTE', element.span, `${element.name} with ${given}`, needed);
}
