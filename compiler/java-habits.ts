// What to write in place of the names and forms that an author brings from Java.

const ARGUMENTS =
  'PathVariable RequestParam RequestHeader CookieValue RequestBody RequestPart RequestAttribute SessionAttribute';

export const LIST_THE_ARGUMENTS = "List the arguments in the mapping: @GetMapping('/{id}', pathVariable('id')).";
export const NO_THROWS = 'TypeScript has no throws clause. Remove it.';

/** Names, separated by spaces, and their replacement. */
const REPLACEMENTS: Record<string, string> = {
  [ARGUMENTS]: LIST_THE_ARGUMENTS,
  'Autowired Inject Resource Qualifier': 'Write a field: readonly owners = inject(Owners).',
  'Service Repository': 'Use @Component().',
  'Bean Configuration Value': 'List provide(key, factory) in the dispatcher\'s "providers".',
  PostConstruct: 'Use the constructor, or an async provide(key, factory).',
  PreDestroy: 'Give the class a [Symbol.asyncDispose]() method.',
  'Valid Validated InitBinder': "A schema converts and validates: modelAttribute('pet', schema), bindingResult().",
  RestControllerAdvice: 'Use @ControllerAdvice() with @ResponseBody().',
  RequestMethod: "A method is text, such as 'POST'.",
  HttpStatus: 'A status is a number, such as 404.',
  ResponseStatusException: 'Use ResponseStatusError.',
  ModelMap: 'Use Model, from the argument model().',
  MultipartFile: "Use Part, from the argument requestPart('name').",
  'HandlerInterceptorAdapter OncePerRequestFilter GenericFilterBean HttpFilter':
    'There is no class to extend: implement HandlerInterceptor or Filter.',
  'WebServlet WebFilter WebListener': 'List it under "servlets", "filters" or "listeners" in tspages.config.ts.',
  'ServletException IOException Exception RuntimeException': 'Use Error, or a class that extends it.',
  'RedirectView InternalResourceView InternalResourceViewResolver': "Import it from 'tspages/views'.",
  HttpServletResponse: "It is only a type, from 'tspages'. A status is a number, such as 404.",
  Cookie: "It is only a type, from 'tspages'. A cookie is a plain object: { name, value }.",
  PageContext: "It is only a type, from 'tspages'. The scopes are on the object: pageContext.REQUEST_SCOPE.",
  'Integer Long Double': 'Use number, and Number(text) to parse.',
  ArrayList: 'Use an array.',
  HashMap: 'Use a Map.',
};

const BY_NAME = new Map(
  Object.entries(REPLACEMENTS).flatMap(([names, advice]) => names.split(' ').map((name) => [name, advice] as const)),
);

/** For a name that is not found, or is found only as a type. */
export function insteadOf(name: string): string | undefined {
  return BY_NAME.get(name);
}
