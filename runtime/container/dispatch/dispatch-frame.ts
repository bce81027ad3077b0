import type { FilterDefinition } from '../config/app-config.ts';
import type { Mapping } from './mapper.ts';
import type { ServletHolder } from './servlet-holder.ts';
import { addParameter, addUrlEncoded, type ParameterMap } from '../../http/parameters.ts';
import { PendingWork } from './pending-work.ts';
import type { DispatcherType, HttpServletMapping } from '../../servlet/servlet-request.ts';
import { FORWARD_PREFIX, INCLUDE_PREFIX } from '../../servlet/attribute-names.ts';

/** A path as a request shows it. */
interface Address {
  /** Not decoded; it starts with the context path. */
  readonly uri: string;
  readonly query: string | null;
  readonly mapping: Mapping;
}

const DISPATCH_FIELDS = ['request_uri', 'context_path', 'servlet_path', 'path_info', 'query_string', 'mapping'];

/** One step of a request: its arrival, or a forward or include within it. A new frame starts as a copy of its parent. */
export class DispatchFrame {
  readonly parent: DispatchFrame | null;
  readonly type: DispatcherType;
  readonly depth: number;
  readonly servlet: ServletHolder;
  /** What the request's getters give. */
  address: Address;
  /** What is being served, which in an include is not the `address`. */
  served: Mapping;
  /** The request's address before its first forward. */
  forwardedFrom: Address | null;
  included: Address | null = null;
  /** Within an include, the status and headers cannot be changed. */
  readonly isInInclude: boolean;
  /** The client chose the path, so private files are out of reach. */
  isDirect: boolean;
  filters: readonly FilterDefinition[] = [];
  /** The query of this dispatch's path, whose parameters come before the request's own. */
  addedQuery: string | null = null;
  #merged: { base: ParameterMap; parameters: ParameterMap } | null = null;
  isDone = false;
  readonly pending = new PendingWork();

  constructor(type: DispatcherType, servlet: ServletHolder, from: DispatchFrame | Address) {
    const parent = from instanceof DispatchFrame ? from : null;
    this.parent = parent;
    this.type = type;
    this.servlet = servlet;
    this.depth = parent === null ? 0 : parent.depth + 1;
    this.address = parent?.address ?? (from as Address);
    this.served = parent?.served ?? this.address.mapping;
    this.forwardedFrom = parent?.forwardedFrom ?? null;
    this.isInInclude = type === 'INCLUDE' || (parent?.isInInclude ?? false);
    this.isDirect = parent?.isDirect ?? true;
  }

  /** The parameters of the dispatches, innermost first, and then the request's `own`. */
  parameters(own: ParameterMap): ParameterMap {
    const base = this.parent === null ? own : this.parent.parameters(own);
    if (this.addedQuery === null) return base;
    if (this.#merged?.base !== base) {
      const parameters: ParameterMap = new Map();
      addUrlEncoded(parameters, Buffer.from(this.addedQuery).toString('latin1'));
      for (const [name, values] of base) for (const value of values) addParameter(parameters, name, value);
      this.#merged = { base, parameters };
    }
    return this.#merged.parameters;
  }

  get servletMapping(): HttpServletMapping {
    return describeMapping(this.address.mapping);
  }

  /** The `jakarta.servlet.forward.*` and `.include.*` attributes, which few requests ever read. */
  attribute(name: string, contextPath: string): unknown {
    if (this.forwardedFrom === null && this.included === null) return null;
    const prefix = name.startsWith(FORWARD_PREFIX) ? FORWARD_PREFIX : INCLUDE_PREFIX;
    const address = prefix === FORWARD_PREFIX ? this.forwardedFrom : this.included;
    if (address === null || !name.startsWith(prefix)) return null;
    switch (name.slice(prefix.length)) {
      case 'request_uri':
        return address.uri;
      case 'context_path':
        return contextPath;
      case 'servlet_path':
        return address.mapping.servletPath;
      case 'path_info':
        return address.mapping.pathInfo;
      case 'query_string':
        return address.query;
      case 'mapping':
        return describeMapping(address.mapping);
      default:
        return null;
    }
  }

  attributeNames(): string[] {
    return [INCLUDE_PREFIX, FORWARD_PREFIX]
      .flatMap((prefix) => DISPATCH_FIELDS.map((field) => prefix + field))
      .filter((name) => this.attribute(name, '') !== null);
  }
}

function describeMapping({ match, servlet, servletPath, pathInfo }: Mapping): HttpServletMapping {
  const dot = servletPath.lastIndexOf('.');
  const [pattern, value] = {
    CONTEXT_ROOT: ['', ''],
    DEFAULT: ['/', ''],
    EXACT: [servletPath, servletPath.slice(1)],
    EXTENSION: [`*${servletPath.slice(dot)}`, servletPath.slice(1, dot)],
    PATH: [`${servletPath}/*`, pathInfo?.slice(1) ?? ''],
  }[match] as [string, string];
  return {
    getMappingMatch: () => match,
    getMatchValue: () => value,
    getPattern: () => pattern,
    getServletName: () => servlet.name,
  };
}
