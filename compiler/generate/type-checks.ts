import type { Element } from '../parse/tree.ts';
import type { TagAttribute, TagInterface } from '../tags/tag-interface.ts';
import type { Code } from './code.ts';

/** What a tag can tell the type checker beyond what its code says. Most tags need none of it. */
export interface TypeChecks {
  /** The value of an attribute that the tag's author has typed. */
  argument(element: Element, attribute: Pick<TagAttribute, 'name'> & Partial<TagAttribute>): Code;
  /** The `items` attribute, which must be something to walk. */
  items(element: Element): Code | undefined;
  /** `owner`, which must have the member that the `property` attribute names. */
  withProperty(element: Element, owner: Code): Code;
  /** The `path` attribute must lead to a member of the object that `form` shows. */
  formPath(element: Element, form: Element): void;
  /** A function of a user's library, which must be fit to be a tag. */
  libraryTag(tag: Code): Code;
  /** From here on, the `id` of a `jsp:useBean` names an instance of the class. */
  declareBean(element: Element, beanClass: Code | undefined): void;
  /** Generates the body, in which each of `values` goes by its name. */
  bodyWith(element: Element, values: Record<string, Code>): void;
  /** In the class of a tag file: the types of its variables, for its callers. */
  describeVariables(tag: TagInterface): void;
}
