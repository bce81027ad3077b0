import type { AnyNode } from 'acorn';

/** `root` and every node beneath it, in no particular order. */
export function nodesOf(root: AnyNode): AnyNode[] {
  const nodes = [root];
  for (const node of nodes) {
    for (const child of Object.values(node).flat()) {
      if (typeof (child as Partial<AnyNode> | null)?.type === 'string') nodes.push(child as AnyNode);
    }
  }
  return nodes;
}
