import { sentence, type Catalogue } from './entry.ts';

export const mvcErrors = {
  // At start-up
  TSP_DISPATCHER_OPTION: {
    message: (option: string, problem: string) => sentence(`The option ${option} ${problem}`),
  },
  TSP_DECORATOR_MISUSED: {
    message: (decorator: string, problem: string) => `@${decorator} ${problem}.`,
  },
  TSP_LEGACY_DECORATORS: {
    message: (decorator: string) =>
      `@${decorator} was compiled without decorator metadata. Use TypeScript 5.2 or later, or let tspages load the file.`,
  },
  TSP_NOT_A_CONTROLLER: {
    message: (name: string, option: string, decorators: string) =>
      `${name} is listed under "${option}", but its class has no ${decorators}.`,
  },
  TSP_BAD_MAPPING: {
    message: (handler: string, problem: string) => sentence(`The mapping of ${handler} is not valid: ${problem}`),
  },
  TSP_BAD_PATH_PATTERN: {
    message: (pattern: string, problem: string) => `The path pattern "${pattern}" ${problem}.`,
  },
  TSP_AMBIGUOUS_MAPPING: {
    message: (what: string, first: string, second: string) =>
      `${first} and ${second} are both mapped to ${what}. Give one of them another path, method or condition.`,
  },
  TSP_AMBIGUOUS_EXCEPTION_HANDLER: {
    message: (error: string, first: string, second: string) => `${first} and ${second} both handle ${error}. Keep one.`,
  },
  TSP_NO_PROVIDER: {
    message: (name: string, chain: string) =>
      `Nothing provides ${name} (${chain}). Mark a class with @Component(), or add provide(…) to "providers".`,
  },
  TSP_INJECTION_CYCLE: {
    message: (chain: string) => `These need each other: ${chain}. Move what they share into a component of its own.`,
  },
  TSP_PROVIDER_NOT_READY: {
    message: (name: string, chain: string) =>
      `${name} has an async factory and is not ready yet (${chain}). List it earlier in "providers".`,
  },
  TSP_PROVIDER_FAILED: {
    message: (name: string, chain: string, cause: string) =>
      `Creating ${name} failed${chain === name ? '' : ` (${chain})`}: ${cause}`,
  },
  TSP_INJECT_OUTSIDE_CONTEXT: {
    message: (name: string) =>
      `inject(${name}) works only while tspages creates a component: in a field, in a constructor, or in a factory before its first await.`,
  },
  TSP_NO_APPLICATION_CONTEXT: {
    message: () => 'The application context has not started. Add new ContextLoaderListener() to "listeners".',
  },
  TSP_EMPTY_SCAN: {
    message: (folder: string) =>
      `Scanning "${folder}" found no exported class with @Controller, @RestController, @ControllerAdvice or @Component.`,
  },

  // A request is refused
  TSP_RESPONSE_STATUS: {
    message: (reason: string) => reason,
  },
  TSP_METHOD_NOT_ALLOWED: {
    status: 405,
    message: (method: string, allowed: string, hasOverride: boolean) =>
      `This path takes ${allowed}, not ${method}.${hasOverride ? ' The field _method counts only behind a HiddenHttpMethodFilter.' : ''}`,
  },
  TSP_MEDIA_TYPE_NOT_SUPPORTED: {
    status: 415,
    message: (supported: string) => `The request's Content-Type must match ${supported}.`,
  },
  TSP_NOT_ACCEPTABLE: {
    status: 406,
    message: (offered: string) => `The answer is available as ${offered}, which the Accept header rules out.`,
  },
  TSP_PARAMS_NOT_MET: {
    status: 400,
    message: (conditions: string) => `The request's parameters must meet: ${conditions}.`,
  },
  TSP_MISSING_ARGUMENT: {
    status: 400,
    message: (what: string) => `The ${what} is missing.`,
  },
  TSP_BAD_ARGUMENT: {
    status: 400,
    message: (what: string, problem: string) => `The ${what} is not valid: ${problem}`,
  },
  TSP_BAD_EVENT: {
    message: (problem: string) =>
      `An event stream cannot be sent: ${problem}. Yield objects such as { event, id, data }.`,
  },
  TSP_BINDING_FAILED: {
    status: 400,
    message: (name: string, problems: string) => `"${name}" is not valid: ${problems}`,
  },
  TSP_BINDING_LIMIT: {
    status: 400,
    message: (problem: string, setting: string, limit: number) => `${problem} (limits.${setting} is ${limit}).`,
  },
  TSP_CORS_REFUSED: {
    status: 403,
    message: (what: string) => `The cross-origin request is refused: ${what} is not allowed.`,
  },
  TSP_REDIRECT_UNSAFE: {
    status: 400,
    message: () => 'A value in the request would change where the redirect leads.',
  },
  TSP_VIEW_NOT_FOUND: {
    status: 404,
    message: (name: string, tried: string) => `There is no view "${name}". ${tried}`,
  },

  // A handler is at fault
  TSP_NO_HANDLER_ADAPTER: {
    message: (handler: string) => `No handler adapter supports ${handler}. Add one to "handlerAdapters".`,
  },
  TSP_UNKNOWN_RESULT: {
    message: (handler: string, kind: string) =>
      `${handler} returned ${kind}. Return a view name, view(name, model) or a ResponseEntity, or add @ResponseBody().`,
  },
  TSP_UNNAMED_ATTRIBUTE: {
    message: () => "A model attribute needs its name first, as in addAttribute('pet', pet).",
  },
  TSP_NO_MESSAGE_CONVERTER: {
    message: (kind: string, type: string) =>
      `Nothing can write ${kind} as ${type}. Return text or bytes, or add to "messageConverters".`,
  },
  TSP_INCLUDED_VIEW_NOT_FOUND: {
    message: (name: string) => `There is no view "${name}", and the response has begun, so it cannot become a 404.`,
  },
  TSP_CIRCULAR_VIEW: {
    message: (path: string) =>
      `The view ${path} would come back to the dispatcher instead of reaching a page. Map the dispatcher to "/" rather than "/*", give the view resolver a prefix and a suffix, and do not forward a handler to its own path.`,
  },
  TSP_REDIRECT_VARIABLE: {
    message: (name: string, target: string) =>
      `The redirect to "${target}" has no value for {${name}}. It takes path variables and redirect attributes.`,
  },
  TSP_RESOLVER_IS_FIXED: {
    message: (what: string, resolvers: string) =>
      `The ${what} cannot be changed. Give the dispatcher a ${resolvers} as its "${what}Resolver".`,
  },
} satisfies Catalogue;
