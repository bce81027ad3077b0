import type { Analysis } from '../../analyze/analysis.ts';
import type { Code } from '../../generate/code.ts';
import type { Module } from '../../generate/module.ts';
import { walk } from '../../parse/tree.ts';

const SET_BY_NAME = /\bsetAttribute\(\s*['"`]([^'"`]+)/g;

/** The names that a page or tag file has from its start. */
export class Declarations {
  /** The file has a model, or an attribute with a TypeScript type, so a name that it does not declare is a mistake. */
  readonly isComplete: boolean;
  /** Objects whose members are those names. */
  readonly holders: Code[] = [];
  readonly #byName = new Map<string, Code>();

  constructor({ tree, tag, scripts }: Analysis, module: Module) {
    const attributes = [...(tag?.attributes.values() ?? [])];
    this.isComplete = tree.model !== undefined || attributes.some(({ type }) => type.span);

    const code = [...tree.declarations];
    walk(tree.body, (node) => node.type === 'scriptlet' && code.push(node.script));
    for (const [, name] of code.flatMap((script) => [...script.code.matchAll(SET_BY_NAME)])) {
      this.#byName.set(name!, '$tsp.unchecked');
    }
    if (tree.model) this.#add(module.constant('model', '', '{} as $Model'), scripts.model);
    if (tag) this.#add('$attributes', [...attributes, { name: tag.dynamicAttributes ?? '' }]);
  }

  holderOf(name: string): Code | undefined {
    return this.#byName.get(name);
  }

  #add(holder: string, members: readonly { name: string }[]): void {
    this.holders.push(holder);
    for (const { name } of members) this.#byName.set(name, holder);
  }
}
