// The `security` setting at work. Constraints guard what a client asks for, never what the application forwards to or
// includes. A request is checked before its filters, and again before its servlet if its method or path has changed on
// the way: by a filter's wrapper, or because a servlet passed it on to a welcome file.
import { toPrincipal, type Principal, type User } from '../../servlet/principal.ts';
import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../../servlet/servlet-response.ts';
import { runtimeError } from '../../support/errors/index.ts';
import { andThen, type MaybePromise } from '../../support/maybe-promise.ts';
import { isObject } from '../../support/options/rules.ts';
import type { SecurityOptions } from '../config/security-options.ts';
import { exchangeOf } from '../exchange/exchange-key.ts';
import type { Exchange } from '../exchange/exchange.ts';
import { pathWithinContext } from '../exchange/request-access.ts';
import { admit, GUARDED_CACHING } from './admit.ts';
import { Constraints } from './constraints.ts';

/** A servlet's method that says whether it would answer a request as a CORS preflight, with no code of the application's. */
export const ANSWERS_PREFLIGHT = Symbol.for('tspages.answersPreflight');

interface PreflightServlet {
  [ANSWERS_PREFLIGHT]?(request: HttpServletRequest): boolean;
}

/** Finds out who sent a request, and holds it to the application's constraints. */
export class AccessControl {
  readonly options: SecurityOptions;
  readonly constraints: Constraints;

  constructor(options: SecurityOptions, welcomeFiles: readonly string[]) {
    this.options = options;
    this.constraints = new Constraints(options, welcomeFiles);
  }

  /** What `getAuthType` gives for a user who is signed in. */
  get authType(): string {
    const { loginPage, challenge } = this.options;
    return loginPage === undefined ? (challenge?.split(' ')[0]!.toUpperCase() ?? 'CUSTOM') : 'FORM';
  }

  authenticate(exchange: Exchange): MaybePromise<void> {
    return andThen<unknown, void>(this.options.authenticate(exchange.request), (user) => {
      if (user != null) exchange.authenticated(checked(user));
    });
  }

  /** Throws if a redirect from `path` to its folder would send visitors to and from the login page for ever. */
  checkFolderRedirect(path: string): void {
    if (!this.constraints.isLoginPage(path) || this.constraints.requirementsFor(`${path}/`, 'GET').length === 0) return;
    throw runtimeError('TSP_BAD_SETTING', 'security.loginPage', `names a folder, so it needs a slash: '${path}/'`);
  }

  /** Whether the request, as the filters pass it on, may go on to its servlet. If not, it has been answered. */
  admitsToServlet(exchange: Exchange, request: HttpServletRequest, response: HttpServletResponse): boolean {
    const { frame } = exchange;
    const isUnchanged = frame.parent === null && request === exchange.request;
    return frame.type !== 'REQUEST' || isUnchanged || this.admitsTo(pathWithinContext(request), request, response);
  }

  /** Whether the request may have what is at `path`. If not, it has been answered. */
  admitsTo(path: string, request: HttpServletRequest, response: HttpServletResponse): boolean {
    const exchange = exchangeOf(request);
    const method = request.getMethod();
    const requirements = this.constraints.requirementsFor(path, method);
    // The Back button would bring up a stored form, with the token of a session that has ended.
    if (this.constraints.isLoginPage(path) && !response.containsHeader('Cache-Control'))
      response.setHeader('Cache-Control', GUARDED_CACHING);
    if (requirements.length === 0) return true;
    // Browsers send a preflight without credentials.
    const servlet = exchange.frame.servlet.definition.servlet as PreflightServlet;
    if (method === 'OPTIONS' && servlet[ANSWERS_PREFLIGHT]?.(request)) return true;
    return admit(requirements, exchange.request, response);
  }
}

/** The value stays out of the message, since it may hold a token or a password. */
function checked(user: unknown): Principal {
  const refuse = (problem: string) => runtimeError('TSP_BAD_PRINCIPAL', problem);
  if (!isObject(user)) throw refuse(Array.isArray(user) ? 'a list' : `a ${typeof user}`);
  const { name, roles = [] } = user;
  if (typeof name !== 'string' || name === '') throw refuse('an object whose name is empty or not text');
  if (!Array.isArray(roles) || roles.some((role) => typeof role !== 'string')) {
    throw refuse('an object whose roles are not a list of names');
  }
  return toPrincipal(user as unknown as User);
}
