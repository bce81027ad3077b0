// EL as plain code.
import { javaLang } from '../../runtime/page/el/java-lang.ts';
import { needsFullLookup } from '../../runtime/page/el/members.ts';
import { isAssetCall, literalsOf } from '../analyze/assets.ts';
import { EL_FUNCTIONS, EL_MAPS, EL_SCOPES } from '../analyze/implicit-objects.ts';
import { compileError } from '../compile-error.ts';
import type { BinaryOperator, Expression, ExpressionOf, Name } from '../parse/el/tree.ts';
import type { Node } from '../parse/tree.ts';
import { scopeConstant } from './scope-code.ts';
import { alone, at, call, grouped, list, quote, ts, type Code } from './code.ts';
import type { Generator } from './generator.ts';

const ARITHMETIC = { '+': 'add', '-': 'subtract', '*': 'multiply', '/': 'divide', '%': 'modulo', '+=': 'concat' };
const COMPARISONS = {
  '==': 'equals',
  '!=': 'equals',
  '===': 'strictEquals',
  '!==': 'strictEquals',
  '<': 'lessThan',
  '<=': 'lessOrEqual',
  '>': 'greaterThan',
  '>=': 'greaterOrEqual',
};
const HELPERS: Partial<Record<BinaryOperator, string>> = { ...ARITHMETIC, ...COMPARISONS };

const PAGE_CONTEXT_GETTERS = new Set([
  'request',
  'response',
  'session',
  'servletContext',
  'servletConfig',
  'out',
  'page',
]);

/** Generates the expressions of one node. */
export class ElGenerator {
  readonly #g: Generator;
  readonly #node: Node;
  /** Of the lambdas around the expression being generated. */
  #parameters: string[] = [];

  constructor(g: Generator, node: Node) {
    this.#g = g;
    this.#node = node;
  }

  value(expression: Expression): Code {
    return at(expression.span, this.generate(expression));
  }

  condition(expression: Expression): Code {
    const code = this.value(expression);
    return isBoolean(expression) ? code : at(expression.span, call('$tsp.toBoolean', code));
  }

  #values(expressions: Expression[]): Code[] {
    return expressions.map((expression) => this.value(expression));
  }

  protected generate(node: Expression): Code {
    switch (node.type) {
      case 'literal':
        return typeof node.value === 'string'
          ? quote(node.value)
          : `${node.value}${typeof node.value === 'bigint' ? 'n' : ''}`;
      case 'name':
        return this.#name(node);
      case 'member':
        return this.#implicitEntry(node.object, quote(node.property.name)) ?? this.#member(node);
      case 'item': {
        const key = this.value(node.key);
        return this.#implicitEntry(node.object, key) ?? call('$tsp.item', this.value(node.object), key);
      }
      case 'call':
        return this.#call(node);
      case 'function':
        return this.#g.analysis.tree.libraries.function(node).generate(this.#values(node.args), node, this.#g.module);
      case 'unary':
        if (node.operator === '!') return ts`!${this.condition(node.operand)}`;
        return call(node.operator === '-' ? '$tsp.negate' : '$tsp.isEmpty', this.value(node.operand));
      case 'binary':
        return this.#binary(node);
      case 'conditional':
        return grouped(
          ts`${this.condition(node.test)} ? ${this.value(node.consequent)} : ${this.value(node.alternate)}`,
        );
      case 'assignment':
        return this.#assignment(node.target, this.value(node.value));
      case 'lambda':
        return this.#lambda(node);
      case 'sequence':
        return ts`(${list(this.#values(node.items))})`;
      case 'list':
        return ts`[${list(this.#values(node.items))}]`;
      case 'set':
        return ts`new $tsp.Set([${list(node.items.map((item) => this.#key(item)))}])`;
      case 'map':
        return ts`new $tsp.Map([${list(node.entries.map(([key, value]) => ts`[${this.#key(key)}, ${this.value(value)}]`))}])`;
    }
  }

  #key(node: Expression): Code {
    return node.type === 'literal' ? this.value(node) : call('$tsp.unwrap', this.value(node));
  }

  /** The name of the implicit object that `node` is, if it is one. */
  #implicit(node: Expression): string | undefined {
    if (node.type !== 'name' || this.#parameters.includes(node.name)) return undefined;
    const { name } = node;
    return name === 'pageContext' || EL_SCOPES.has(name) || EL_MAPS.has(name) ? name : undefined;
  }

  /** The variable behind a name, if the page's own code or a lambda declares it. */
  #declared(name: string): string | undefined {
    if (this.#parameters.includes(name)) return `${name}$$`;
    return this.#g.analysis.scripts.declares(name, this.#node) ? name : undefined;
  }

  #name(node: Name): Code {
    const { name } = node;
    if (this.#implicit(node) === undefined) {
      const found = this.#declared(name) ?? this.#g.attributes.find(name);
      return Object.hasOwn(javaLang, name) ? ts`(${found} ?? $tsp.javaLang.${name})` : found;
    }
    if (name === 'pageContext') return '$page';
    const scope = EL_SCOPES.get(name);
    return scope
      ? `new $tsp.ScopeMap($page.scope(${scopeConstant(scope)}))`
      : `$tsp.implicit.${name}.all($page.getRequest())`;
  }

  /** `param.q` and the like ask for the one entry. */
  #implicitEntry(object: Expression, key: Code): Code | undefined {
    const name = this.#implicit(object);
    if (name === undefined || name === 'pageContext') return undefined;
    const scope = EL_SCOPES.get(name);
    if (scope === undefined) return call(`$tsp.implicit.${name}.get`, '$page.getRequest()', key);
    return call('$page.getAttribute', typeof key === 'string' ? key : call('$tsp.toText', key), scopeConstant(scope));
  }

  /** A page has a function of its own for each path that it reads, which V8 tunes to the shapes that it meets there. */
  #member({ object, property: { name, span } }: ExpressionOf<'member'>): Code {
    if (this.#implicit(object) === 'pageContext' && PAGE_CONTEXT_GETTERS.has(name)) {
      return `$page.get${name[0]!.toUpperCase()}${name.slice(1)}()`;
    }
    const base = this.value(object);
    if (needsFullLookup(name)) return call(at(span, '$tsp.member'), base, quote(name));
    const stem = `${ownerOf(object)}_${name}`;
    const reader = `(base: any) => base?.${name} ?? $tsp.missingMember(base, ${quote(name)})`;
    return call(at(span, this.#g.module.constant(stem, name, reader)), base);
  }

  #call({ callee, args }: ExpressionOf<'call'>): Code {
    const values = ts`[${list(this.#values(args))}]`;
    if (callee.type === 'member') {
      const { name, span } = callee.property;
      return call(at(span, '$tsp.callMethod'), this.value(callee.object), quote(name), values);
    }
    if (callee.type === 'item')
      return call('$tsp.callMethod', this.value(callee.object), this.value(callee.key), values);
    if (this.isAssetCall(callee))
      return call('$tsp.asset', '$page', values, literalsOf(args[0]).length > 0 ? 'true' : undefined);
    const name = callee.type === 'name' ? callee.name : 'lambda';
    if (!EL_FUNCTIONS.has(name) || this.#parameters.includes(name)) {
      return call('$tsp.callFunction', this.value(callee), quote(name), values);
    }
    if (args.length !== 1) throw compileError('TSP_ARGUMENT_COUNT', callee.span, name, 1, args.length);
    return call(name === 'raw' ? '$tsp.rawValue' : '$tsp.encodeValue', this.value(args[0]!));
  }

  protected isAssetCall(callee: Expression): boolean {
    return !this.#parameters.includes('asset') && isAssetCall(callee, this.#node, this.#g.analysis);
  }

  #binary({ operator, left, right }: ExpressionOf<'binary'>): Code {
    if (operator === '&&' || operator === '||')
      return grouped(ts`${this.condition(left)} ${operator} ${this.condition(right)}`);
    const [a, b] = [this.value(left), this.value(right)];
    if (operator === '??') return grouped(ts`${a} ?? ${b}`);
    if (operator === '?:')
      return grouped(ts`$tsp.toBoolean(${this.#g.temporary()} = ${alone(a)}) ? ${this.#g.temporary()} : ${b}`);
    return [operator.startsWith('!') ? '!' : '', call(`$tsp.${HELPERS[operator]}`, a, b)];
  }

  #assignment(target: Expression, value: Code): Code {
    if (target.type === 'member')
      return call('$tsp.setItem', this.value(target.object), quote(target.property.name), value);
    if (target.type === 'item') return call('$tsp.setItem', this.value(target.object), this.value(target.key), value);
    if (target.type !== 'name' || this.#implicit(target) || this.#parameters.includes(target.name)) {
      throw compileError('TSP_EL_NOT_ASSIGNABLE', target.span);
    }
    const variable = this.#declared(target.name);
    return variable ? ts`(${variable} = ${value})` : call('$page.assign', quote(target.name), value);
  }

  #lambda({ parameters, body }: ExpressionOf<'lambda'>): Code {
    const outer = this.#parameters;
    this.#parameters = [...outer, ...parameters.map(({ name }) => name)];
    const code = ts`((${list(this.#values(parameters))}) => ${this.value(body)})`;
    this.#parameters = outer;
    return code;
  }
}

/** A word for the object whose property is read. */
function ownerOf(node: Expression): string {
  if (node.type === 'name') return node.name;
  return node.type === 'member' ? node.property.name : 'item';
}

export function isBoolean(node: Expression): boolean {
  if (node.type === 'literal') return typeof node.value === 'boolean';
  if (node.type === 'unary') return node.operator !== '-';
  return node.type === 'binary' && (node.operator in COMPARISONS || node.operator === '&&' || node.operator === '||');
}
