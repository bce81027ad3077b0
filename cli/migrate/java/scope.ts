import { Untranslated } from './syntax.ts';
import type { Value } from './values.ts';

interface Variable {
  readonly code: string;
  /** An error stands for a type that has no translation. A method's is its result and its parameters, with spaces between. */
  readonly type: string | Untranslated;
  readonly isFixed?: boolean;
}

const IMPLICIT = {
  request: 'HttpServletRequest',
  response: 'HttpServletResponse',
  session: 'HttpSession',
  application: 'ServletContext',
  config: 'ServletConfig',
  pageContext: 'PageContext',
  jspContext: 'PageContext',
  out: 'JspWriter',
  exception: 'Throwable',
};

/** Names that Java leaves free, and TypeScript or the translation does not. */
const TAKEN =
  /^(java|arguments|await|debugger|delete|eval|export|function|in|let|typeof|undefined|var|with|yield|console)$/;

/** The variables that a page's Java can see at one point. */
export class Scope {
  readonly imports = new Map<string, string>();
  /** EL sees TypeScript's variables but not Java's, so a variable with one of these names gets another. */
  namesInEl: ReadonlySet<string> = new Set();
  readonly #blocks = [
    new Map<string, Variable>(
      Object.entries(IMPLICIT).map(([name, type]) => [name, { code: name.replace('jspC', 'pageC'), type }]),
    ),
  ];

  within(work: () => void): void {
    this.#blocks.push(new Map());
    work();
    this.#blocks.pop();
  }

  /** Gives its name in TypeScript. A method's name ends in `()`. */
  declare(name: string, type: Variable['type']): string {
    const bare = name.replace('()', '');
    const code = TAKEN.test(bare) || this.namesInEl.has(bare) ? `${bare}_` : bare;
    this.#blocks.at(-1)!.set(name, { code, type });
    return code;
  }

  /** A variable that the page compiler declares: a tag's attribute or a bean. */
  provide(name: string, type: Variable['type']): void {
    this.#blocks.at(-1)!.set(name, { code: name, type, isFixed: true });
  }

  /** Lets a variable of its own stand for one that was provided, and gives its name. */
  copy(name: string): string {
    const block = this.#blocks.at(-1)!;
    block.set(name, { code: `${name}_`, type: block.get(name)!.type });
    return `${name}_`;
  }

  has(name: string): boolean {
    return this.#blocks.some((block) => block.has(name));
  }

  read(name: string, isAssigned = false): Value {
    const variable = this.#blocks.findLast((block) => block.has(name))?.get(name);
    if (variable === undefined) throw new Untranslated(`Java that uses ${this.imports.get(name) ?? name}`);
    if (variable.type instanceof Untranslated) throw variable.type;
    if (isAssigned && variable.isFixed) throw new Untranslated("Java that assigns to a tag's attribute or a bean");
    return { code: variable.code, type: variable.type };
  }
}
