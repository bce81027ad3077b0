import { checkOptions } from '../../support/options/check-options.ts';
import { shape, texts } from '../../support/options/rules.ts';
import type { Injector } from '../context/application-context.ts';
import { ExceptionHandlerResolver } from '../controllers/exception-handlers.ts';
import type { ControllerScope } from '../controllers/handler-method.ts';
import { MethodAdapter } from '../controllers/method-adapter.ts';
import { Interceptors, type HandlerInterceptor, type MappedInterceptor } from '../mapping/interceptors.ts';
import { RouteMapping, type Route } from '../mapping/route-mapping.ts';
import { badDispatcherOption, type DispatcherOptions, type Injectable, type Ordered } from '../options.ts';
import { MessageConverters, jsonConverter } from '../results/message-converters.ts';
import { statusExceptionResolver, type HandlerExceptionResolver } from './exception-resolver.ts';
import { SessionFlashMapManager, type FlashMapManager } from './flash-map-manager.ts';
import type { HandlerAdapter } from './handler-adapter.ts';
import type { HandlerMapping } from './handler-mapping.ts';
import { AcceptHeaderLocaleResolver, type LocaleResolver } from './locale-resolver.ts';
import { containerMultipartResolver, type MultipartResolver } from './multipart-resolver.ts';
import { FixedThemeResolver, type ThemeResolver } from './theme-resolver.ts';
import { pathViewNameTranslator, type ViewNameTranslator } from '../view/view-name-translator.ts';
import type { ViewResolver } from '../view/view-resolver.ts';
import type { Logger } from '../../support/logger.ts';
import { warnOfGaps } from '../mapping/interceptor-gaps.ts';

const interceptorPaths = shape<Omit<MappedInterceptor, 'interceptor'>>({ include: texts, exclude: texts });

/** The nine strategies of a running dispatcher, and its interceptors. */
export interface Strategies {
  readonly multipartResolver: MultipartResolver | null;
  readonly localeResolver: LocaleResolver;
  readonly themeResolver: ThemeResolver;
  readonly handlerMappings: readonly HandlerMapping[];
  readonly handlerAdapters: readonly HandlerAdapter[];
  readonly exceptionResolvers: readonly HandlerExceptionResolver[];
  readonly viewNameTranslator: ViewNameTranslator;
  readonly viewResolvers: readonly ViewResolver[];
  readonly flashMapManager: FlashMapManager;
  readonly interceptors: Interceptors;
  /** False for the default resolver: pages then choose among all of the client's languages themselves. */
  readonly choosesLocale: boolean;
}

/** Takes each strategy from the options, or its default. */
export function createStrategies(
  options: DispatcherOptions,
  injector: Injector,
  routes: readonly Route[],
  advice: ControllerScope,
  logger: Logger,
): Strategies {
  /** Creates a class, and checks that the result has one of `methods`. */
  function one<T extends object>(option: string, given: Injectable<T>, ...methods: (keyof T & string)[]): T {
    const strategy = typeof given === 'function' ? injector.adopt(given as new () => T) : given;
    if (methods.some((method) => typeof strategy?.[method] === 'function')) return strategy;
    throw badDispatcherOption(option, `needs an object with the method ${methods.join(' or ')}`);
  }

  function all<T extends object>(
    option: string,
    given: Ordered<T> = [],
    defaults: T[],
    ...methods: (keyof T & string)[]
  ) {
    const list = typeof given === 'function' ? given(defaults) : [...given, ...defaults];
    return list.map((item) => one<T>(option, item, ...methods));
  }

  const {
    multipartResolver = containerMultipartResolver,
    localeResolver = new AcceptHeaderLocaleResolver(),
    themeResolver = new FixedThemeResolver(),
    viewNameTranslator = pathViewNameTranslator,
    flashMapManager = new SessionFlashMapManager(),
    messageConverters = [],
  } = options;
  const converters =
    typeof messageConverters === 'function'
      ? messageConverters([jsonConverter])
      : [jsonConverter, ...messageConverters];
  const services = {
    applicationContext: injector,
    bodies: new MessageConverters(all('messageConverters', converters, [], 'read', 'write')),
    returnValueHandlers: all('returnValueHandlers', options.returnValueHandlers, [], 'handleReturnValue'),
  };
  const exceptionResolvers = [new ExceptionHandlerResolver(advice, services), statusExceptionResolver];
  const interceptors = (options.interceptors ?? []).map((entry, index): MappedInterceptor => {
    const { interceptor, ...paths } = 'interceptor' in entry ? entry : { interceptor: entry };
    checkOptions(paths, interceptorPaths, badDispatcherOption, `interceptors[${index}]`);
    const methods = ['preHandle', 'postHandle', 'afterCompletion'] as const;
    const mapped = { ...paths, interceptor: one<HandlerInterceptor>('interceptors', interceptor, ...methods) };
    checkPreHandle(mapped.interceptor, `interceptors[${index}]`);
    // The paths of an application's own mappings are not known.
    if (options.handlerMappings === undefined) warnOfGaps(mapped, `interceptors[${index}]`, routes, logger);
    return mapped;
  });

  return {
    multipartResolver: multipartResolver && one('multipartResolver', multipartResolver, 'resolveMultipart'),
    localeResolver: one('localeResolver', localeResolver, 'resolveLocale'),
    themeResolver: one('themeResolver', themeResolver, 'resolveThemeName'),
    handlerMappings: all('handlerMappings', options.handlerMappings, [new RouteMapping(routes)], 'getHandler'),
    handlerAdapters: all('handlerAdapters', options.handlerAdapters, [new MethodAdapter(services)], 'handle'),
    exceptionResolvers: all('exceptionResolvers', options.exceptionResolvers, exceptionResolvers, 'resolveException'),
    viewNameTranslator: one('viewNameTranslator', viewNameTranslator, 'getViewName'),
    viewResolvers: all('viewResolvers', options.viewResolvers, [], 'resolveViewName'),
    flashMapManager: one('flashMapManager', flashMapManager, 'retrieveAndUpdate'),
    interceptors: new Interceptors(interceptors),
    choosesLocale: options.localeResolver !== undefined,
  };
}

/** Beside a `postHandle` that is spelt right, a misspelt `preHandle` would pass, and never run. */
function checkPreHandle(interceptor: HandlerInterceptor, name: string): void {
  if (interceptor.preHandle !== undefined) return;
  const members = [interceptor, Object.getPrototypeOf(interceptor) ?? {}].flatMap(Object.getOwnPropertyNames);
  const misspelt = members.find((member) => /^pre_?handler?$/i.test(member) && member !== 'preHandle');
  if (misspelt !== undefined) throw badDispatcherOption(name, `has ${misspelt}. Did you mean preHandle?`);
}
