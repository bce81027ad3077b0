import { compileError } from '../compile-error.ts';
import { bodiesOf, fragmentsOf, type Element, type Node, type Tree } from '../parse/tree.ts';
import type { Contexts } from './contexts.ts';
import type { Scripts } from './scripts/scripts.ts';

/** Never gives a promise. */
export const NEVER = 0;
/** Gives one only if a fragment passed to this tag file does. */
const FOR_FRAGMENTS = 1;
/** May give one, which is known only at run time. */
export const MAYBE = 2;
/** The author wrote `await`. */
export const AWAITS = 3;
export type Wait = 0 | 1 | 2 | 3;

const most = (a: Wait, b: Wait): Wait => (a > b ? a : b);
/** To its caller, a function that awaits is just one that may give a promise. */
const seenFromOutside = (wait: Wait): Wait => (wait === AWAITS ? MAYBE : wait);

/** Works out which functions of a page must be able to wait, so that the others stay plain. */
export class Waits {
  readonly #scripts: Scripts;
  readonly #contexts: Contexts;
  readonly #bodies = new Map<Node[], Wait>();
  readonly #elements = new Map<Element, Wait>();

  constructor(tree: Tree, scripts: Scripts, contexts: Contexts) {
    this.#scripts = scripts;
    this.#contexts = contexts;
    this.#routine(tree.body);
  }

  /** For the body of a page, a tag file or a fragment. */
  ofBody(body: Node[]): Wait {
    return this.#bodies.get(body) ?? NEVER;
  }

  ofElement(element: Element): Wait {
    return this.#elements.get(element) ?? NEVER;
  }

  #routine(body: Node[]): Wait {
    const wait = most(this.#nodes(body), this.#scripts.awaits(body) ? AWAITS : NEVER);
    this.#bodies.set(body, wait);
    return wait;
  }

  #nodes(nodes: Node[]): Wait {
    return nodes.reduce<Wait>((wait, node) => most(wait, this.#node(node)), NEVER);
  }

  #node(node: Node): Wait {
    if (node.type === 'scriptlet') {
      return this.#scripts
        .hooksIn(node.script)
        .some((hook) => hook.kind === 'wait' && hook.isNeeded && hook.routine.body)
        ? MAYBE
        : NEVER;
    }
    const fragments = node.type === 'element' ? fragmentsOf(node).map(([, body]) => body) : [];
    const inLine = bodiesOf(node).filter((body) => !fragments.includes(body));
    const inner = inLine.reduce<Wait>((wait, body) => most(wait, this.#nodes(body)), NEVER);
    if (node.type !== 'element') return inner;

    const handed = fragments.reduce<Wait>((wait, body) => most(wait, this.#routine(body)), NEVER);
    const own = this.#own(node, seenFromOutside(handed));
    this.#elements.set(node, own);
    const callback = this.#scripts.callbackOf(node);
    if (callback && !callback.isAsync && own !== NEVER) {
      throw compileError('TSP_WAIT_IN_CALLBACK', node.span, `${node.name} may have to wait, but`);
    }
    return callback ? inner : most(inner, own);
  }

  #own(element: Element, handed: Wait): Wait {
    const { tag, attributes } = element;
    const called = this.#contexts.calls.get(element)?.wait;
    if (called === undefined) return tag.waits === 'maybe' ? MAYBE : tag.waits ? FOR_FRAGMENTS : NEVER;
    if (called !== FOR_FRAGMENTS) return seenFromOutside(called);
    const handsOn = [...attributes.values()].some(
      ({ name, value }) => tag.attributes[name]?.fragment && value.type !== 'content',
    );
    return handsOn ? MAYBE : handed;
  }
}
