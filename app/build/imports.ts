import { parse, type AnyNode, type Program } from 'acorn';
import { nodesOf } from '../../compiler/modules/syntax-nodes.ts';

/** An `import`, a `require`, or a call that only resolves. */
export interface ImportSite {
  kind: 'import' | 'import()' | 'import.meta.resolve' | 'require';
  /** Of the specifier. */
  start: number;
  end: number;
  /** The specifier's fixed pieces, with `null` for each that is computed. */
  parts: (string | null)[];
}

export function parseModule(code: string, isCommonJs = false): Program {
  return parse(code, { ecmaVersion: 'latest', sourceType: isCommonJs ? 'commonjs' : 'module' });
}

/** Every place where a module names another. `require` counts only in CommonJS. */
export function importsOf(program: Program, isCommonJs = false): ImportSite[] {
  const site = (kind: ImportSite['kind'], node: AnyNode) => ({
    kind,
    start: node.start,
    end: node.end,
    parts: partsOf(node),
  });
  return nodesOf(program).flatMap((node) => {
    if ('source' in node && node.source)
      return site(node.type === 'ImportExpression' ? 'import()' : 'import', node.source);
    if (node.type !== 'CallExpression' || node.arguments.length !== 1) return [];
    const { callee } = node;
    if (isCommonJs && callee.type === 'Identifier' && callee.name === 'require')
      return site('require', node.arguments[0]!);
    const isResolve =
      callee.type === 'MemberExpression' &&
      callee.object.type === 'MetaProperty' &&
      callee.property.type === 'Identifier' &&
      callee.property.name === 'resolve';
    return isResolve ? site('import.meta.resolve', node.arguments[0]!) : [];
  });
}

/** `null` if any of it is computed. */
export const specifierAt = ({ parts }: ImportSite): string | null => (parts.includes(null) ? null : parts.join(''));

function partsOf(node: AnyNode): (string | null)[] {
  if (node.type === 'Literal') return [String(node.value)];
  if (node.type === 'TemplateLiteral') return node.quasis.flatMap(({ value }) => [null, value.cooked ?? '']).slice(1);
  if (node.type === 'BinaryExpression' && node.operator === '+') return [...partsOf(node.left), ...partsOf(node.right)];
  return [null];
}
