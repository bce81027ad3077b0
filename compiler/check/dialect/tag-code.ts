import { IDENTIFIER } from '../../analyze/variables.ts';
import { call, quote, ts, verbatim, type Code } from '../../generate/code.ts';
import type { Generator } from '../../generate/generator.ts';
import { TagCode, type DeclaredAttribute } from '../../generate/tag-code.ts';
import { literalOf, type Element, type Node, type Value } from '../../parse/tree.ts';
import type { TagAttribute, TagInterface } from '../../tags/tag-interface.ts';
import type { Declarations } from './declarations.ts';
import { dotted, expect, spanOf, type TypedEl } from './el.ts';

/** Tags' code for the type checker. */
export class TypedTagCode extends TagCode {
  readonly #declarations: Declarations;
  readonly #el: (node: Node) => TypedEl;

  constructor(g: Generator, declarations: Declarations, el: (node: Node) => TypedEl) {
    super(g);
    this.#declarations = declarations;
    this.#el = el;
  }

  override argument(element: Element, { name, coercion, type }: DeclaredAttribute): Code {
    const { g } = this;
    const { value } = element.attributes.get(name)!;
    const el = this.#el(element);
    if (!coercion) return value.type === 'el' ? el.argument(value.expression) : g.evaluate(element, value);
    // A Java type promises only what Java's coercion does.
    const isStrict = type?.span !== undefined;
    if (isStrict && coercion === 'toText') return expect('text', spanOf(value), g.evaluate(element, value));
    if (isStrict && coercion === 'toNumber' && value.type === 'el' && el.isDeclared(value.expression)) {
      return expect('declaredNumber', spanOf(value), g.evaluate(element, value));
    }
    return g.evaluate(element, value, coercion);
  }

  /** To the type checker such an attribute is ordinary text. */
  override authoredCode(): undefined {
    return undefined;
  }

  override passAttribute(_tag: string, _key: [Node, Value], _value: [Node, Value], source: Node[]): void {
    this.g.body(source);
  }

  override items(element: Element): Code | undefined {
    const value = element.attributes.get('items')?.value;
    return value && expect('items', spanOf(value), this.g.evaluate(element, value));
  }

  override withProperty(element: Element, owner: Code): Code {
    const { value } = element.attributes.get('property')!;
    if (value.type !== 'literal' || !IDENTIFIER.test(value.text)) return owner;
    return [call('$tsp.beanProperties', owner, quote(value.text)), dotted({ name: value.text, span: value.span })];
  }

  override checkFormPath(element: Element, form: Element): void {
    const name = literalOf(form, 'modelAttribute') ?? literalOf(form, 'commandName');
    const path = element.attributes.get('path')?.value;
    if (name === undefined || path?.type !== 'literal' || !this.#declarations.holderOf(name)) return;
    let code = this.g.attributes.find(name);
    for (const { 0: step, index } of path.text.matchAll(/\[[^\]]*\]|[^.[*]+\*?/g)) {
      const span = path.span.source.span(path.span.start + index, path.span.start + index + step.length);
      code = IDENTIFIER.test(step)
        ? [call('$tsp.properties', code, quote(step)), dotted({ name: step, span })]
        : call('$tsp.item', code, '$tsp.unchecked');
    }
    this.g.line(ts`void ${code};`);
  }

  override libraryTag(tag: Code): Code {
    return call('$tsp.libraryTag', tag);
  }

  override declareBean(element: Element, beanClass: Code | undefined): void {
    const written = literalOf(element, 'type') ?? '';
    // An interface is no value, so it can only be named as a type.
    const type = beanClass
      ? ts`InstanceType<typeof ${beanClass}>`
      : IDENTIFIER.test(written)
        ? written
        : '$tsp.Unchecked';
    const { span } = element.attributes.get('id')!.value;
    this.g.line(this.g.attributes.set(literalOf(element, 'id')!, 'page', ts`$tsp.unchecked as ${type}`, span));
  }

  override bodyWith(element: Element, values: Record<string, Code>): void {
    const { g } = this;
    for (const [name, value] of Object.entries(values)) g.line(g.attributes.set(name, 'page', value));
    g.body(element.body);
    for (const name of Object.keys(values)) g.attributes.remove(name, 'page');
  }

  override declareVariables({ variables }: TagInterface): void {
    const typeOf = ({ text, span }: TagAttribute['type']) => (span ? verbatim(span, text) : text);
    const members = variables.map(({ name, type }) => ts`${quote(name)}: ${typeOf(type)}; `);
    this.g.line(ts`declare static variables: { ${members}};`);
  }
}
