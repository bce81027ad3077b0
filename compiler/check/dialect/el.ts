// EL as TypeScript that is never run. Names and members are written as the author wrote them, for messages and editors.
import { EL_FUNCTIONS, EL_IMPLICIT_OBJECTS } from '../../analyze/implicit-objects.ts';
import { IDENTIFIER, variablesOf } from '../../analyze/variables.ts';
import { at, call, checked, list, quote, ts, type Code } from '../../generate/code.ts';
import { ElGenerator, isBoolean } from '../../generate/el.ts';
import type { Generator } from '../../generate/generator.ts';
import { canBeVariable } from '../../generate/scriptlet-variables.ts';
import type { Expression, ExpressionOf, Name } from '../../parse/el/tree.ts';
import type { Node, Value } from '../../parse/tree.ts';
import type { Span } from '../../source-file.ts';
import type * as expectations from '../api/expectations.ts';
import type { Declarations } from './declarations.ts';
import type { TypedScope } from './scope.ts';

type Expectation = keyof typeof expectations;

/** A value without its null, as a call that a type error can point at. */
export const given = (span: Span, code: Code): Code => checked(span, ts`$tsp.given(${code})`);

export const expect = (what: Expectation, span: Span, code: Code): Code =>
  ts`$tsp.expect.${what}(${given(span, code)})`;

/** `.name`, with the dot mapped too, so that an editor can complete right after it. */
export function dotted({ name, span }: Pick<Name, 'name' | 'span'>, isChecked = true): Code {
  const dot = span.source.text[span.start - 1] === '.' ? at(span.source.span(span.start - 1, span.start), '.') : '.';
  return [dot, (isChecked ? checked : at)(span, name)];
}

/** Without the marks and the white space around it. */
export function spanOf(value: Value): Span {
  if (value.type !== 'script') return (value.type === 'el' ? value.expression : value).span;
  const { span, code } = value;
  const start = span.start + code.length - code.trimStart().length;
  return span.source.span(start, Math.min(span.end, start + code.trim().length));
}

const parameterOf = (name: string) => (canBeVariable(name) ? name : `${name}_`);

function rootOf(node: Expression): Expression {
  if (node.type === 'call') return rootOf(node.callee);
  return node.type === 'member' || node.type === 'item' ? rootOf(node.object) : node;
}

export class TypedEl extends ElGenerator {
  readonly #g: Generator;
  readonly #scope: TypedScope;
  readonly #declarations: Declarations;
  readonly #node: Node;
  #parameters: string[] = [];
  #feedsStore: boolean;

  constructor(g: Generator, node: Node, scope: TypedScope, declarations: Declarations) {
    super(g, node);
    this.#g = g;
    this.#scope = scope;
    this.#declarations = declarations;
    this.#node = node;
    this.#feedsStore = node.type === 'element' && variablesOf(node).length > 0;
  }

  override condition(node: Expression): Code {
    return isBoolean(node) ? this.value(node) : ts`$tsp.toBoolean(${this.#tested(node)})`;
  }

  /** A lambda is left bare, so that its parameters take their types from where it goes. */
  argument(node: Expression): Code {
    return node.type === 'lambda' ? this.value(node) : given(node.span, this.value(node));
  }

  /** Whether the value's type is one that an author wrote, and not that of a request's text or of a literal. */
  isDeclared(node: Expression): boolean {
    const root = rootOf(node);
    if (root.type !== 'name' || node.type === 'call' || this.#isImplicit(root)) return false;
    return this.#declarations.isComplete && (node !== root || !this.#scope.isStored(root.name));
  }

  protected override generate(node: Expression): Code {
    switch (node.type) {
      case 'name':
        return this.#name(node);
      case 'member':
        return this.#member(node.object, node.property);
      case 'item':
        return this.#item(node);
      case 'call':
        return this.#call(node) ?? super.generate(node);
      case 'function':
        return this.#function(node);
      case 'unary':
        return node.operator === '-' ? this.#number(node.operand, false) : super.generate(node);
      case 'binary':
        return this.#binary(node) ?? super.generate(node);
      case 'assignment':
        return this.#assignment(node);
      case 'lambda':
        return this.#lambda(node);
      case 'sequence':
        return ts`(${list(node.items.map((item, index) => [index < node.items.length - 1 ? 'void ' : '', this.value(item)]))})`;
      case 'list':
      case 'set':
        return call(`$tsp.${node.type}Of`, ...node.items.map((item) => this.value(item)));
      case 'map': {
        const keys = ts`[${list(node.entries.map(([key]) => this.value(key)))}]`;
        return call('$tsp.mapOf', keys, ...node.entries.map(([, value]) => this.value(value)));
      }
      default:
        return super.generate(node);
    }
  }

  #isImplicit(node: Expression): boolean {
    return node.type === 'name' && EL_IMPLICIT_OBJECTS.includes(node.name) && !this.#parameters.includes(node.name);
  }

  #isVariable(node: Expression): boolean {
    return node.type === 'name' && !this.#isImplicit(node) && this.#g.analysis.scripts.declares(node.name, this.#node);
  }

  #name(node: Name): Code {
    const { name, span } = node;
    if (this.#parameters.includes(name)) return parameterOf(name);
    if (this.#isVariable(node)) return checked(span, name);
    const holder = this.#isImplicit(node) ? '$tsp.implicitObjects' : this.#scope.holderOf(name, this.#feedsStore);
    return [holder, '.', checked(span, name)];
  }

  #member(object: Expression, property: Name, find = '$tsp.properties'): Code {
    const isScope = this.#isImplicit(object) && /^(page|request)Scope$/.test((object as Name).name);
    if (isScope && (this.#declarations.holderOf(property.name) || this.#scope.isStored(property.name))) {
      return [this.#scope.holderOf(property.name, this.#feedsStore), dotted(property)];
    }
    // A page from Java may well ask the request for something that only Java's has, and gets null.
    const isChecked = this.#declarations.isComplete || !this.#isImplicit(rootOf(object));
    return [call(find, this.value(object), quote(property.name)), dotted(property, isChecked)];
  }

  #item({ object, key }: ExpressionOf<'item'>): Code {
    if (key.type !== 'literal' || typeof key.value !== 'string' || !IDENTIFIER.test(key.value)) {
      return call('$tsp.item', this.value(object), this.value(key));
    }
    const span = key.span.source.span(key.span.start + 1, key.span.end - 1);
    return this.#member(object, { type: 'name', name: key.value, span });
  }

  #call({ callee, args }: ExpressionOf<'call'>): Code | undefined {
    if (callee.type === 'item' || this.isAssetCall(callee) || (callee.type === 'name' && EL_FUNCTIONS.has(callee.name)))
      return undefined;
    const target =
      callee.type === 'member'
        ? this.#member(callee.object, callee.property, '$tsp.methods')
        : given(callee.span, this.value(callee));
    return call(target, ...args.map((argument) => this.argument(argument)));
  }

  #function(node: ExpressionOf<'function'>): Code {
    const found = this.#g.analysis.tree.libraries.function(node);
    const isLength = found.arity === 1 && node.name.name === 'length';
    const args = node.args.map((each) =>
      isLength ? expect('sized', each.span, this.value(each)) : this.argument(each),
    );
    return found.generate(args, node, this.#g.module);
  }

  #binary({ operator, left, right }: ExpressionOf<'binary'>): Code | undefined {
    if (operator === '?:') return ts`(${this.#tested(left)} ?? ${this.value(right)})`;
    if ('+-*/%'.includes(operator)) {
      return call('$tsp.arithmetic', this.#number(left, operator === '+'), this.#number(right, operator === '+'));
    }
    const [literal, other] = left.type === 'literal' ? [left, right] : [right, left];
    const isText = literal.type === 'literal' && typeof literal.value === 'string' && literal.value !== '';
    if (!/^[=!]=/.test(operator) || !isText || !this.isDeclared(other)) return undefined;
    return call('$tsp.expect.among', this.value(other), checked(literal.span, quote(literal.value as string)));
  }

  #number(node: Expression, mayMeanJoining: boolean): Code {
    const term = this.isDeclared(node) ? 'declaredTerm' : 'term';
    return expect(mayMeanJoining ? term : 'number', node.span, this.value(node));
  }

  /** Without a model, `param.flag` and an untyped attribute are everyday conditions. */
  #tested(node: Expression): Code {
    const isChecked = this.#declarations.isComplete || this.#isVariable(rootOf(node));
    return isChecked ? expect('condition', node.span, this.value(node)) : this.value(node);
  }

  #assignment(node: ExpressionOf<'assignment'>): Code {
    const { target } = node;
    if (target.type !== 'name') return ts`(void ${this.value(target)}, ${this.value(node.value)})`;
    if (this.#isImplicit(target) || this.#isVariable(target)) return super.generate(node);
    const outer = this.#feedsStore;
    this.#feedsStore = true;
    // The store is a statement of its own, where a lambda's parameters are out of reach.
    const inLambda = this.#parameters.length > 0;
    const value = this.value(node.value);
    this.#feedsStore = outer;
    this.#g.line(this.#scope.set(target.name, 'page', inLambda ? '$tsp.unchecked' : value, target.span));
    return inLambda ? value : this.#scope.find(target.name);
  }

  #lambda({ parameters, body, span }: ExpressionOf<'lambda'>): Code {
    const outer = this.#parameters;
    this.#parameters = [...outer, ...parameters.map(({ name }) => name)];
    const head = list(parameters.map((parameter) => at(parameter.span, parameterOf(parameter.name))));
    const code = checked(span, ts`((${head}) => ${this.argument(body)})`);
    this.#parameters = outer;
    return code;
  }
}
