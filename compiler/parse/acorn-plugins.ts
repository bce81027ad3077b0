import { tokTypes, type Parser } from 'acorn';

/** The parts of acorn that its plug-ins override, and its types leave out. */
interface Internals {
  getTokenFromCode(code: number): void;
  finishOp(type: unknown, size: number): void;
  declareName(...details: unknown[]): void;
  currentScope(): Record<string, unknown>;
}

type Base = new () => Internals;

/** Reads the `@` of a decorator, where only tokens are wanted. */
export function decoratorTokens(parser: typeof Parser): typeof Parser {
  return class extends (parser as unknown as Base) {
    override getTokenFromCode(code: number): void {
      if (code === 0x40) this.finishOp(tokTypes.prefix, 1);
      else super.getTokenFromCode(code);
    }
  } as unknown as typeof Parser;
}

/** acorn searches a scope's lists of names at each declaration, so a page with many would take quadratic time. */
export function indexedScopes(parser: typeof Parser): typeof Parser {
  return class extends (parser as unknown as Base) {
    override declareName(...details: unknown[]): void {
      super.declareName(...details);
      for (const names of Object.values(this.currentScope())) {
        if (Array.isArray(names) && names.length > 100 && !Object.hasOwn(names, 'indexOf')) index(names);
      }
    }
  } as unknown as typeof Parser;
}

/** For a list that only grows. */
function index(names: unknown[]): void {
  const positions = new Map<unknown, number>();
  let seen = 0;
  names.indexOf = (name) => {
    for (; seen < names.length; seen++) if (!positions.has(names[seen])) positions.set(names[seen], seen);
    return positions.get(name) ?? -1;
  };
}
