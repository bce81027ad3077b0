import type { ServletContext } from '../servlet/servlet-context.ts';
import type { HttpServletRequest } from '../servlet/servlet-request.ts';
import type { HttpSession } from '../servlet/http-session.ts';

/** A page's `session`. Reading or removing an attribute does not create one; anything else does. */
export class LazySession implements HttpSession {
  readonly #request: HttpServletRequest;

  constructor(request: HttpServletRequest) {
    this.#request = request;
  }

  getAttribute<T = unknown>(name: string): T | null {
    return this.#request.getSession(false)?.getAttribute<T>(name) ?? null;
  }

  getAttributeNames(): string[] {
    return this.#request.getSession(false)?.getAttributeNames() ?? [];
  }

  setAttribute(name: string, value: unknown): void {
    if (value == null) this.removeAttribute(name);
    else this.#request.getSession().setAttribute(name, value);
  }

  removeAttribute(name: string): void {
    this.#request.getSession(false)?.removeAttribute(name);
  }

  invalidate(): void {
    this.#request.getSession(false)?.invalidate();
  }

  getServletContext(): ServletContext {
    return this.#request.getServletContext();
  }

  getId(): string {
    return this.#request.getSession().getId();
  }

  getCreationTime(): number {
    return this.#request.getSession().getCreationTime();
  }

  getLastAccessedTime(): number {
    return this.#request.getSession().getLastAccessedTime();
  }

  getMaxInactiveInterval(): number {
    return this.#request.getSession().getMaxInactiveInterval();
  }

  setMaxInactiveInterval(seconds: number): void {
    this.#request.getSession().setMaxInactiveInterval(seconds);
  }

  isNew(): boolean {
    return this.#request.getSession().isNew();
  }
}
