import type { Analysis } from '../analyze/analysis.ts';
import type { Span } from '../source-file.ts';
import { alone, call, grouped, quote, ts, type Code } from './code.ts';

const SCOPES = new Map([
  ['page', '$page.PAGE_SCOPE'],
  ['request', '$page.REQUEST_SCOPE'],
  ['session', '$page.SESSION_SCOPE'],
  ['application', '$page.APPLICATION_SCOPE'],
]);

export const scopeConstant = (scope: string): string => SCOPES.get(scope)!;

/** The variable that holds a page attribute. */
export const variableOf = (name: string): string => `${name}$`;

/** Code that reads and writes scoped attributes. Page attributes that a tag names are plain variables. */
export class ScopeCode {
  readonly #analysis: Analysis;

  constructor(analysis: Analysis) {
    this.#analysis = analysis;
  }

  /** Looks through all four scopes. */
  find(name: string): Code {
    const { variables, errorOnNotFound } = this.#analysis;
    const isVariable = variables.names.has(name);
    const method = errorOnNotFound
      ? 'requireAttribute'
      : variables.observed && !isVariable
        ? 'findAttribute'
        : 'findShared';
    const lookUp = call(`$page.${method}`, quote(name));
    return isVariable ? grouped(ts`${variableOf(name)} ?? ${lookUp}`) : lookUp;
  }

  get(name: string, scope: string): Code {
    return this.#isVariable(name, scope)
      ? variableOf(name)
      : call('$page.getAttribute', quote(name), scopeConstant(scope));
  }

  /** A statement. `_span` is where the author wrote the name. */
  set(name: string, scope: string, value: Code, _span?: Span): Code {
    if (this.#isVariable(name, scope)) return ts`${variableOf(name)} = ${alone(value)};`;
    return ts`${call('$page.setAttribute', quote(name), value, scopeConstant(scope))};`;
  }

  /** Statements. Without a scope, from all of them. */
  remove(name: string, scope?: string): Code {
    const clear = this.#isVariable(name, scope ?? 'page') ? `${variableOf(name)} = null;` : undefined;
    if (clear && scope) return clear;
    return ts`${clear ? `${clear} ` : ''}${call('$page.removeAttribute', quote(name), scope && scopeConstant(scope))};`;
  }

  #isVariable(name: string, scope: string): boolean {
    return scope === 'page' && this.#analysis.variables.names.has(name);
  }
}
