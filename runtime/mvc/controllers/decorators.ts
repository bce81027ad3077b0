import { runtimeError } from '../../support/errors/index.ts';
import type { Argument, ArgumentValues } from '../arguments/argument.ts';
import { listOf, type MappingOptions, type OneOrMore } from '../mapping/conditions.ts';
import { toCorsOptions, type CorsOptions } from '../mapping/cors-options.ts';
import { marker, type ClassMarker, type ClassOrMethodMarker, type MethodMarker } from './markers.ts';
import { classMetadata, methodMetadata, type ClassMetadata, type Defaults, type ErrorClass } from './metadata.ts';
import { checkRolesApply } from './roles-allowed.ts';
import { requireOptionsOf, warnOfExtraArguments, warnOfOptionsOf } from '../../support/options/options-of.ts';
import { expect, listOf as each, text, texts } from '../../support/options/rules.ts';

type Arguments = readonly Argument<unknown>[];

/** A decorator written without its parentheses gets the class or the method, and the context, as its arguments. */
function requireCall(decorator: string, first: unknown): void {
  if (typeof first === 'function')
    throw runtimeError('TSP_DECORATOR_MISUSED', decorator, `needs parentheses: @${decorator}()`);
}

function markClass(decorator: string, values: Partial<ClassMetadata>): ClassMarker {
  return marker((context) => {
    const metadata = classMetadata(context, decorator);
    if (context.kind !== 'class') throw runtimeError('TSP_DECORATOR_MISUSED', decorator, 'belongs on a class');
    // A controller or an advice is a component already.
    if (values.role !== 'component' || metadata.role === undefined) Object.assign(metadata, values);
    checkRolesApply(metadata);
  });
}

function markEither(decorator: string, values: Defaults): ClassOrMethodMarker {
  return marker((context) => {
    Object.assign(
      context.kind === 'class' ? classMetadata(context, decorator) : methodMetadata(context, decorator),
      values,
    );
  });
}

function markController(
  decorator: string,
  prefix: OneOrMore<string> | undefined,
  extra: [],
  values: Defaults,
): ClassMarker {
  requireCall(decorator, prefix);
  requireOptionsOf(`@${decorator}`, prefix ?? [], texts);
  warnOfExtraArguments(`@${decorator}`, extra);
  return markClass(decorator, { ...values, role: 'controller', prefixes: listOf(prefix) });
}

function takesNothing(decorator: string, given: readonly unknown[]): void {
  requireCall(decorator, given[0]);
  warnOfExtraArguments(`@${decorator}`, given);
}

/** A class whose methods handle requests below `prefix`. */
export function Controller(prefix?: OneOrMore<string>, ...none: []): ClassMarker {
  return markController('Controller', prefix, none, {});
}

/** A controller whose methods return bodies instead of view names. */
export function RestController(prefix?: OneOrMore<string>, ...none: []): ClassMarker {
  return markController('RestController', prefix, none, { responseBody: true });
}

/** A class whose `@ExceptionHandler` and `@ModelAttribute` methods serve every controller. */
export function ControllerAdvice(...none: []): ClassMarker {
  takesNothing('ControllerAdvice', none);
  return markClass('ControllerAdvice', { role: 'advice' });
}

/** A class that `inject` creates once, when it is first needed. */
export function Component(...none: []): ClassMarker<new () => unknown> {
  takesNothing('Component', none);
  return markClass('Component', { role: 'component' });
}

/** Keeps these model attributes in the session until `sessionStatus()` is complete. */
export function SessionAttributes(...names: string[]): ClassMarker {
  requireCall('SessionAttributes', names[0]);
  warnOfOptionsOf('@SessionAttributes', names, (value, at) => each(text)(value, at.key('names')));
  return markClass('SessionAttributes', { sessionAttributes: names });
}

/** What is returned is the response's body. */
export function ResponseBody(...none: []): ClassOrMethodMarker {
  takesNothing('ResponseBody', none);
  return markEither('ResponseBody', { responseBody: true });
}

/** The status of the response, unless the result has its own. */
export function ResponseStatus(status: number, ...none: []): ClassOrMethodMarker {
  if (!Number.isInteger(status) || status < 200 || status > 599) {
    throw runtimeError('TSP_DECORATOR_MISUSED', 'ResponseStatus', 'takes a status from 200 to 599');
  }
  warnOfExtraArguments('@ResponseStatus', none);
  return markEither('ResponseStatus', { status });
}

/** Lets pages of other origins call a handler, or all those of a class: these origins, or with no argument all. */
export function CrossOrigin(...given: [options?: CorsOptions | OneOrMore<string>]): ClassOrMethodMarker {
  requireCall('CrossOrigin', given[0]);
  if (given.length > 1)
    throw runtimeError('TSP_DECORATOR_MISUSED', 'CrossOrigin', 'takes one argument: a list of origins, or options');
  return markEither('CrossOrigin', { cors: given.length === 0 ? {} : toCorsOptions('@CrossOrigin', given[0]) });
}

type Mapping<Options> = <const A extends Arguments>(
  mapping?: OneOrMore<string> | Options,
  ...args: A
) => MethodMarker<ArgumentValues<A>>;

function mappingFor<Options extends MappingOptions>(decorator: string, method?: string): Mapping<Options> {
  return (mapping = '', ...args) => {
    requireCall(decorator, mapping);
    const given = (
      typeof mapping === 'string' || Array.isArray(mapping) ? { path: mapping } : mapping
    ) as MappingOptions;
    if ('resolve' in given) throw runtimeError('TSP_DECORATOR_MISUSED', decorator, "takes a path first; '' will do");
    if (method !== undefined) {
      const own = expect(
        `left out, or be used with @RequestMapping`,
        (value) => value === undefined || value === method,
      );
      warnOfOptionsOf(`@${decorator}`, given, (_, at) => own(given.method, at.key('method')));
    }
    const options = method === undefined ? given : { ...given, method };
    return marker((context) => {
      if (context.kind === 'class') {
        throw runtimeError(
          'TSP_DECORATOR_MISUSED',
          decorator,
          "belongs on a method; a class takes @Controller('/prefix')",
        );
      }
      methodMetadata(context, decorator).mappings.push({ options, args });
    });
  };
}

type MethodMapping = Mapping<Omit<MappingOptions, 'method'>>;

/** Maps a method to requests: first a path or conditions, then the method's arguments. */
export const RequestMapping: Mapping<MappingOptions> = mappingFor('RequestMapping');
/** `@RequestMapping` for GET and HEAD. */
export const GetMapping: MethodMapping = mappingFor('GetMapping', 'GET');
/** `@RequestMapping` for POST. */
export const PostMapping: MethodMapping = mappingFor('PostMapping', 'POST');
/** `@RequestMapping` for PUT. */
export const PutMapping: MethodMapping = mappingFor('PutMapping', 'PUT');
/** `@RequestMapping` for PATCH. */
export const PatchMapping: MethodMapping = mappingFor('PatchMapping', 'PATCH');
/** `@RequestMapping` for DELETE. */
export const DeleteMapping: MethodMapping = mappingFor('DeleteMapping', 'DELETE');

type ErrorOf<C> = C extends ErrorClass<infer E> ? E : C extends readonly (infer Item)[] ? ErrorOf<Item> : never;

/** Answers when a handler throws one of these errors. The method gets the error, then the arguments. */
export function ExceptionHandler<const C extends OneOrMore<ErrorClass>, const A extends Arguments>(
  errors: C,
  ...args: A
): MethodMarker<[ErrorOf<C>, ...ArgumentValues<A>]> {
  const classes = listOf<ErrorClass>(errors);
  if (classes.length === 0 || classes.some((type) => typeof type !== 'function' || !type.prototype)) {
    throw runtimeError('TSP_DECORATOR_MISUSED', 'ExceptionHandler', 'takes an error class first');
  }
  return marker((context) => methodMetadata(context, 'ExceptionHandler').handles.push({ errors: classes, args }));
}

/** Runs before each handler and puts what it returns in the model, unless the model has `name` already. */
export function ModelAttribute<const A extends Arguments>(name: string, ...args: A): MethodMarker<ArgumentValues<A>> {
  if (typeof name !== 'string') throw runtimeError('TSP_DECORATOR_MISUSED', 'ModelAttribute', 'takes a name first');
  return marker((context) => {
    methodMetadata(context, 'ModelAttribute').provides = { name, args };
  });
}
