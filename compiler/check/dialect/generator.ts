import type { Coercion } from '../../../runtime/page/el/java-types.ts';
import type { Analysis } from '../../analyze/analysis.ts';
import { at, call, quote, ts, verbatim, type Code } from '../../generate/code.ts';
import { Generator, type WaitKeyword } from '../../generate/generator.ts';
import { literalOf, type Element, type Node, type Script, type Value } from '../../parse/tree.ts';
import { out } from '../../tags/core/out.ts';
import type { Workspace } from '../../workspace.ts';
import { Declarations } from './declarations.ts';
import { expect, given, spanOf, TypedEl } from './el.ts';
import { TypedScope } from './scope.ts';
import { TypedTagCode } from './tag-code.ts';

/**
 * Generates the class that is type-checked and never run. The tree and the tags are the same as for running; all that
 * differs is overridden here and in `TypedEl`, `TypedScope` and `TypedTagCode`, so that every value keeps its type.
 */
export class CheckingGenerator extends Generator {
  override readonly attributes: TypedScope;
  override readonly tagCode: TypedTagCode;
  readonly #declarations: Declarations;
  readonly #forEditor: boolean;

  constructor(analysis: Analysis, workspace: Workspace, forEditor: boolean) {
    super(analysis, workspace, 'tspages/internal/check');
    this.#forEditor = forEditor;
    this.#declarations = new Declarations(analysis, this.module);
    this.attributes = new TypedScope(this, this.#declarations, forEditor);
    this.tagCode = new TypedTagCode(this, this.#declarations, (node) => this.el(node));
  }

  override block(opening: Code, fill: () => void, closing?: Code | null): void {
    super.block(opening, () => this.attributes.inBlock(fill), closing);
  }

  /** The whole page is one async function, with its fragments in line. */
  override keywordFor(): WaitKeyword {
    return 'await';
  }

  override routine(body: Node[], fill: () => void): void {
    super.routine(body, fill);
    if (body === this.analysis.tree.body) this.attributes.resolve();
  }

  /** An editor's edits must find the text as it is in the page. */
  override scriptletCode({ span, code }: Script, start: number, end: number): Code {
    return verbatim(span, code, start, end);
  }

  override fragment(body: Node[], _evenIfEmpty?: boolean, start?: () => void): Code {
    const element = this.attributes.path.at(-1) as Element;
    this.block('if ($tsp.maybe) {', () => {
      const names = this.#declareVariables(element, 'AT_END');
      start?.();
      this.body(body);
      for (const name of names) this.attributes.remove(name);
    });
    return '$tsp.unchecked';
  }

  protected override node(node: Node, next: Node | undefined): void {
    if (node.type === 'text') return;
    this.attributes.path.push(node);
    if (node.type === 'scriptlet' && node.script.code.includes('}')) this.attributes.markSkippable();
    super.node(node, next);
    if (node.type === 'element') this.#declareVariables(node, 'NESTED');
    this.attributes.path.pop();
  }

  /** The variables that a tag file or a library's tag sets for its caller, except those whose scope is `except`. */
  #declareVariables(element: Element, except: string): string[] {
    const { tag, attributes } = element;
    const declare = (name: string, value: Code, attribute = '') => {
      this.line(this.attributes.set(name, 'page', value, attributes.get(attribute)?.value.span));
      return name;
    };
    if (tag.file) {
      return tag.file.variables
        .filter(({ scope }) => scope !== except)
        .map(({ name, namedBy }) => {
          const value = ts`${this.tagClass(element)}.variables[${quote(name)}]`;
          return declare(namedBy === undefined ? name : literalOf(element, namedBy)!, value, namedBy);
        });
    }
    // A library does not declare its variables, but by custom attributes such as var and varStatus name them.
    const naming = tag.dynamicAttributes && tag.body === 'fragment' ? [...attributes.keys()] : [];
    return naming
      .filter((name) => /^var(?![a-z])|Var$/.test(name) && literalOf(element, name))
      .map((name) => declare(literalOf(element, name)!, '$tsp.unchecked', name));
  }

  protected override el(node: Node): TypedEl {
    return new TypedEl(this, node, this.attributes, this.#declarations);
  }

  override evaluate(node: Node, value: Value, coercion?: Coercion): Code {
    if (coercion === 'toBoolean') return this.#condition(node, value);
    const code = this.uncoerced(node, value);
    if (coercion === undefined) return code;
    return coercion === 'toText' ? call('$tsp.asText', code) : expect('number', spanOf(value), code);
  }

  #condition(node: Node, value: Value): Code {
    if (value.type === 'el') return this.el(node).condition(value.expression);
    const code = this.uncoerced(node, value);
    const { isComplete } = this.#declarations;
    if (value.type !== 'script')
      return call('$tsp.toBoolean', isComplete ? expect('condition', value.span, code) : code);
    // The script is tested as it is, so that it narrows types in the body. A copy of it is checked as an EL condition.
    if (isComplete) this.line(ts`${expect('condition', spanOf(value), at(value.span, `(${value.code}\n)`))};`);
    return ts`!!${code}`;
  }

  override write(node: Node, value: Code): void {
    const isOut = node.type === 'element' && node.tag === out;
    const source = isOut ? node.attributes.get('value')!.value : node.type === 'output' ? node.value : undefined;
    const pattern = this.#forEditor ? undefined : this.analysis.wholeAttributes.dates.get(node);
    if (source && pattern)
      return this.line(ts`${call('$tsp.expect.notDate', quote(pattern), given(spanOf(source), value))};`);
    this.line(source ? ts`${expect('value', spanOf(source), value)};` : ts`void (${value});`);
  }
}
