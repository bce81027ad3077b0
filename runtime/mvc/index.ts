export type { Argument, HandlerContext } from './arguments/argument.ts';
export { boolean, date, float, int, list, oneOf, string, type Converter } from './arguments/converters.ts';
export { cookieValue, pathVariable, requestHeader, requestParam } from './arguments/named.ts';
export { principal } from './arguments/principal.ts';
export {
  fetchRequest,
  httpSession,
  locale,
  model,
  redirectAttributes,
  requestAttribute,
  requestParams,
  requestPart,
  servletRequest,
  servletResponse,
  sessionAttribute,
  sessionStatus,
} from './arguments/simple.ts';
export { bindingResult, modelAttribute, requestBody } from './arguments/validated.ts';
export { BindError, BindingResult, type FieldError, type ObjectError } from './binding/binding-result.ts';
export { inject, type ApplicationContext } from './context/application-context.ts';
export { provide, token, type InjectionKey, type Provider, type Token } from './context/provider.ts';
export { applicationContextOf, ContextLoaderListener, type ContextOptions } from './context/root-context.ts';
export {
  Component,
  Controller,
  ControllerAdvice,
  CrossOrigin,
  DeleteMapping,
  ExceptionHandler,
  GetMapping,
  ModelAttribute,
  PatchMapping,
  PostMapping,
  PutMapping,
  RequestMapping,
  ResponseBody,
  ResponseStatus,
  RestController,
  SessionAttributes,
} from './controllers/decorators.ts';
export { HandlerMethod } from './controllers/handler-method.ts';
export { RolesAllowed } from './controllers/roles-allowed.ts';
export { route, type RouteDefinition, type RouteOptions } from './controllers/route.ts';
export { changeLocale, changeTheme, localeOf, pathVariablesOf, themeNameOf } from './dispatch-state.ts';
export { DispatcherServlet, type RouteInfo } from './dispatcher-servlet.ts';
export { HiddenHttpMethodFilter } from './hidden-http-method-filter.ts';
export type { MappingOptions } from './mapping/conditions.ts';
export type { CorsOptions } from './mapping/cors-options.ts';
export type { HandlerInterceptor, MappedInterceptor } from './mapping/interceptors.ts';
export type { DispatcherOptions } from './options.ts';
export {
  eventStream,
  type EventStream,
  type EventStreamOptions,
  type ServerSentEvent,
} from './results/event-stream.ts';
export type { MessageConverter } from './results/message-converters.ts';
export { ModelAndView } from './results/model-and-view.ts';
export { Model, RedirectAttributes, SessionStatus } from './results/model.ts';
export { checkNotModified } from './results/not-modified.ts';
export { ResponseEntity } from './results/response-entity.ts';
export { ResponseStatusError } from './results/response-status-error.ts';
export type { ReturnValueHandler } from './results/return-values.ts';
export { view, type SharedModel, type ViewModels, type ViewName } from './view/view-models.ts';
export type { HandlerExceptionResolver } from './strategies/exception-resolver.ts';
export { SessionFlashMapManager, type FlashMap, type FlashMapManager } from './strategies/flash-map-manager.ts';
export type { HandlerAdapter } from './strategies/handler-adapter.ts';
export type { HandlerMapping, HandlerMatch } from './strategies/handler-mapping.ts';
export {
  AcceptHeaderLocaleResolver,
  CookieLocaleResolver,
  LocaleChangeInterceptor,
  SessionLocaleResolver,
  type LocaleOptions,
  type LocaleResolver,
} from './strategies/locale-resolver.ts';
export type { PreferenceCookie } from './strategies/preference.ts';
export type { MultipartResolver } from './strategies/multipart-resolver.ts';
export {
  CookieThemeResolver,
  FixedThemeResolver,
  SessionThemeResolver,
  ThemeChangeInterceptor,
  type ThemeOptions,
  type ThemeResolver,
} from './strategies/theme-resolver.ts';
export type { ViewNameTranslator } from './view/view-name-translator.ts';
export type { View, ViewResolver } from './view/view-resolver.ts';
