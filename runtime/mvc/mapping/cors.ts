import { runtimeError } from '../../support/errors/index.ts';
import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../../servlet/servlet-response.ts';
import { addVary } from '../results/vary.ts';
import { listOf } from './conditions.ts';
import type { CorsOptions } from './cors-options.ts';

/** The method that a preflight asks about, or `null` if the request is not one. */
export function preflightMethod(request: HttpServletRequest): string | null {
  return request.getHeader('origin') === null ? null : request.getHeader('access-control-request-method');
}

const normalizeOrigin = (origin: string) => origin.toLowerCase().replace(/\/$/, '');

/** Who may call one handler from another origin. */
export class CorsPolicy {
  readonly #origins: readonly string[];
  readonly #methods: readonly string[];
  readonly #allowedHeaders: readonly string[];
  readonly #exposedHeaders: string;
  readonly #maxAge: number;
  readonly #allowCredentials: boolean;

  constructor(options: CorsOptions, mappedMethods: readonly string[], handlerName: string) {
    const methods = options.methods ?? (mappedMethods.length > 0 ? mappedMethods : ['GET', 'HEAD', 'POST']);
    this.#origins = listOf(options.origins ?? '*').map(normalizeOrigin);
    this.#methods = listOf(methods).map((method) => method.toUpperCase());
    this.#allowedHeaders = listOf(options.allowedHeaders ?? '*').map((name) => name.toLowerCase());
    this.#exposedHeaders = listOf(options.exposedHeaders).join(', ');
    this.#maxAge = options.maxAge ?? 1800;
    this.#allowCredentials = options.allowCredentials ?? false;

    const refuse = (problem: string) => runtimeError('TSP_BAD_MAPPING', handlerName, problem);
    if (this.#allowCredentials && this.#origins.includes('*')) {
      throw refuse('allowCredentials would let every site act as the user; list the origins');
    }
    const odd = this.#origins.find((origin) => !/^(\*|null|[a-z][\w+.-]*:\/\/[^/*]+)$/.test(origin));
    if (odd !== undefined) throw refuse(`"${odd}" is not an origin such as https://app.example`);
  }

  /** Adds the headers for an ordinary request, or refuses it. */
  admit(request: HttpServletRequest, response: HttpServletResponse): void {
    addVary(response, 'Origin');
    const origin = request.getHeader('origin');
    if (origin === null || isSameOrigin(origin, request)) return;
    this.#allow(origin, request.getMethod(), response);
    if (this.#exposedHeaders !== '') response.setHeader('Access-Control-Expose-Headers', this.#exposedHeaders);
  }

  answerPreflight(request: HttpServletRequest, response: HttpServletResponse, method: string): void {
    addVary(response, 'Origin', 'Access-Control-Request-Method', 'Access-Control-Request-Headers');
    const asked = request.getHeader('access-control-request-headers')?.match(/[^\s,]+/g) ?? [];
    const granted = asked.filter((name) => allows(this.#allowedHeaders, name.toLowerCase()));
    if (asked.length > 0 && granted.length === 0) throw runtimeError('TSP_CORS_REFUSED', `the header ${asked[0]}`);

    this.#allow(request.getHeader('origin')!, method, response);
    response.setHeader('Access-Control-Allow-Methods', this.#methods.includes('*') ? method : this.#methods.join(', '));
    if (granted.length > 0) response.setHeader('Access-Control-Allow-Headers', granted.join(', '));
    response.setIntHeader('Access-Control-Max-Age', this.#maxAge);
  }

  #allow(origin: string, method: string, response: HttpServletResponse): void {
    if (!allows(this.#origins, normalizeOrigin(origin))) throw runtimeError('TSP_CORS_REFUSED', 'its origin');
    if (!allows(this.#methods, method) && !(method === 'HEAD' && this.#methods.includes('GET'))) {
      throw runtimeError('TSP_CORS_REFUSED', `the method ${method}`);
    }
    response.setHeader('Access-Control-Allow-Origin', this.#origins.includes('*') ? '*' : origin);
    if (this.#allowCredentials) response.setHeader('Access-Control-Allow-Credentials', 'true');
  }
}

function allows(allowed: readonly string[], value: string): boolean {
  return allowed.includes('*') || allowed.includes(value);
}

function isSameOrigin(origin: string, request: HttpServletRequest): boolean {
  const own = `${request.getScheme()}://${request.getServerName()}`.toLowerCase();
  const port = request.getServerPort();
  const given = normalizeOrigin(origin);
  return given === `${own}:${port}` || (given === own && port === (request.isSecure() ? 443 : 80));
}
