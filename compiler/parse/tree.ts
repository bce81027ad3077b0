import type { SourceFile, Span } from '../source-file.ts';
import type { TagDefinition } from '../tags/definition.ts';
import type { Libraries } from '../tags/libraries.ts';
import { childrenOf, withoutEscapeXml, type Expression } from './el/tree.ts';

/** A page or tag file, with its static includes expanded. */
export interface Tree {
  readonly source: SourceFile;
  readonly body: Node[];
  readonly directives: Directive[];
  readonly declarations: Script[];
  /** The type literal of the `model` directive. */
  readonly model: Script | undefined;
  readonly libraries: Libraries;
}

export type Node = Text | Output | Conditional | Scriptlet | Element;

export interface Text {
  readonly type: 'text';
  readonly text: string;
  readonly span: Span;
}

/** `${…}` or `<%= %>` in template text. */
export interface Output {
  readonly type: 'output';
  readonly value: El | Script;
  readonly span: Span;
}

/** An output like `${on ? 'class="hot"' : ''}`, whose literal arms are template text. */
interface Conditional {
  readonly type: 'conditional';
  readonly test: El | Script;
  readonly arms: [consequent: Node[], alternate: Node[]];
  readonly span: Span;
}

export interface Scriptlet {
  readonly type: 'scriptlet';
  readonly script: Script;
  readonly span: Span;
}

/** An action, a library's tag or a tag file's. */
export interface Element {
  readonly type: 'element';
  /** As written, with its prefix. */
  readonly name: string;
  readonly tag: TagDefinition;
  readonly attributes: Map<string, Attribute>;
  body: Node[];
  /** It has a `jsp:body`, if only an empty one. */
  hasBodyElement?: boolean;
  readonly parent: Element | undefined;
  /** The name in the start tag. */
  readonly span: Span;
}

export interface Attribute {
  readonly name: string;
  readonly value: Value;
  /** The name. */
  readonly span: Span;
}

export type Value = Literal | El | Script | Composite | Content;

export interface Literal {
  readonly type: 'literal';
  readonly text: string;
  readonly span: Span;
}

export interface El {
  readonly type: 'el';
  readonly expression: Expression;
  readonly span: Span;
}

/** TypeScript as the author wrote it. */
export interface Script {
  readonly type: 'script';
  readonly code: string;
  readonly span: Span;
}

/** An attribute like `"Hello ${name}"`. */
interface Composite {
  readonly type: 'composite';
  readonly parts: (Literal | El)[];
  readonly span: Span;
}

/** An attribute given by `jsp:attribute`. */
interface Content {
  readonly type: 'content';
  body: Node[];
  readonly trim: boolean;
  readonly omit: Value | undefined;
  readonly span: Span;
}

export interface Directive {
  readonly name: string;
  readonly attributes: Map<string, Attribute & { value: Literal }>;
  /** The name. */
  readonly span: Span;
}

/** The values that a node evaluates. */
export function valuesOf(node: Node): Value[] {
  if (node.type === 'output') return [node.value];
  if (node.type === 'conditional') return [node.test];
  if (node.type !== 'element') return [];
  return [...node.attributes.values()].flatMap(({ value }): Value[] => {
    if (value.type === 'composite') return value.parts;
    return value.type === 'content' && value.omit ? [value, value.omit] : [value];
  });
}

/** The lists of nodes directly inside a node. */
export function bodiesOf(node: Node): Node[][] {
  if (node.type === 'conditional') return node.arms;
  if (node.type !== 'element') return [];
  return [...valuesOf(node).flatMap((value) => (value.type === 'content' ? [value.body] : [])), node.body];
}

/** Visits every node, in the order of the source. */
export function walk(body: Node[], visit: (node: Node) => void): void {
  for (const node of body) {
    visit(node);
    for (const inner of bodiesOf(node)) walk(inner, visit);
  }
}

/** A value less the `fn:escapeXml` around it. */
export function unescaped<Given extends Value>(value: Given): Given {
  return value.type === 'el' ? { ...value, expression: withoutEscapeXml(value.expression) } : value;
}

export function isBlank(node: Node): boolean {
  return node.type === 'text' && /^[ \t\r\n]*$/.test(node.text);
}

/** The attribute's text, if it is given and has no expression in it. */
export function literalOf(element: Element | Directive, name: string): string | undefined {
  const value = element.attributes.get(name)?.value;
  return value?.type === 'literal' ? value.text : undefined;
}

export function ancestorOf(element: Element, matches: (tag: TagDefinition) => boolean): Element | undefined {
  let { parent } = element;
  while (parent !== undefined && !matches(parent.tag)) parent = parent.parent;
  return parent;
}

/** The name by which a tag's body goes among its fragments; no attribute can have it. */
export const BODY = '<body>';

/** The bodies that an element hands over as functions, by name. */
export function fragmentsOf(element: Element): [name: string, body: Node[]][] {
  const fragments: [string, Node[]][] = element.tag.body === 'fragment' ? [[BODY, element.body]] : [];
  for (const { name, value } of element.attributes.values()) {
    if (value.type === 'content' && element.tag.attributes[name]?.fragment) fragments.push([name, value.body]);
  }
  return fragments;
}

/** Visits every part of the EL that a node evaluates, with the lambda parameters in force there. */
export function walkExpressions(
  node: Node,
  visit: (expression: Expression, parent: Expression | undefined, parameters: readonly string[]) => void,
): void {
  function descend(expression: Expression, parent: Expression | undefined, parameters: readonly string[]): void {
    visit(expression, parent, parameters);
    const added = expression.type === 'lambda' ? expression.parameters.map(({ name }) => name) : undefined;
    for (const child of childrenOf(expression)) descend(child, expression, added?.concat(parameters) ?? parameters);
  }
  for (const value of valuesOf(node)) if (value.type === 'el') descend(value.expression, undefined, []);
}
