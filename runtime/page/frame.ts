// The `pageContext` of a page or tag file. A page has one frame, and each call of a tag file adds another, with a page
// scope of its own. All of them share the page's `PageRun`.
//
// What must hold:
// - A name is looked up in the page, request, session and application scopes, in that order. A missing one is `null`.
// - Reading an attribute never creates a session.
// - Making a frame is cheap, since every tag call makes one: the page scope is created on first use.
import { ERROR_PREFIX } from '../servlet/attribute-names.ts';
import type { ServletContext } from '../servlet/servlet-context.ts';
import type { ServletConfig } from '../servlet/servlet.ts';
import { runtimeError } from '../support/errors/index.ts';
import type { HttpServletRequest } from '../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../servlet/servlet-response.ts';
import type { HttpSession } from '../servlet/http-session.ts';
import { ScriptletWriter } from './jsp-writer.ts';
import { LazySession } from './lazy-session.ts';
import type { PageRun } from './page-run.ts';
import type { ErrorData, JspWriter, PageContext } from './page-types.ts';
import { APPLICATION_SCOPE, PAGE_SCOPE, PageScope, REQUEST_SCOPE, SESSION_SCOPE } from './scopes.ts';
import type { AttributeHolder, Binding, Scope } from './scopes.ts';

const SCOPES: Scope[] = [PAGE_SCOPE, REQUEST_SCOPE, SESSION_SCOPE, APPLICATION_SCOPE];

const NO_SESSION: AttributeHolder = {
  getAttribute: () => null,
  getAttributeNames: () => [],
  removeAttribute() {},
  setAttribute() {
    throw runtimeError('TSP_NO_SESSION_SCOPE');
  },
};

/** One run of a page, or one call of a tag file. The members that are not in `PageContext` are for generated code. */
export class Frame implements PageContext {
  readonly run: PageRun;
  /** The page or tag file. */
  readonly path: string;
  readonly caller: Frame | null;
  /** Belongs to format/formatting.ts. */
  formatting: unknown = null;
  readonly #depth: number;
  /** Most pages keep their attributes in variables of the generated code, and never need this. */
  #pageScope: PageScope | null = null;

  constructor(run: PageRun, path: string, caller: Frame | null) {
    this.run = run;
    this.path = path;
    this.caller = caller;
    this.#depth = caller === null ? 0 : caller.#depth + 1;
  }

  get hasFormatSettings(): boolean {
    return this.#pageScope?.hasFormatSettings === true;
  }

  get PAGE_SCOPE(): 1 {
    return PAGE_SCOPE;
  }

  get REQUEST_SCOPE(): 2 {
    return REQUEST_SCOPE;
  }

  get SESSION_SCOPE(): 3 {
    return SESSION_SCOPE;
  }

  get APPLICATION_SCOPE(): 4 {
    return APPLICATION_SCOPE;
  }

  /** The frame for a call of the tag file at `path`. */
  enter(path: string): Frame {
    if (this.#depth >= this.run.maxDepth) throw runtimeError('TSP_TAGS_TOO_DEEP', this.run.maxDepth, chainOf(this));
    return new Frame(this.run, path, this);
  }

  /** Makes variables of the generated code visible as page attributes. */
  bind(bindings: Binding[]): void {
    (this.#pageScope ??= new PageScope()).bind(bindings);
  }

  scope(scope: Scope): AttributeHolder {
    if (scope === PAGE_SCOPE) return (this.#pageScope ??= new PageScope());
    if (scope === REQUEST_SCOPE) return this.run.request;
    if (scope === SESSION_SCOPE) return this.getSession() ?? NO_SESSION;
    if (scope === APPLICATION_SCOPE) return this.getServletContext();
    throw runtimeError('TSP_BAD_SCOPE', String(scope));
  }

  /** Looks in the request, session and application scopes. */
  findShared(name: string): unknown {
    const { request, usesSession, servletContext } = this.run;
    return (
      request.getAttribute(name) ??
      (usesSession ? request.getSession(false)?.getAttribute(name) : null) ??
      servletContext.getAttribute(name)
    );
  }

  findAttribute(name: string): unknown {
    return this.#pageScope?.getAttribute(name) ?? this.findShared(name);
  }

  requireAttribute(name: string): unknown {
    const value = this.findAttribute(name);
    if (value === null) throw runtimeError('TSP_NAME_NOT_FOUND', name);
    return value;
  }

  /** EL's `name = value`: in the scope that has the name, or else the page's. */
  assign<Value>(name: string, value: Value): Value {
    this.setAttribute(name, value, this.getAttributesScope(name) || PAGE_SCOPE);
    return value;
  }

  getAttribute(name: string, scope: Scope = PAGE_SCOPE): unknown {
    return scope === PAGE_SCOPE ? (this.#pageScope?.getAttribute(name) ?? null) : this.scope(scope).getAttribute(name);
  }

  setAttribute(name: string, value: unknown, scope: Scope = PAGE_SCOPE): void {
    if (value == null) this.removeAttribute(name, scope);
    else this.scope(scope).setAttribute(name, value);
  }

  removeAttribute(name: string, scope?: Scope): void {
    for (const each of scope === undefined ? SCOPES : [scope]) this.scope(each).removeAttribute(name);
  }

  getAttributesScope(name: string): Scope | 0 {
    return SCOPES.find((scope) => this.getAttribute(name, scope) !== null) ?? 0;
  }

  getAttributeNamesInScope(scope: Scope): string[] {
    return this.scope(scope).getAttributeNames();
  }

  getRequest(): HttpServletRequest {
    return this.run.request;
  }

  getResponse(): HttpServletResponse {
    return this.run.response;
  }

  getSession(): HttpSession | null {
    const { request, usesSession } = this.run;
    return usesSession ? new LazySession(request) : null;
  }

  getServletContext(): ServletContext {
    return this.run.servletContext;
  }

  getServletConfig(): ServletConfig {
    return this.run.page.getServletConfig();
  }

  getOut(): JspWriter {
    return new ScriptletWriter(this.run);
  }

  getPage(): object {
    return this.run.page;
  }

  getException(): Error | null {
    const thrown = this.getErrorData().throwable;
    return thrown === null || thrown instanceof Error
      ? thrown
      : new Error(String(thrown as unknown), { cause: thrown });
  }

  getErrorData(): ErrorData {
    const read = (name: string) => this.run.request.getAttribute(ERROR_PREFIX + name);
    return {
      statusCode: Number(read('status_code')),
      requestURI: read('request_uri') as string | null,
      servletName: read('servlet_name') as string | null,
      throwable: read('exception'),
    };
  }

  include(path: string, flush = false): void | Promise<void> {
    return this.run.include(path, this.run.writer.place, flush);
  }

  forward(path: string): void | Promise<void> {
    return this.run.forward(path);
  }
}

/** The calls that led to a frame, with repeats counted. */
function chainOf(last: Frame): string {
  const links: { path: string; count: number }[] = [];
  for (let frame: Frame | null = last; frame !== null; frame = frame.caller) {
    if (links[0]?.path === frame.path) links[0].count++;
    else links.unshift({ path: frame.path, count: 1 });
  }
  return links.map(({ path, count }) => (count > 1 ? `${path} (${count} times)` : path)).join(' → ');
}
