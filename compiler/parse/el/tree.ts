import type { Span } from '../../source-file.ts';

export type BinaryOperator =
  | ('+' | '-' | '*' | '/' | '%' | '+=')
  | ('==' | '!=' | '===' | '!==' | '<' | '<=' | '>' | '>=')
  | ('&&' | '||' | '??' | '?:');

export interface Name {
  readonly type: 'name';
  readonly name: string;
  readonly span: Span;
}

export type Expression = Name | (Compound & { readonly span: Span });

type Compound =
  | { type: 'literal'; value: string | number | bigint | boolean | null }
  | { type: 'member'; object: Expression; property: Name }
  | { type: 'item'; object: Expression; key: Expression }
  | { type: 'call'; callee: Expression; args: Expression[] }
  | { type: 'function'; prefix: string; name: Name; args: Expression[] }
  | { type: 'unary'; operator: '-' | '!' | 'empty'; operand: Expression }
  | { type: 'binary'; operator: BinaryOperator; left: Expression; right: Expression }
  | { type: 'conditional'; test: Expression; consequent: Expression; alternate: Expression }
  | { type: 'assignment'; target: Expression; value: Expression }
  | { type: 'lambda'; parameters: Name[]; body: Expression }
  | { type: 'sequence' | 'list' | 'set'; items: Expression[] }
  | { type: 'map'; entries: [Expression, Expression][] };

export type ExpressionOf<Type extends Expression['type']> = Expression & { type: Type };

/** The `x` of `fn:escapeXml(x)`, which means the same in an attribute; any other expression as it is. */
export function withoutEscapeXml(node: Expression): Expression {
  const isEscape = node.type === 'function' && node.prefix === 'fn' && node.name.name === 'escapeXml';
  return (isEscape && node.args[0]) || node;
}

export function childrenOf(node: Expression): Expression[] {
  switch (node.type) {
    case 'name':
    case 'literal':
      return [];
    case 'member':
      return [node.object];
    case 'item':
      return [node.object, node.key];
    case 'call':
      return [node.callee, ...node.args];
    case 'function':
      return node.args;
    case 'unary':
      return [node.operand];
    case 'binary':
      return [node.left, node.right];
    case 'conditional':
      return [node.test, node.consequent, node.alternate];
    case 'assignment':
      return [node.target, node.value];
    case 'lambda':
      return [node.body];
    case 'map':
      return node.entries.flat();
    default:
      return node.items;
  }
}
