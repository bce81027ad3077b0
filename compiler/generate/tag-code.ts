import type { CodeKind } from '../../runtime/page/tags/authored-code.ts';
import type { Element, Node, Value } from '../parse/tree.ts';
import type { TagAttribute, TagInterface } from '../tags/tag-interface.ts';
import { authoredCodeOf } from './attribute-code.ts';
import { call, quote, ts, type Code } from './code.ts';
import type { Generator } from './generator.ts';

/** A tag file declares all of this about an attribute; of a library's tag only the name is known. */
export type DeclaredAttribute = Pick<TagAttribute, 'name'> & Partial<TagAttribute>;

/**
 * The parts of tags' code that differ between running and type checking. These are the ones that run, and
 * `TypedTagCode` overrides them. Most tags need none of them.
 */
export class TagCode {
  protected readonly g: Generator;

  constructor(g: Generator) {
    this.g = g;
  }

  /** The value of an attribute, for a tag file or a library's tag. */
  argument(element: Element, { name, coercion, nullable }: DeclaredAttribute): Code {
    return this.g.value(element, name, coercion ?? undefined, nullable)!;
  }

  /** An attribute that a tag file writes as a handler, a style or a URL; `undefined` if it is only data. */
  authoredCode(element: Element, value: Value, kind: CodeKind): Code | undefined {
    return authoredCodeOf(element, value, kind, this.g);
  }

  /** Writes a dynamic attribute into the start tag of `tag`. `_source` is the `key="value"` that the author wrote. */
  passAttribute(tag: string, key: [Node, Value], value: [Node, Value], _source: Node[]): void {
    const { g } = this;
    g.line(ts`${call('$tsp.passAttribute', '$page', quote(tag), g.evaluate(...key), g.evaluate(...value))};`);
  }

  /** The `items` attribute, which must be something to iterate over. */
  items(element: Element): Code | undefined {
    return this.g.value(element, 'items');
  }

  /** `owner`, which must have the member that the element's `property` attribute names. */
  withProperty(_element: Element, owner: Code): Code {
    return owner;
  }

  /** A function of a user's library, which must have a tag's signature. */
  libraryTag(tag: Code): Code {
    return tag;
  }

  /** Runs the body with some attributes set. They are the request's, so that includes and tag files see them. */
  bodyWith(element: Element, values: Record<string, Code>): void {
    const { g } = this;
    const { names, observed } = g.analysis.variables;
    const restore = Object.entries(values).flatMap(([name, value]) =>
      (names.has(name) || observed ? ['request', 'page'] : ['request']).map((scope) => {
        const before = g.hold('before', g.attributes.get(name, scope));
        g.line(g.attributes.set(name, scope, value));
        return g.attributes.set(name, scope, before);
      }),
    );
    g.bodyThen(element.body, restore);
  }

  // These concern types alone, so running needs no code for them.

  /** The `path` attribute must lead to a member of the object that `_form` shows. */
  checkFormPath(_element: Element, _form: Element): void {}

  /** From here on, the `id` of a `jsp:useBean` names an instance of the class. */
  declareBean(_element: Element, _beanClass: Code | undefined): void {}

  /** In the class of a tag file: the types of its variables, for its callers. */
  declareVariables(_tag: TagInterface): void {}
}
