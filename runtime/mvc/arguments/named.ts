import { messageOf, runtimeError, TspagesError } from '../../support/errors/index.ts';
import { isThenable } from '../../support/maybe-promise.ts';
import type { Argument, ArgumentTraits, HandlerContext, RequiredOptions } from './argument.ts';
import { conventionsOf } from '../binding/read-text.ts';
import { convertValues, NEUTRAL, string, type Converted, type Converter } from './converters.ts';
import { warnOfOptionsOf } from '../../support/options/options-of.ts';
import { anything, boolean, looseShape } from '../../support/options/rules.ts';

interface NamedOptions<T> extends RequiredOptions {
  /** The value when the request has none, or an empty one. It is not converted. */
  default?: T;
}

interface NamedArgument {
  (name: string): Argument<string>;
  <C extends Converter>(
    name: string,
    converter: C,
    options?: { required?: true } | { required?: boolean; default: NoInfer<Converted<C>> },
  ): Argument<Converted<C>>;
  <C extends Converter>(
    name: string,
    converter: C,
    options: NamedOptions<NoInfer<Converted<C>>>,
  ): Argument<Converted<C> | undefined>;
}

const rule = looseShape<NamedOptions<unknown>>({ required: boolean, default: anything });

type Read = (context: HandlerContext, name: string) => readonly string[] | null;

class Named implements Argument<unknown>, ArgumentTraits {
  readonly requiredPathVariable: string | undefined;
  readonly #name: string;
  readonly #what: string;
  readonly #read: Read;
  readonly #converter: Converter;
  readonly #options: NamedOptions<unknown>;

  constructor(source: string, read: Read, name: string, converter: Converter, options: NamedOptions<unknown>) {
    this.#name = name;
    this.#what = `${source} "${name}"`;
    this.#read = read;
    this.#converter = converter;
    this.#options = options;
    if (typeof converter !== 'function' && !converter?.['~standard']) {
      throw runtimeError('TSP_BAD_MAPPING', `the ${this.#what}`, 'a converter comes second, and the options third');
    }
    warnOfOptionsOf(`The ${this.#what}`, options, rule);
    const isRequired = options.required !== false && options.default === undefined;
    this.requiredPathVariable = read === readPathVariable && isRequired ? name : undefined;
  }

  resolve(context: HandlerContext): unknown {
    const texts = this.#read(context, this.#name);
    if (texts === null || texts.length === 0) return this.#absent();
    const isEmpty = texts.length === 1 && texts[0]!.trim() === '';
    if (isEmpty && texts[0] === '' && this.#options.default !== undefined) return this.#absent();
    try {
      const conventions = this.#read === readParameter ? conventionsOf(context.request) : NEUTRAL;
      const value = convertValues(this.#converter, texts, conventions);
      return isThenable(value) ? Promise.resolve(value).catch((error) => this.#refused(error, isEmpty)) : value;
    } catch (error) {
      return this.#refused(error, isEmpty);
    }
  }

  #absent(): unknown {
    const { default: fallback, required } = this.#options;
    if (fallback === undefined && required !== false) throw runtimeError('TSP_MISSING_ARGUMENT', this.#what);
    // A handler that adds to its list must not change the next request's.
    return Array.isArray(fallback) ? [...fallback] : fallback;
  }

  #refused(error: unknown, isEmpty: boolean): unknown {
    // A form sends its blank fields too.
    if (isEmpty) return this.#absent();
    if (error instanceof TspagesError) throw error;
    throw runtimeError('TSP_BAD_ARGUMENT', this.#what, messageOf(error)).causedBy(error);
  }
}

function named(source: string, read: Read): NamedArgument {
  return (name: string, converter: Converter = string, options: NamedOptions<unknown> = {}) =>
    new Named(source, read, name, converter, options) as Argument<never>;
}

function readPathVariable({ pathVariables }: HandlerContext, name: string): string[] | null {
  const value = pathVariables.get(name);
  return value === undefined ? null : [value];
}

function readParameter({ request }: HandlerContext, name: string): string[] | null {
  return request.getParameterValues(name);
}

function readCookie({ request }: HandlerContext, name: string): string[] | null {
  const cookie = request.getCookies().find((candidate) => candidate.name === name);
  if (cookie === undefined) return null;
  try {
    return [decodeURIComponent(cookie.value)];
  } catch {
    return [cookie.value];
  }
}

/** A `{name}` of the mapping's path, decoded. */
export const pathVariable = named('path variable', readPathVariable);

/** A parameter of the query or the form. */
export const requestParam = named('parameter', readParameter);

/** A header of the request, by its name in any letter case. */
export const requestHeader = named('header', ({ request }, name) => request.getHeaders(name));

/** A cookie's value, percent-decoded. */
export const cookieValue = named('cookie', readCookie);
