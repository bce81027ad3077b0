import type { DispatcherType } from '../../servlet/servlet-request.ts';
import { isWithin } from '../../http/uri.ts';
import type { FilterDefinition } from '../config/app-config.ts';
import { extensionOf } from '../../http/uri.ts';
import { withoutHash } from '../static/assets.ts';
import type { ServletHolder } from './servlet-holder.ts';

type Chain = readonly FilterDefinition[];
type ChainOfPath = (path: string) => Chain;

function compilePattern(pattern: string): (path: string) => boolean {
  const extension = pattern.slice(2);
  const folder = pattern.slice(0, -2);
  if (pattern.startsWith('*.')) return (path) => extensionOf(path) === extension;
  if (pattern.endsWith('/*')) return (path) => isWithin(path, folder);
  return (path) => path === (pattern || '/');
}

/** Which filters run: those that match by URL, then those that match by servlet name, each in the order listed. */
export class FilterTable {
  readonly #filters: Chain;
  readonly #chains: Record<DispatcherType, Map<ServletHolder, ChainOfPath>> = {
    REQUEST: new Map(),
    FORWARD: new Map(),
    INCLUDE: new Map(),
    ERROR: new Map(),
  };

  constructor(filters: Chain) {
    this.#filters = filters;
  }

  /** A dispatch by name has no path. */
  chainFor(type: DispatcherType, servlet: ServletHolder, path: string | null): Chain {
    if (this.#filters.length === 0) return this.#filters;
    if (path === null) return this.#byName(type, servlet);
    let chainOf = this.#chains[type].get(servlet);
    if (chainOf === undefined) this.#chains[type].set(servlet, (chainOf = this.#compile(type, servlet)));
    return chainOf(path);
  }

  #compile(type: DispatcherType, servlet: ServletHolder): ChainOfPath {
    const byName = this.#byName(type, servlet);
    const byUrl = this.#ofType(type).flatMap((filter) =>
      filter.urlPatterns?.length ? [{ filter, tests: filter.urlPatterns.map(compilePattern) }] : [],
    );
    const chainOf = (path: string) => {
      const chain: FilterDefinition[] = [];
      // A file is served under its hashed name too, which must not be a way round its filters.
      const plain = type === 'REQUEST' ? withoutHash(path) : path;
      for (const { filter, tests } of byUrl)
        if (tests.some((test) => test(path) || (plain !== path && test(plain)))) chain.push(filter);
      for (const filter of byName) if (!chain.includes(filter)) chain.push(filter);
      return chain;
    };
    if (!byUrl.every(({ filter }) => filter.urlPatterns!.includes('/*'))) return chainOf;
    const always = chainOf('/');
    return () => always;
  }

  #ofType(type: DispatcherType): Chain {
    return this.#filters.filter(({ dispatcherTypes }) => dispatcherTypes?.includes(type) ?? type === 'REQUEST');
  }

  #byName(type: DispatcherType, { name }: ServletHolder): Chain {
    return this.#ofType(type).filter(({ servletNames }) => servletNames?.includes(name) || servletNames?.includes('*'));
  }
}
