import type { Context } from '../analyze/context/context.ts';
import type { Follower } from '../analyze/follow.ts';
import type { Code } from '../generate/code.ts';
import type { Generator } from '../generate/generator.ts';
import type { Module } from '../generate/module.ts';
import type { ExpressionOf } from '../parse/el/tree.ts';
import type { Element, Node } from '../parse/tree.ts';
import type { Span } from '../source-file.ts';
import type { TagInterface } from './tag-interface.ts';

export interface AttributeSpec {
  readonly required?: boolean;
  /** No expression is allowed. */
  readonly literal?: boolean;
  /** A literal from this list, in any letter case unless `exactCase`. */
  readonly oneOf?: readonly string[];
  readonly exactCase?: boolean;
  /** A literal that names a variable, in the scope given by the `scope` attribute. */
  readonly variable?: boolean;
  readonly fragment?: boolean;
}

type BodyKind =
  /** Only white space is allowed. */
  | 'none'
  /** Runs once, in place. */
  | 'inline'
  /** Runs once or not at all. */
  | 'optional'
  | 'loop'
  /** Its output is collected as a value, or dropped. */
  | 'captured'
  /** Becomes a function that something else runs. */
  | 'fragment';

/** All that the compiler knows about a tag. No tag object exists at run time. */
export interface TagDefinition {
  readonly attributes: Readonly<Record<string, AttributeSpec>>;
  readonly dynamicAttributes?: boolean;
  readonly body: BodyKind;
  /** The body is text, whatever it looks like. */
  readonly rawBody?: boolean;
  readonly keepsWhitespace?: boolean;
  /** `jsp:attribute` and `jsp:body`, which the parser folds into their parent. */
  readonly role?: 'attribute' | 'body';
  /** For a tag file's tag. */
  readonly file?: TagInterface;
  /** Its code may give a promise: at any time, or only if the fragments passed to this tag file do. */
  readonly waits?: 'maybe' | 'for fragments';
  /** Its run-time code reads or writes page attributes by name. */
  readonly observesScope?: boolean;
  /** Rewrites the element once it is parsed. */
  expand?(element: Element): void;
  /** The nodes that take the element's place, if any do. */
  replace?(element: Element): Node[] | undefined;
  /** Checks what `attributes` and `body` cannot say. */
  validate?(element: Element, within: TagInterface | undefined): void;
  /** Whether it ends by writing a value with `Generator.write`. A `'url'` is already percent-encoded. */
  writes?(element: Element): boolean | 'url';
  /** Replaces the usual way of following the context through the body and the value written. */
  follow?(element: Element, context: Context, follower: Follower): Context;
  generate(element: Element, g: Generator): void;
}

export interface ElFunction {
  /** Unknown for a user's function. */
  readonly arity?: number;
  generate(args: Code[], call: ExpressionOf<'function'>, module: Module): Code;
}

/** What a `taglib` prefix stands for. */
export interface Library {
  tag(name: string, span: Span): TagDefinition | undefined;
  tagNames(): string[];
  function?(name: string, span: Span): ElFunction | undefined;
  functionNames?(): string[];
}

export function libraryOf(tags: Record<string, TagDefinition>): Library {
  return { tag: (name) => (Object.hasOwn(tags, name) ? tags[name] : undefined), tagNames: () => Object.keys(tags) };
}

export const ANY: AttributeSpec = {};
export const REQUIRED: AttributeSpec = { required: true };
export const VARIABLE: AttributeSpec = { variable: true };
export const SCOPE: AttributeSpec = { oneOf: ['page', 'request', 'session', 'application'], exactCase: true };

/** For tags that write their result unless `var` stores it. */
export function unlessStored(element: Element): boolean {
  return !element.attributes.has('var');
}
