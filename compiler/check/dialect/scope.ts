// Works out which stores (`c:set`, `var`) can reach each read of a name. Each store is its own variable, `{ name: value }`,
// so that a name can change its type, and be read inside a lambda or a tag's body.
import { javaLang } from '../../../runtime/page/el/java-lang.ts';
import { ScopeCode } from '../../generate/scope-code.ts';
import { call, list, object, quote, ts, type Code } from '../../generate/code.ts';
import type { Generator } from '../../generate/generator.ts';
import type { Node } from '../../parse/tree.ts';
import type { Span } from '../../source-file.ts';
import type { Declarations } from './declarations.ts';

interface Store {
  readonly name: string;
  readonly variable: string;
  /** The nodes around it, outermost first. */
  readonly path: readonly Node[];
  /** It has run whenever the code being generated does, so it hides what came before. */
  isCertain: boolean;
  isRemoved: boolean;
}

const repeats = (node: Node) => node.type === 'element' && (node.tag.body === 'loop' || node.tag.body === 'fragment');

export class TypedScope extends ScopeCode {
  /** The nodes being generated, outermost first. */
  readonly path: Node[] = [];
  readonly #g: Generator;
  readonly #declarations: Declarations;
  readonly #offersNames: boolean;
  readonly #stores: Store[] = [];
  readonly #byName = new Map<string, Store[]>();
  /** For each open block, how many stores came before it. */
  readonly #blocks = [0];
  readonly #unresolved: (() => void)[] = [];

  /** With `offersNames`, every read also lists the other names, for an editor's completion. */
  constructor(g: Generator, declarations: Declarations, offersNames: boolean) {
    super(g.analysis);
    this.#g = g;
    this.#declarations = declarations;
    this.#offersNames = offersNames;
  }

  override find(name: string): Code {
    return ts`${this.holderOf(name, true)}[${quote(name)}]`;
  }

  override get(): Code {
    return '$tsp.unchecked';
  }

  override set(name: string, scope: string, value: Code, span?: Span): Code {
    const variable = this.#g.module.unique('stored');
    // With the `!`, a store that may not have run still has its type.
    const store = {
      name,
      variable: `${variable}!`,
      path: [...this.path],
      isCertain: scope === 'page',
      isRemoved: false,
    };
    this.#stores.push(store);
    this.#storesOf(name).push(store);
    const typed = object([{ key: name, value: call('$tsp.kept', value), ...(span && { span }) }]);
    return ts`var ${variable} = ${call('$tsp.stored', typed)};`;
  }

  /** Only a tag's own variable is gone for certain. */
  override remove(name: string): Code {
    for (const store of this.#storesOf(name)) store.isRemoved ||= store.path.at(-1) === this.path.at(-1);
    return '';
  }

  isStored(name: string): boolean {
    return this.#storesOf(name).some(({ isRemoved }) => !isRemoved);
  }

  /** Generates statements that may not run. */
  inBlock(fill: () => void): void {
    this.#blocks.push(this.#stores.length);
    fill();
    this.markSkippable();
    this.#blocks.pop();
  }

  /** The stores of the current block may have been skipped. */
  markSkippable(): void {
    for (const store of this.#stores.slice(this.#blocks.at(-1))) store.isCertain = false;
  }

  /** An object with `name` as a member. A read that `feedsStore` must not depend on a later store, which may be itself. */
  holderOf(name: string, feedsStore: boolean): Code {
    const all = this.#storesOf(name);
    const earlier = all.filter(({ isRemoved }) => !isRemoved);
    const certain = earlier.findLast(({ isCertain }) => isCertain);
    const holders: Code[] = earlier.slice(certain ? earlier.indexOf(certain) : 0).map(({ variable }) => variable);
    const declared = certain ? undefined : this.#declarations.holderOf(name);
    const isKnown = holders.length > 0 || declared !== undefined;
    const visible = this.#offersNames || (!isKnown && this.#declarations.isComplete) ? this.#visible() : '{}';
    if (!certain) holders.push(...(declared ? [declared] : this.#fallbacksFor(name)));

    // In a loop, a store further down has run in the round before.
    const loop = this.path.find((node) => repeats(node) && !certain?.path.includes(node));
    const node = this.path.at(-1);
    const count = all.length;
    const code: Code[] = [];
    this.#unresolved.push(() => {
      const later = all.slice(count).filter(({ path, isRemoved }) => {
        return !isRemoved && ((loop && path.includes(loop)) || (!isKnown && path.at(-1) === node));
      });
      if (!feedsStore) holders.push(...later.map(({ variable }) => variable));
      else if (later.length > 0 && !isKnown) holders.push('$tsp.undeclared');
      const isPlain = isKnown && holders.length === 1 && !this.#offersNames;
      code.push(isPlain ? holders[0]! : call('$tsp.names', quote(name), visible, ...holders));
    });
    return code;
  }

  /** Completes the code of the reads, once all stores are known. */
  resolve(): void {
    for (const complete of this.#unresolved.splice(0)) complete();
  }

  #fallbacksFor(name: string): Code[] {
    if (Object.hasOwn(javaLang, name)) return ['$tsp.javaLang'];
    const { isComplete, holders } = this.#declarations;
    return isComplete ? ['$tsp.shared', ...holders] : [call('$tsp.sharedNames', quote(name))];
  }

  #visible(): Code {
    const { scripts } = this.#g.analysis;
    const inReach = this.#stores.filter(({ isRemoved, path }) => {
      return !isRemoved && path.length > 0 && !scripts.callbackOf(path.at(-1)!);
    });
    const latest = new Map(inReach.map(({ name, variable }) => [name, variable]));
    const holders = ['$tsp.shared', ...this.#declarations.holders, ...latest.values(), '$tsp.implicitObjects'];
    return ts`{ ${list(holders.map((holder) => ts`...${holder}`))} }`;
  }

  #storesOf(name: string): Store[] {
    if (!this.#byName.has(name)) this.#byName.set(name, []);
    return this.#byName.get(name)!;
  }
}
