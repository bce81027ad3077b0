import { runtimeError } from '../../support/errors/index.ts';
import type { Argument, ArgumentValues } from '../arguments/argument.ts';
import { listOf, type MappingOptions, type OneOrMore } from '../mapping/conditions.ts';
import type { CorsOptions } from '../mapping/cors.ts';
import { classMetadata, methodMetadata, type ClassMetadata, type Defaults, type ErrorClass } from './metadata.ts';

type Arguments = readonly Argument<unknown>[];

type ClassMarker = (type: abstract new (...args: never[]) => unknown, context: ClassDecoratorContext) => void;

/** Fits only a method that can be called with `Values`. */
type MethodMarker<Values extends readonly unknown[]> = (
  method: (...args: Values) => unknown,
  context: ClassMethodDecoratorContext,
) => void;

type ClassOrMethodMarker = (target: unknown, context: ClassDecoratorContext | ClassMethodDecoratorContext) => void;

/** A decorator written without its parentheses gets the class or the method, and the context, as its arguments. */
function requireCall(decorator: string, first: unknown): void {
  if (typeof first === 'function')
    throw runtimeError('TSP_DECORATOR_MISUSED', decorator, `needs parentheses: @${decorator}()`);
}

function markClass(decorator: string, first: unknown, values: Partial<ClassMetadata>): ClassMarker {
  requireCall(decorator, first);
  return (_type, context) => {
    const metadata = classMetadata(context, decorator);
    if (context.kind !== 'class') throw runtimeError('TSP_DECORATOR_MISUSED', decorator, 'belongs on a class');
    // A controller or an advice is a component already.
    if (values.role !== 'component' || metadata.role === undefined) Object.assign(metadata, values);
  };
}

function markEither(decorator: string, first: unknown, values: Defaults): ClassOrMethodMarker {
  requireCall(decorator, first);
  return (_target, context) => {
    Object.assign(
      context?.kind === 'class' ? classMetadata(context, decorator) : methodMetadata(context, decorator),
      values,
    );
  };
}

/** A class whose methods handle requests below `prefix`. */
export function Controller(prefix?: OneOrMore<string>): ClassMarker {
  return markClass('Controller', prefix, { role: 'controller', prefixes: listOf(prefix) });
}

/** A controller whose methods return bodies instead of view names. */
export function RestController(prefix?: OneOrMore<string>): ClassMarker {
  return markClass('RestController', prefix, { role: 'controller', prefixes: listOf(prefix), responseBody: true });
}

/** A class whose `@ExceptionHandler` and `@ModelAttribute` methods serve every controller. */
export function ControllerAdvice(...none: []): ClassMarker {
  return markClass('ControllerAdvice', none.at(0), { role: 'advice' });
}

/** A class that `inject` creates once, when it is first needed. */
export function Component(...none: []): (type: new () => unknown, context: ClassDecoratorContext) => void {
  return markClass('Component', none.at(0), { role: 'component' });
}

/** Keeps these model attributes in the session until `sessionStatus()` is complete. */
export function SessionAttributes(...names: string[]): ClassMarker {
  return markClass('SessionAttributes', names[0], { sessionAttributes: names });
}

/** What is returned is the response's body. */
export function ResponseBody(...none: []): ClassOrMethodMarker {
  return markEither('ResponseBody', none.at(0), { responseBody: true });
}

/** The status of the response, unless the result has its own. */
export function ResponseStatus(status: number): ClassOrMethodMarker {
  if (!Number.isInteger(status) || status < 200 || status > 599) {
    throw runtimeError('TSP_DECORATOR_MISUSED', 'ResponseStatus', 'takes a status from 200 to 599');
  }
  return markEither('ResponseStatus', status, { status });
}

/** Lets pages of other origins call a handler, or all those of a class. */
export function CrossOrigin(options: CorsOptions = {}): ClassOrMethodMarker {
  return markEither('CrossOrigin', options, { cors: options });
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
    const options = method === undefined ? given : { ...given, method };
    return (_method, context) => {
      if (context?.kind === ('class' as string)) {
        throw runtimeError(
          'TSP_DECORATOR_MISUSED',
          decorator,
          "belongs on a method; a class takes @Controller('/prefix')",
        );
      }
      methodMetadata(context, decorator).mappings.push({ options, args });
    };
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
  return (_method, context) => void methodMetadata(context, 'ExceptionHandler').handles.push({ errors: classes, args });
}

/** Runs before each handler and puts what it returns in the model, unless the model has `name` already. */
export function ModelAttribute<const A extends Arguments>(name: string, ...args: A): MethodMarker<ArgumentValues<A>> {
  if (typeof name !== 'string') throw runtimeError('TSP_DECORATOR_MISUSED', 'ModelAttribute', 'takes a name first');
  return (_method, context) => {
    methodMetadata(context, 'ModelAttribute').provides = { name, args };
  };
}
