import type { SyntaxNode } from '@lezer/common';

export type Node = SyntaxNode;

/** Java that has no translation. The message says why, in the same words for every place with that cause. */
export class Untranslated extends Error {}

/** Without comments. */
export function childrenOf(node: Node): Node[] {
  const children = [];
  for (let child = node.firstChild; child; child = child.nextSibling) {
    if (!child.name.endsWith('Comment')) children.push(child);
  }
  return children;
}

/** The items of a list in brackets. */
export const itemsOf = (list: Node): Node[] => childrenOf(list).filter(({ name }) => !/^[(){},]$/.test(name));

export function hasError(node: Node): boolean {
  return node.type.isError || childrenOf(node).some(hasError);
}

export const unknownSyntax = ({ name }: Node): Untranslated =>
  new Untranslated(`Java with a ${name.replace(/\B[A-Z]/g, ' $&').toLowerCase()}`);
