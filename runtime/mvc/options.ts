import { runtimeError } from '../support/errors/index.ts';
import { checkOptions, type Refuse, type Rule } from '../support/options/check-options.ts';
import { anything, expect, listOf, shape } from '../support/options/rules.ts';
import type { ContextOptions } from './context/root-context.ts';
import type { RouteDefinition } from './controllers/route.ts';
import type { HandlerInterceptor, MappedInterceptor } from './mapping/interceptors.ts';
import type { MessageConverter } from './results/message-converters.ts';
import type { ReturnValueHandler } from './results/return-values.ts';
import type { HandlerExceptionResolver } from './strategies/exception-resolver.ts';
import type { FlashMapManager } from './strategies/flash-map-manager.ts';
import type { HandlerAdapter } from './strategies/handler-adapter.ts';
import type { HandlerMapping } from './strategies/handler-mapping.ts';
import type { LocaleResolver } from './strategies/locale-resolver.ts';
import type { MultipartResolver } from './strategies/multipart-resolver.ts';
import type { ThemeResolver } from './strategies/theme-resolver.ts';
import type { ViewNameTranslator } from './view/view-name-translator.ts';
import type { ViewResolver } from './view/view-resolver.ts';

/** An instance, or a class to create in the dispatcher's context, where it can use `inject`. */
export type Injectable<T> = T | (new () => T);

/** Any object but a class, so that a class whose constructor needs arguments is refused. */
type Instance = object & { [Symbol.hasInstance]?: never };

/** A list that goes before the defaults, or a function that makes the whole list from them. */
export type Ordered<T> = readonly Injectable<T>[] | ((defaults: T[]) => readonly Injectable<T>[]);

/** A dispatcher's controllers and strategies. A class in place of an instance is created with injection. */
export interface DispatcherOptions extends ContextOptions {
  /** Classes with `@Controller` or `@RestController`, or instances of them. */
  controllers?: readonly Injectable<Instance>[];
  /** Classes with `@ControllerAdvice`, or instances of them. Earlier ones are asked first. */
  advice?: readonly Injectable<Instance>[];
  /** Plain functions, mapped by `route`. */
  routes?: readonly RouteDefinition[];
  /** Run around handlers, in this order: each for all, or `{ interceptor, include, exclude }`. */
  interceptors?: readonly (Injectable<HandlerInterceptor> | MappedInterceptor<Injectable<HandlerInterceptor>>)[];

  /** Asked in order. Default none: only `redirect:` and `forward:` names and `View` objects work. */
  viewResolvers?: readonly Injectable<ViewResolver>[];
  /** `null` leaves uploads unread until the handler asks. Default the container's. */
  multipartResolver?: Injectable<MultipartResolver> | null;
  /** Default by `Accept-Language`. */
  localeResolver?: Injectable<LocaleResolver>;
  /** Default the one theme `'theme'`. */
  themeResolver?: Injectable<ThemeResolver>;
  /** Asked before the default mapping. A function gets the defaults and gives the whole list. */
  handlerMappings?: Ordered<HandlerMapping>;
  /** Asked before the default adapters. */
  handlerAdapters?: Ordered<HandlerAdapter>;
  /** Asked before `@ExceptionHandler` methods. */
  exceptionResolvers?: Ordered<HandlerExceptionResolver>;
  /** Default the path without its extension. */
  viewNameTranslator?: Injectable<ViewNameTranslator>;
  /** Default in the session. */
  flashMapManager?: Injectable<FlashMapManager>;

  /** A list goes after the default, JSON, which so stays the answer for a client that accepts anything. */
  messageConverters?: Ordered<MessageConverter>;
  /** Asked before the built-in kinds of result. */
  returnValueHandlers?: readonly Injectable<ReturnValueHandler>[];
}

export const badDispatcherOption: Refuse = (name, problem) => runtimeError('TSP_DISPATCHER_OPTION', name, problem);

// A strategy may be a class, so its methods are checked later, once the dispatcher has created it.
const list = listOf(expect('a class or an object', (item) => item != null));
const ordered: Rule = (value, at) => typeof value === 'function' || list(value, at);

const rule = shape<DispatcherOptions>({
  controllers: list,
  advice: list,
  routes: list,
  interceptors: list,
  providers: list,
  scan: anything,
  viewResolvers: list,
  multipartResolver: anything,
  localeResolver: anything,
  themeResolver: anything,
  handlerMappings: ordered,
  handlerAdapters: ordered,
  exceptionResolvers: ordered,
  viewNameTranslator: anything,
  flashMapManager: anything,
  messageConverters: ordered,
  returnValueHandlers: list,
});

export function checkDispatcherOptions(options: DispatcherOptions): void {
  checkOptions(options, rule, badDispatcherOption);
}
