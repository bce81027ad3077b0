// A tag file runs its body and its fragment attributes.
import { contextKey } from '../../analyze/context/context.ts';
import { compileError } from '../../compile-error.ts';
import { call, quote, ts } from '../../generate/code.ts';
import { exportsOf } from '../../generate/tag-class.ts';
import { BODY, literalOf, type Element } from '../../parse/tree.ts';
import { suggest } from '../../suggest.ts';
import { refuseTogether } from '../check-attributes.ts';
import { SCOPE, VARIABLE, type TagDefinition } from '../definition.ts';

const nameOf = (element: Element) => literalOf(element, 'fragment') ?? BODY;
const targetOf = ({ attributes }: Element) => ['var', 'varReader'].find((name) => attributes.has(name));

export const doBody: TagDefinition = {
  attributes: { var: VARIABLE, varReader: VARIABLE, scope: SCOPE },
  body: 'none',
  waits: 'for fragments',

  validate(element, within) {
    if (within === undefined) throw compileError('TSP_MISPLACED', element.span, element.name, 'in a tag file');
    refuseTogether(element, 'var', 'varReader');
    const name = nameOf(element);
    if (name === BODY || within.attributes.get(name)?.fragment) return;
    const known = [...within.attributes.values()].flatMap((attribute) => (attribute.fragment ? [attribute.name] : []));
    const expected = `an attribute declared with fragment="true"${known.length > 0 ? `. ${suggest(name, known).slice(0, -1)}` : ''}`;
    throw compileError('TSP_BAD_ATTRIBUTE', element.attributes.get('fragment')!.value.span, 'fragment', name, expected);
  },

  follow(element, context, follower) {
    const { invocations, base } = follower.contexts;
    invocations.set(element, { name: nameOf(element), context: targetOf(element) ? base : context });
    return targetOf(element) ? context : follower.value(element, context);
  },

  generate(element, g) {
    const { contexts, tag } = g.analysis;
    const { name, context } = contexts.invocations.get(element)!;
    const compiledFor = contextKey(contexts.fragments.get(name)!);
    const run = () => {
      if (tag!.variables.length > 0)
        g.line(ts`$tsp.exportVariables($page, ${exportsOf(tag!, ['NESTED', 'AT_BEGIN'])});`);
      const fragment = name === BODY ? '$body' : g.attributes.get(name, 'page');
      g.line(ts`${g.wait(element, call('$tsp.Fragment.invoke', fragment, quote(compiledFor)))};`);
    };
    const target = targetOf(element);
    if (target) g.store(element, g.collect(run), target);
    else if (compiledFor === contextKey(context)) run();
    else g.write(element, g.collect(run));
  },
};

export const invoke: TagDefinition = {
  ...doBody,
  attributes: { fragment: { required: true, literal: true }, ...doBody.attributes },
};
