// EL's implicit objects that describe the request. Each gives one entry when asked by name, and else all of them.
import type { Cookie } from '../http/cookies.ts';
import type { HttpServletRequest as Request } from '../servlet/servlet-request.ts';
import { toText } from './el/coerce.ts';

export class ImplicitMap<Value> {
  readonly #names: (request: Request) => string[];
  readonly #read: (request: Request, name: string) => Value | null;

  constructor(names: (request: Request) => string[], read: (request: Request, name: string) => Value | null) {
    this.#names = names;
    this.#read = read;
  }

  get(request: Request, name: unknown): Value | null {
    return name == null ? null : this.#read(request, toText(name));
  }

  all(request: Request): Record<string, Value> {
    const entries = Object.create(null) as Record<string, Value>;
    for (const name of this.#names(request)) entries[name] = this.#read(request, name)!;
    return entries;
  }
}

const parameterNames = (request: Request) => request.getParameterNames();
const headerNames = (request: Request) => request.getHeaderNames();

export const param = new ImplicitMap(parameterNames, (request, name) => request.getParameter(name));
export const paramValues = new ImplicitMap(parameterNames, (request, name) => request.getParameterValues(name));
export const header = new ImplicitMap(headerNames, (request, name) => request.getHeader(name));
export const headerValues = new ImplicitMap(headerNames, (request, name) => {
  const values = request.getHeaders(name);
  return values.length > 0 ? values : null;
});
export const cookie = new ImplicitMap<Cookie>(
  (request) => request.getCookies().map(({ name }) => name),
  (request, name) => request.getCookies().find((candidate) => candidate.name === name) ?? null,
);
export const initParam = new ImplicitMap(
  (request) => request.getServletContext().getInitParameterNames(),
  (request, name) => request.getServletContext().getInitParameter(name),
);
