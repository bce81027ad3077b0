import type { Expression } from '../parse/el/tree.ts';
import { literalOf, walk, walkExpressions, type Element, type Node, type Tree } from '../parse/tree.ts';
import type { TagInterface } from '../tags/tag-interface.ts';
import type { Scripts } from './scripts/scripts.ts';

/** The page attributes that become variables of the generated code. */
export interface PageVariables {
  readonly names: ReadonlySet<string>;
  /** Something looks at the page scope by name at run time, so the variables must be bound to it. */
  readonly observed: boolean;
}

export const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

/** What EL may read of `pageContext` without seeing the page scope. */
const BLIND_MEMBERS = /^(get)?(request|response|session|servletContext|servletConfig|exception|errorData)$/i;

export function findVariables(tree: Tree, own: TagInterface | undefined, scripts: Scripts): PageVariables {
  const names = [...(own?.attributes.keys() ?? []), own?.dynamicAttributes ?? ''];
  let observed = Boolean(own?.variables.length) || scripts.mentions('pageContext') || scripts.mentions('jspContext');
  walk(tree.body, (node) => {
    if (node.type === 'element') {
      if (scopeOf(node) === 'page') names.push(...variablesOf(node));
      observed ||= node.tag.observesScope ?? false;
    }
    observed ||= observesScope(node);
  });
  return { names: new Set(names.filter((name) => IDENTIFIER.test(name))), observed };
}

export function scopeOf(element: Element): string {
  return (element.tag.attributes.scope?.oneOf && literalOf(element, 'scope')?.toLowerCase()) || 'page';
}

/** The names that an element stores values under. */
export function variablesOf(element: Element): string[] {
  const naming = [...element.attributes.keys()].filter((name) => element.tag.attributes[name]?.variable);
  return naming.map((name) => literalOf(element, name)!);
}

function observesScope(node: Node): boolean {
  let observes = false;
  walkExpressions(node, (expression, parent) => {
    observes ||= expression.type === 'assignment' || (expression.type === 'name' && isScope(expression.name, parent));
  });
  return observes;
}

function isScope(name: string, parent: Expression | undefined): boolean {
  if (name === 'pageContext') return !(parent?.type === 'member' && BLIND_MEMBERS.test(parent.property.name));
  return name === 'pageScope';
}
