import { compileError, type CompileError } from '../compile-error.ts';
import { walk, walkExpressions, type Directive, type Output } from '../parse/tree.ts';
import type { Analysis } from './analysis.ts';
import { isInTemplateLiteral } from './context/output.ts';
import { EL_IMPLICIT_OBJECTS } from './implicit-objects.ts';
import { variablesOf } from './variables.ts';

type Facts = Omit<Analysis, 'warnings'>;

const IGNORED = new Map([
  ['import', 'Scriptlets are TypeScript: import in <%! … %>.'],
  ['extends', 'A page always extends the page base class; share code by importing it.'],
  ['isThreadSafe', 'Requests interleave only where a page awaits.'],
]);

const JAVASCRIPT_GLOBALS = new Set(['JSON', 'Object', 'Array', 'Date', 'Number', 'Intl']);

export function findWarnings(facts: Facts): CompileError[] {
  return [
    ...facts.tree.directives.flatMap(ignoredIn),
    ...facts.tree.directives.flatMap(misspeltFlagsIn),
    ...facts.tree.libraries.forgotten(),
    ...browserExpressions(facts),
    ...globalCalls(facts),
  ];
}

function ignoredIn({ attributes }: Directive): CompileError[] {
  return [...attributes.values()]
    .filter(({ name, value }) => IGNORED.has(name) && value.text !== 'true')
    .map(({ name, value, span }) => compileError('TSP_IGNORED', span, `${name}="${value.text}"`, IGNORED.get(name)!));
}

function misspeltFlagsIn({ attributes }: Directive): CompileError[] {
  const why = 'Anything but true or yes counts as false.';
  return [...attributes.values()]
    .filter(
      ({ name, value }) => /^(required|fragment|rtexprvalue)$/.test(name) && !/^(true|false|yes|no)$/i.test(value.text),
    )
    .map(({ name, value }) => compileError('TSP_IGNORED', value.span, `The value of ${name}`, why));
}

/** A `${name}` in a script's template literal was probably meant for the browser, unless the page knows the name. */
function browserExpressions({ tree, tag, scripts, contexts }: Facts): CompileError[] {
  const known = new Set([
    ...EL_IMPLICIT_OBJECTS,
    ...(tag?.attributes.keys() ?? []),
    ...scripts.model.map((m) => m.name),
  ]);
  const suspects: Output[] = [];
  walk(tree.body, (node) => {
    const context = contexts.placements.get(node)?.context;
    if (node.type === 'output' && context && isInTemplateLiteral(context)) return void suspects.push(node);
    if (node.type === 'element') for (const name of variablesOf(node)) known.add(name);
    // Without a model, a name that the page uses elsewhere is taken to be an attribute.
    walkExpressions(node, (expression) => {
      if (expression.type === 'name' && tree.model === undefined) known.add(expression.name);
    });
  });
  const warnings: CompileError[] = [];
  for (const node of suspects) {
    walkExpressions(node, (expression, _parent, parameters) => {
      if (expression.type !== 'name') return;
      const { name, span } = expression;
      if (known.has(name) || parameters.includes(name) || scripts.declares(name, node)) return;
      warnings.push(compileError('TSP_BROWSER_EXPRESSION', span, name));
    });
  }
  return warnings;
}

/** EL is null-safe, so `${JSON.stringify(a)}` would print nothing and say nothing. */
function globalCalls({ tree, scripts }: Facts): CompileError[] {
  const warnings: CompileError[] = [];
  walk(tree.body, (node) =>
    walkExpressions(node, (expression) => {
      if (expression.type !== 'call' || expression.callee.type !== 'member') return;
      const { object } = expression.callee;
      if (object.type !== 'name' || !JAVASCRIPT_GLOBALS.has(object.name)) return;
      if (scripts.declares(object.name, node) || scripts.model.some(({ name }) => name === object.name)) return;
      warnings.push(compileError('TSP_NOT_IN_EL', object.span, object.name));
    }),
  );
  return warnings;
}
