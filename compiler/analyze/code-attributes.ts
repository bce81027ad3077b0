// Finds where a tag file writes one of its attributes as a statement, a style or a URL.
import type { CodeKind } from '../../runtime/page/tags/authored-code.ts';
import { walkExpressions, type Element, type Node, type Value } from '../parse/tree.ts';
import type { TagInterface } from '../tags/tag-interface.ts';
import type { TagSummary } from './analysis.ts';
import type { Context } from './context/context.ts';

/** In `onclick="go(${id})"` the value is an operand, and stays one. */
const STATEMENT_START = /(?:=\s*["'](?:\s*javascript:)?|;)\s*$/i;
const SCRIPT_STATEMENT_START = /(?:[{};]|\)[ \t]*\r?\n|\belse\b|<script\b[^<>]*>|<!--|\*\/|\/\/[^\n]*\n)\s*$/i;
/** After these the value is a key or an operand. */
const NO_STATEMENT_END = /^\s*[:,=)\]]/;

export class CodeAttributes {
  /** The nodes that write such an attribute. */
  readonly places = new Map<Node, CodeKind>();
  /** By the attribute's name. */
  readonly kinds = new Map<string, CodeKind>();
  /** The tag writes its dynamic attributes into an element. */
  passesOn = false;
  readonly #tag: TagInterface | undefined;
  readonly #statementStarts = new WeakSet<Context>();
  #followsStatement = false;

  constructor(tag: TagInterface | undefined) {
    this.#tag = tag;
  }

  /** `end` is the context after template text. */
  noteText(text: string, end: Context): void {
    if (this.#tag === undefined) return;
    const tail = text.trimEnd().slice(-200) + (/\n\s*$/.test(text.slice(-200)) ? '\n' : '');
    if (text.trim() !== '') this.#followsStatement = SCRIPT_STATEMENT_START.test(tail);
    const startsStatement = isInScript(end) ? this.#followsStatement : isInHandler(end) && STATEMENT_START.test(tail);
    if (startsStatement) this.#statementStarts.add(end);
  }

  /** `c:url` and its like make a URL of their value, wherever that goes. */
  noteLink(value: Value | undefined): void {
    if (value?.type === 'el' && value.expression.type === 'name') this.#claim(value.expression.name, 'link');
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
    if ((this.kinds.get(name) ?? 'link') === 'link') this.kinds.set(name, kind);
    return true;
  }

  #kindAt(context: Context, next: string | undefined): CodeKind | undefined {
    if (isInScript(context)) {
      return this.#statementStarts.has(context) && !NO_STATEMENT_END.test(next ?? '') ? 'script' : undefined;
    }
    if (context.language !== 'html' || context.state !== 'value' || context.quote === '') return undefined;
    const { inner, quote } = context;
    if (inner?.language === 'css') return inner.state === 'code' && inner.last === 'start' ? 'css' : undefined;
    if (inner?.language === 'url') {
      if (inner.part !== 'path') return undefined;
      return inner.empty && next?.startsWith(quote) ? 'url' : 'link';
    }
    return this.#statementStarts.has(context) ? 'js' : undefined;
  }
}

function isInScript(context: Context): boolean {
  if (context.language !== 'html' || context.state !== 'rawText') return false;
  return context.inner?.language === 'js' && context.inner.state === 'code';
}

function isInHandler(context: Context): boolean {
  if (context.language !== 'html' || context.inner?.language !== 'js') return false;
  return context.inner.state === 'code' && /^(on|hx-on|x-on:|v-on:|@)/.test(context.name);
}
