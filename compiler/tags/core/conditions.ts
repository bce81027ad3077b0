import type { Context } from '../../analyze/context/context.ts';
import { join } from '../../analyze/context/join.ts';
import { compileError } from '../../compile-error.ts';
import { alone, ts } from '../../generate/code.ts';
import { isBlank, type Element, type Node } from '../../parse/tree.ts';
import { REQUIRED, SCOPE, VARIABLE, type TagDefinition } from '../definition.ts';

export const ifTag: TagDefinition = {
  attributes: { test: REQUIRED, var: VARIABLE, scope: SCOPE },
  body: 'optional',

  generate(element, g) {
    let test = g.value(element, 'test', 'toBoolean')!;
    if (element.attributes.has('var')) g.store(element, (test = g.hold('test', test)));
    g.block(ts`if (${alone(test)}) {`, () => g.body(element.body));
  },
};

const isArm = (node: Node): node is Element => node.type === 'element' && (node.tag === when || node.tag === otherwise);

/** The white space between the arms is written whichever is chosen, so they cannot be one if-else chain. */
export const choose: TagDefinition = {
  attributes: {},
  body: 'inline',

  validate({ body, name, span }) {
    const stray = body.find((node) => !isArm(node) && !isBlank(node));
    if (stray)
      throw compileError('TSP_BODY_NOT_ALLOWED', stray.span, name, 'c:when, c:otherwise and <%-- comments --%>');
    const arms = body.filter(isArm);
    const late = arms.find((_, index) => arms[index - 1]?.tag === otherwise);
    if (late) throw compileError('TSP_MISPLACED', late.span, late.name, 'before c:otherwise');
    if (arms[0]?.tag !== when)
      throw compileError('TSP_BODY_NOT_ALLOWED', arms[0]?.span ?? span, name, 'at least one c:when');
  },

  follow({ body, span }, start, follower) {
    let waiting: Context | undefined = start;
    let chosen: Context | undefined;
    for (const node of body) {
      if (node.type === 'text') {
        const both: Context | null | undefined = waiting && chosen && join(waiting, chosen);
        chosen &&= follower.text(node, chosen);
        waiting &&= follower.text(node, waiting);
        if (both) follower.text(node, both);
      } else if (isArm(node)) {
        const entry: Context = waiting!;
        const end = follower.maybe(node, entry);
        if (end) chosen = chosen ? follower.join(span, [chosen, end]) : end;
        if (node.tag === otherwise) waiting = undefined;
      }
    }
    const ends = [chosen, waiting].filter((end) => end !== undefined);
    return ends.length > 0 ? follower.join(span, ends) : start;
  },

  generate(element, g) {
    g.line(`let ${g.nameFor(element, 'chosen')} = false;`);
    g.body(element.body);
  },
};

export const when: TagDefinition = {
  attributes: { test: REQUIRED },
  body: 'optional',

  validate({ parent, name, span }) {
    if (parent?.tag !== choose) throw compileError('TSP_MISPLACED', span, name, 'directly inside c:choose');
  },

  generate(element, g) {
    const chosen = g.nameFor(element.parent!, 'chosen');
    const test = g.value(element, 'test', 'toBoolean');
    g.block(test ? ts`if (!${chosen} && ${test}) {` : `if (!${chosen}) {`, () => {
      if (test) g.line(`${chosen} = true;`);
      g.body(element.body);
    });
  },
};

export const otherwise: TagDefinition = { ...when, attributes: {} };
