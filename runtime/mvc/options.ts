import { runtimeError } from '../support/errors/index.ts';
import { closest } from '../support/suggest.ts';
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

export interface DispatcherOptions extends ContextOptions {
  /** Classes with `@Controller` or `@RestController`, or instances of them. */
  controllers?: readonly Injectable<Instance>[];
  /** Classes with `@ControllerAdvice`, or instances of them. Earlier ones are asked first. */
  advice?: readonly Injectable<Instance>[];
  /** Plain functions, mapped by `route`. */
  routes?: readonly RouteDefinition[];
  interceptors?: readonly (Injectable<HandlerInterceptor> | MappedInterceptor<Injectable<HandlerInterceptor>>)[];

  /** Asked in order. Default none: only `redirect:` and `forward:` names and `View` objects work. */
  viewResolvers?: readonly Injectable<ViewResolver>[];
  /** `null` leaves uploads unread until the handler asks. Default the container's. */
  multipartResolver?: Injectable<MultipartResolver> | null;
  /** Default by `Accept-Language`. */
  localeResolver?: Injectable<LocaleResolver>;
  /** Default the one theme `'theme'`. */
  themeResolver?: Injectable<ThemeResolver>;
  handlerMappings?: Ordered<HandlerMapping>;
  handlerAdapters?: Ordered<HandlerAdapter>;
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

const KINDS: Record<keyof DispatcherOptions, 'list' | 'ordered' | 'one'> = {
  controllers: 'list',
  advice: 'list',
  routes: 'list',
  interceptors: 'list',
  providers: 'list',
  scan: 'one',
  viewResolvers: 'list',
  multipartResolver: 'one',
  localeResolver: 'one',
  themeResolver: 'one',
  handlerMappings: 'ordered',
  handlerAdapters: 'ordered',
  exceptionResolvers: 'ordered',
  viewNameTranslator: 'one',
  flashMapManager: 'one',
  messageConverters: 'ordered',
  returnValueHandlers: 'list',
};

/** The configuration runs without a type check, so a slip must not pass unnoticed. */
export function checkDispatcherOptions(options: DispatcherOptions): void {
  for (const [name, value] of Object.entries(options)) {
    const kind = Object.hasOwn(KINDS, name) ? KINDS[name as keyof DispatcherOptions] : undefined;
    if (kind === undefined) {
      const near = closest(name, Object.keys(KINDS));
      const hint = near ? ` (did you mean ${near}?)` : '';
      throw runtimeError('TSP_DISPATCHER_OPTION', name, `is not one of DispatcherServlet's${hint}`);
    }
    if (value === undefined || kind === 'one' || (kind === 'ordered' && typeof value === 'function')) continue;
    if (!Array.isArray(value)) throw runtimeError('TSP_DISPATCHER_OPTION', name, 'takes an array');
    const empty = value.findIndex((item) => item == null);
    if (empty >= 0) throw runtimeError('TSP_DISPATCHER_OPTION', name, `has nothing at index ${empty}`);
  }
}
