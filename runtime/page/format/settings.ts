import { FORMAT_PREFIX } from '../../servlet/attribute-names.ts';
import type { ServletContext } from '../../servlet/servlet-context.ts';
import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import type { Frame } from '../frame.ts';
import { APPLICATION_SCOPE, PAGE_SCOPE, REQUEST_SCOPE, SESSION_SCOPE, type Scope } from '../scopes.ts';

/** One of JSTL's settings: an attribute with its scope's name at the end, or else an init parameter. */
class Setting {
  readonly #name: string;
  readonly #oldName: string;
  readonly #attributes: Record<Scope, string>;

  constructor(suffix: string) {
    const name = FORMAT_PREFIX + suffix;
    this.#name = name;
    this.#oldName = name.replace('jakarta', 'javax');
    this.#attributes = {
      [PAGE_SCOPE]: `${name}.page`,
      [REQUEST_SCOPE]: `${name}.request`,
      [SESSION_SCOPE]: `${name}.session`,
      [APPLICATION_SCOPE]: `${name}.application`,
    };
  }

  find(frame: Frame): unknown {
    const names = this.#attributes;
    const { request, usesSession } = frame.run;
    return (
      frame.getAttribute(names[PAGE_SCOPE]) ??
      request.getAttribute(names[REQUEST_SCOPE]) ??
      this.findLasting(request, usesSession)
    );
  }

  /** The setting that the next request will have too. */
  findLasting(request: HttpServletRequest, usesSession: boolean): unknown {
    const names = this.#attributes;
    const context = request.getServletContext();
    return (
      (usesSession ? request.getSession(false)?.getAttribute(names[SESSION_SCOPE]) : null) ??
      context.getAttribute(names[APPLICATION_SCOPE]) ??
      this.initial(context)
    );
  }

  initial(context: ServletContext): string | null {
    return context.getInitParameter(this.#name) ?? context.getInitParameter(this.#oldName);
  }

  set(frame: Frame, value: unknown, scope: Scope): void {
    frame.setAttribute(this.#attributes[scope], value, scope);
  }
}

export const SETTINGS = {
  locale: new Setting('locale'),
  fallbackLocale: new Setting('fallbackLocale'),
  timeZone: new Setting('timeZone'),
  bundle: new Setting('localizationContext'),
};

export const ENCLOSING_BUNDLE = `${FORMAT_PREFIX}enclosingBundle`;
export const ENCLOSING_ZONE = `${FORMAT_PREFIX}enclosingTimeZone`;

/** What an enclosing tag has set, in this file or around the call of this tag file. */
export function enclosing<Value = unknown>(frame: Frame, name: string): Value | null {
  for (let each: Frame | null = frame; each !== null; each = each.caller) {
    const value = each.getAttribute(name);
    if (value !== null) return value as Value;
  }
  return null;
}

/** Sets an attribute for the length of a tag's body, and returns the function that puts the old value back. */
export function setForBody(frame: Frame, name: string, value: unknown, scope: Scope = PAGE_SCOPE): () => void {
  const before = frame.getAttribute(name, scope);
  frame.setAttribute(name, value, scope);
  return () => frame.setAttribute(name, before, scope);
}
