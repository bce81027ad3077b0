// Finds where a tag file writes one of its attributes as a handler, a style or a whole URL.
import type { CodeKind } from '../../runtime/page/tags/authored-code.ts';
import { walkExpressions, type Element, type Node } from '../parse/tree.ts';
import type { TagInterface } from '../tags/tag-interface.ts';
import type { TagSummary } from './analysis.ts';
import type { Context } from './context/context.ts';

/** In `onclick="go(${id})"` the value is an operand, and stays one. */
const STATEMENT_START = /(?:=\s*["'](?:\s*javascript:)?|;)\s*$/i;

export class CodeAttributes {
  /** The nodes that write such an attribute. */
  readonly places = new Map<Node, CodeKind>();
  /** By the attribute's name. */
  readonly kinds = new Map<string, CodeKind>();
  /** The tag writes its dynamic attributes into an element. */
  passesOn = false;
  readonly #tag: TagInterface | undefined;
  readonly #statementStarts = new WeakSet<Context>();

  constructor(tag: TagInterface | undefined) {
    this.#tag = tag;
  }

  /** `end` is the context after template text. */
  noteText(text: string, end: Context): void {
    if (this.#tag && isInHandler(end) && STATEMENT_START.test(text.slice(-100))) this.#statementStarts.add(end);
  }

  /** `next` is the template text after the value. */
  noteValue(node: Node, context: Context, next: string | undefined): void {
    const kind = this.#tag && this.#kindAt(context, next);
    if (kind === undefined) return;
    walkExpressions(node, (expression) => {
      if (expression.type === 'name' && this.#claim(expression.name, kind)) this.places.set(node, kind);
    });
  }

  /** An attribute that is passed to another tag gets the kind that it has there. */
  noteCall({ attributes }: Element, { code }: TagSummary): void {
    for (const [name, kind] of code.kinds) {
      const value = attributes.get(name)?.value;
      if (value?.type === 'el' && value.expression.type === 'name') this.#claim(value.expression.name, kind);
    }
  }

  #claim(name: string, kind: CodeKind): boolean {
    if (this.#tag?.attributes.get(name)?.coercion !== 'toText') return false;
    if (!this.kinds.has(name)) this.kinds.set(name, kind);
    return true;
  }

  #kindAt(context: Context, next: string | undefined): CodeKind | undefined {
    if (context.language !== 'html' || context.state !== 'value' || context.quote === '') return undefined;
    const { inner, quote } = context;
    if (inner?.language === 'css') return inner.state === 'code' && inner.last === 'start' ? 'css' : undefined;
    if (inner?.language === 'url')
      return inner.empty && inner.part === 'path' && next?.startsWith(quote) ? 'url' : undefined;
    return this.#statementStarts.has(context) ? 'js' : undefined;
  }
}

function isInHandler(context: Context): boolean {
  if (context.language !== 'html' || context.inner?.language !== 'js') return false;
  return context.inner.state === 'code' && /^(on|hx-on|x-on:|v-on:|@)/.test(context.name);
}
