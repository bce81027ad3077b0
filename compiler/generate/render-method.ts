import { variableOf } from './scope-code.ts';
import { quote, ts, type Code } from './code.ts';
import type { Generator } from './generator.ts';
import { declareScriptletVariables } from './scriptlet-variables.ts';

interface Signature {
  /** Such as `static `. */
  readonly modifier: string;
  readonly name: string;
  readonly parameters: [name: string, type: string][];
}

/** A method that renders the tree: plain, async, or a generator if it may or may not wait at run time. */
export function generateMethod({ modifier, name, parameters }: Signature, g: Generator, fill: () => void): void {
  const { body } = g.analysis.tree;
  const keyword = g.keywordFor(body);
  const declared = parameters.map(([parameter, type]) => `${parameter}: ${type}`).join(', ');
  const statements = () => g.routine(body, fill);
  if (keyword === undefined) return g.block(`${modifier}${name}(${declared}): void {`, statements);
  if (keyword === 'await') return g.block(`${modifier}async ${name}(${declared}): Promise<void> {`, statements);

  const steps = `this.${name}Steps(${parameters.map(([parameter]) => parameter).join(', ')})`;
  g.block(`${modifier}${name}(${declared}): void | Promise<void> {`, () => g.line(`return $tsp.runSteps(${steps});`));
  g.line('');
  g.block(`${modifier}*${name}Steps(${declared}): $tsp.Steps<void> {`, statements);
}

/** What a page's or tag's statements start with. `initial` gives the page attributes that have a value from the start. */
export function generateVariables(g: Generator, initial: (name: string) => Code | undefined = () => undefined): void {
  const { variables, tree } = g.analysis;
  if (tree.body.length > 0) g.line('const $out = $page.run.writer;');
  for (const name of variables.names) {
    const value = initial(name);
    g.line(value ? ts`let ${variableOf(name)}: unknown = ${value};` : `let ${variableOf(name)}: unknown;`);
  }
  if (variables.observed && variables.names.size > 0) {
    const bind = (name: string) =>
      `[${quote(name)}, () => ${variableOf(name)}, (value) => (${variableOf(name)} = value)],`;
    g.block('$page.bind([', () => variables.names.forEach((name) => g.line(bind(name))), ']);');
  }
  declareScriptletVariables(g);
}
