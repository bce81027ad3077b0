// What the fmt:, spring: and form: tags have in common.
import { compileError } from '../../compile-error.ts';
import { call, object, quote, ts, type Code } from '../../generate/code.ts';
import type { Generator } from '../../generate/generator.ts';
import { ancestorOf, isBlank, type Element } from '../../parse/tree.ts';
import { captureMarkup } from '../authors-text.ts';
import { ANY, type AttributeSpec, type TagDefinition } from '../definition.ts';

/** Optional attributes that take any value. */
export function optional(names: string): Record<string, AttributeSpec> {
  return Object.fromEntries(names.split(' ').map((name) => [name, ANY]));
}

/** The element's attributes as an object, less those in `except`. */
export function optionsOf(element: Element, g: Generator, except: string[] = []): Code {
  const given = [...element.attributes.values()].filter(({ name }) => !['var', 'scope', ...except].includes(name));
  return object(given.map(({ name, span }) => ({ key: name, span, value: g.value(element, name) })));
}

export const hasBody = (element: Element): boolean => !element.body.every(isBlank);

export function requireValueOrBody(element: Element): void {
  const { attributes, body, name, span } = element;
  if (!attributes.has('value') && body.length === 0) throw compileError('TSP_MISSING_ATTRIBUTE', span, name, 'value');
  const content = attributes.has('value') ? body.find((node) => !isBlank(node)) : undefined;
  if (content) throw compileError('TSP_BODY_NOT_ALLOWED', content.span, name, 'a value or a body, not both');
}

/** Runs the body within something that `enter` sets up, and whose result undoes it. */
export function bodyWithin(element: Element, g: Generator, enter: Code): void {
  g.bodyThen(element.body, [`${g.hold('leave', enter)}();`]);
}

/** Declares the list that the argument tags inside `element` fill. */
export function declareArguments(element: Element, g: Generator): string {
  const name = g.nameFor(element, 'arguments');
  g.line(`const ${name}: unknown[] = [];`);
  return name;
}

/** A tag that gives the next argument to one of `owners`. `where` names them for the author. */
export function argumentTag(owners: TagDefinition[], where: string): TagDefinition {
  const ownerOf = (element: Element) => ancestorOf(element, (tag) => owners.includes(tag));
  return {
    attributes: { value: ANY },
    body: 'captured',
    expand: captureMarkup,
    validate(element) {
      if (!ownerOf(element)) throw compileError('TSP_MISPLACED', element.span, element.name, `inside ${where}`);
      requireValueOrBody(element);
    },
    generate: (element, g) => g.line(ts`${g.nameFor(ownerOf(element)!, 'arguments')}.push(${g.valueOrBody(element)});`),
  };
}

/** Stores or writes a message. In a plain attribute too, its own `&eacute;` stays a character reference. */
export function storeOrWriteMessage(element: Element, g: Generator, message: Code): void {
  const { context, escapers = [] } = g.analysis.contexts.placements.get(element) ?? {};
  if (context?.language === 'html' && escapers.length === 1 && escapers[0]!.name === 'attribute') {
    g.write(element, call('$tsp.inAttribute', message, quote(context.quote)));
  } else g.storeOrWrite(element, message);
}
