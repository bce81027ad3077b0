// A block may open in one scriptlet and close in another, so a page's code can only be parsed whole.
// The skeleton is that code, with a call of a marker where each of the other nodes stands.
import { bodiesOf, fragmentsOf, valuesOf, type Node, type Script, type Tree } from '../../parse/tree.ts';
import { blank, byDeclaration, type Import } from './imports.ts';

export const NODE_MARKER = '$$node';
export const BODY_MARKER = '$$body';
export const RENDER = '$$render';
export const MODEL = '$$Model';

/** A stretch of the skeleton that is the author's. */
interface Stretch {
  readonly script: Script;
  readonly start: number;
  /** It must be one expression. */
  readonly isValue: boolean;
}

interface SkeletonBody {
  readonly nodes: Node[];
  readonly owner: Node | undefined;
  readonly isFragment: boolean;
  /** Where its block must end, if the author's braces balance. */
  end: number;
}

export class Skeleton {
  code = '';
  readonly stretches: Stretch[] = [];
  /** By the number in their markers. */
  readonly nodes: Node[] = [];
  readonly bodies: SkeletonBody[] = [];

  /** `imports` have been read already, and are left out. */
  constructor(tree: Tree, imports: readonly Import[]) {
    const importsIn = byDeclaration(imports);
    for (const declaration of tree.declarations) {
      let { code } = declaration;
      const { start } = declaration.span;
      for (const { span } of importsIn.get(declaration) ?? []) code = blank(code, span.start - start, span.end - start);
      this.#add({ ...declaration, code });
    }
    if (tree.model) this.#add(tree.model, `;type ${MODEL} = `);
    this.code += `;async function ${RENDER}() `;
    this.#block(tree.body, undefined, false);
  }

  /** The author's script at or before an offset. */
  stretchAt(offset: number): Stretch {
    let low = 0;
    for (let high = this.stretches.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (this.stretches[middle]!.start <= offset) low = middle;
      else high = middle - 1;
    }
    return this.stretches[low]!;
  }

  #add(script: Script, before = '', isValue = false): void {
    this.code += before;
    this.stretches.push({ script, start: this.code.length, isValue });
    this.code += `${script.code}\n`;
  }

  #block(nodes: Node[], owner: Node | undefined, isFragment: boolean): void {
    const body = { nodes, owner, isFragment, end: 0 };
    this.bodies.push(body);
    this.code += '{\n';
    for (const node of nodes) {
      if (node.type === 'scriptlet') this.#add(node.script);
      else this.#node(node);
    }
    this.code += '}';
    body.end = this.code.length;
  }

  #node(node: Node): void {
    const bodies = bodiesOf(node).filter((body) => body.length > 0);
    this.code += `${bodies.length > 0 ? '{' : ''}${NODE_MARKER}(${this.nodes.push(node) - 1}`;
    for (const value of valuesOf(node)) {
      if (value.type !== 'script') continue;
      this.#add(value, ', (', true);
      this.code += ')';
    }
    this.code += ');\n';
    const fragments = node.type === 'element' ? fragmentsOf(node).map(([, body]) => body) : [];
    for (const body of bodies) {
      const isFragment = fragments.includes(body);
      const keyword = node.type === 'element' && node.tag.body === 'loop' && body === node.body ? 'while' : 'if';
      const marker = `${BODY_MARKER}(${this.bodies.length}`;
      this.code += isFragment ? `${marker}, async () => ` : `${keyword} (${marker})) `;
      this.#block(body, node, isFragment);
      this.code += isFragment ? ');\n' : '\n';
    }
    if (bodies.length > 0) this.code += '}\n';
  }
}
