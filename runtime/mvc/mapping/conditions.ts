import { runtimeError } from '../../support/errors/index.ts';
import { checkOptions } from '../../support/options/check-options.ts';
import { shape, texts } from '../../support/options/rules.ts';
import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import {
  Accept,
  formatMediaType,
  includes,
  parseMediaType,
  specificity,
  type MediaType,
} from '../../http/media-range.ts';

export type OneOrMore<T> = T | readonly T[];

/** Which requests a handler takes. */
export interface MappingOptions {
  /** After the controller's prefix. Default `''`. */
  path?: OneOrMore<string>;
  /** Default any but OPTIONS. GET also takes HEAD. */
  method?: OneOrMore<string>;
  /** All must hold: `'name'`, `'!name'`, `'name=value'`, `'name!=value'`. */
  params?: OneOrMore<string>;
  /** Like `params`. */
  headers?: OneOrMore<string>;
  /** One must match `Content-Type`: `'application/json'`, `'text/*'`, `'!text/plain'`. */
  consumes?: OneOrMore<string>;
  /** One must match `Accept`; it becomes the type of the body. */
  produces?: OneOrMore<string>;
}

interface NameValue {
  name: string;
  value: string | undefined;
  negated: boolean;
}

interface TypeCondition {
  text: string;
  mediaType: MediaType;
  negated: boolean;
}

const rule = shape<MappingOptions>({
  path: texts,
  method: texts,
  params: texts,
  headers: texts,
  consumes: texts,
  produces: texts,
});

export function listOf<T>(value: OneOrMore<T> | undefined): readonly T[] {
  return value === undefined ? [] : Array.isArray(value) ? value : [value as T];
}

/** All of a mapping but its path. */
export class Conditions {
  readonly methods: readonly string[];
  readonly consumes: readonly TypeCondition[];
  readonly produces: readonly TypeCondition[];
  /** All but the methods, in one spelling: for messages, and for telling two mappings apart. */
  readonly text: string;
  readonly paramsText: string;
  readonly #params: readonly NameValue[];
  readonly #headers: readonly NameValue[];

  constructor(options: MappingOptions, handlerName: string) {
    const refuse = (problem: string) => runtimeError('TSP_BAD_MAPPING', handlerName, problem);
    checkOptions(options, rule, (name, problem) => refuse(`"${name}" ${problem}`));
    const toType = (expression: string): TypeCondition => {
      const text = expression.replace(/^!/, '');
      const mediaType = parseMediaType(text);
      if (mediaType === null) throw refuse(`"${expression}" is not a media type`);
      return { text, mediaType, negated: text !== expression };
    };

    this.methods = listOf(options.method).map((method) => method.toUpperCase());
    this.#params = listOf(options.params).map(toNameValue);
    const headers = listOf(options.headers)
      .map(toNameValue)
      .map((header) => ({ ...header, name: header.name.toLowerCase() }));
    // As in Spring, a condition on one of these two headers is one on media types.
    const isOn = (name: string) => (header: NameValue) => header.name === name && header.value !== undefined;
    const typesIn = (name: string) => headers.filter(isOn(name)).map((h) => `${h.negated ? '!' : ''}${h.value}`);
    this.#headers = headers.filter((header) => !isOn('content-type')(header) && !isOn('accept')(header));
    this.consumes = [...listOf(options.consumes), ...typesIn('content-type')].map(toType);
    this.produces = [...listOf(options.produces), ...typesIn('accept')].map(toType);

    this.paramsText = this.#params.map(formatNameValue).sort().join(', ');
    const parts = {
      params: this.paramsText,
      headers: this.#headers.map(formatNameValue).sort().join(', '),
      consumes: this.consumes.map(formatType).sort().join(', '),
      produces: this.produces.map(formatType).sort().join(', '),
    };
    this.text = Object.entries(parts)
      .flatMap(([name, text]) => (text === '' ? [] : `${name}(${text})`))
      .join(' ');
  }

  matches(request: HttpServletRequest, method: string): boolean {
    if (!this.takesMethod(method, request)) return false;
    if (this.text === '') return true;
    return (
      this.takesParams(request) &&
      this.#headers.every((header) => holds(header, request.getHeader(header.name))) &&
      this.takesBody(request) &&
      this.isAcceptable(request)
    );
  }

  takesMethod(method: string, request: HttpServletRequest): boolean {
    if (this.methods.length === 0) return method !== 'OPTIONS' || request.getDispatcherType() === 'ERROR';
    return this.methods.includes(method) || (method === 'HEAD' && this.methods.includes('GET'));
  }

  takesParams(request: HttpServletRequest): boolean {
    return this.#params.every((param) => holds(param, request.getParameter(param.name)));
  }

  takesBody(request: HttpServletRequest): boolean {
    return this.#bodyRank(request) < Infinity;
  }

  isAcceptable(request: HttpServletRequest): boolean {
    return this.#acceptRank(Accept.of(request)) < Infinity;
  }

  /** The type that the client prefers among those produced. */
  producedType(request: HttpServletRequest): TypeCondition | undefined {
    if (this.produces.length === 0) return undefined;
    return Accept.of(request).choose(this.produces.filter(({ negated }) => !negated));
  }

  /** Negative if these conditions fit the request more closely. Both must match it. */
  compareTo(other: Conditions, request: HttpServletRequest, method: string): number {
    const accept = Accept.of(request);
    const methodRank = ({ methods }: Conditions) => (methods.includes(method) ? 0 : methods.length > 0 ? 1 : 2);
    const produced = (conditions: Conditions) => conditions.producedType(request)?.text ?? '';
    return (
      compareNameValues(this.#params, other.#params) ||
      compareNameValues(this.#headers, other.#headers) ||
      this.#bodyRank(request) - other.#bodyRank(request) ||
      this.#acceptRank(accept) - other.#acceptRank(accept) ||
      produced(this).localeCompare(produced(other), 'en') ||
      methodRank(this) - methodRank(other)
    );
  }

  #bodyRank(request: HttpServletRequest): number {
    if (this.consumes.length === 0) return 1;
    const sent = parseMediaType(request.getContentType() ?? 'application/octet-stream');
    if (sent === null) return Infinity;
    const met = this.consumes.filter(({ mediaType, negated }) => includes(mediaType, sent) !== negated);
    return Math.min(...met.map(({ mediaType, negated }) => (negated ? 0 : -specificity(mediaType))));
  }

  #acceptRank(accept: Accept): number {
    const last = accept.ranges.length;
    if (this.produces.length === 0) {
      // A handler that names no type is the one for a client that names none.
      const anything = accept.ranges.findIndex((range) => range.type === '*');
      return anything < 0 ? last + 1 : anything - 0.5;
    }
    const ranks = this.produces.map(({ mediaType, negated }) => {
      const rank = accept.rank(mediaType);
      return !negated ? rank : rank < Infinity ? Infinity : last;
    });
    return Math.min(...ranks);
  }
}

function toNameValue(expression: string): NameValue {
  const [, name, not, value] = /^(.*?)(!?)=(.*)$/s.exec(expression) ?? [];
  if (name !== undefined) return { name, value, negated: not === '!' };
  return { name: expression.replace(/^!/, ''), value: undefined, negated: expression.startsWith('!') };
}

function formatNameValue({ name, value, negated }: NameValue): string {
  const not = negated ? '!' : '';
  return value === undefined ? `${not}${name}` : `${name}${not}=${value}`;
}

export function formatType({ mediaType, negated }: TypeCondition): string {
  return `${negated ? '!' : ''}${formatMediaType(mediaType)}`;
}

function holds({ value, negated }: NameValue, actual: string | null): boolean {
  return (value === undefined ? actual !== null : actual === value) !== negated;
}

function compareNameValues(a: readonly NameValue[], b: readonly NameValue[]): number {
  const exact = (list: readonly NameValue[]) => list.filter((item) => item.value !== undefined && !item.negated).length;
  return b.length - a.length || exact(b) - exact(a);
}
