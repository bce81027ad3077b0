import { call, ts, type Code } from '../../generate/code.ts';
import type { Generator } from '../../generate/generator.ts';
import type { Element } from '../../parse/tree.ts';
import { ANY, REQUIRED, type TagDefinition } from '../definition.ts';
import { gatherParameters, parameterTag } from '../parameters.ts';
import { resourcePath } from '../resource-path.ts';

function targetOf(element: Element, g: Generator): Code {
  const parameters = gatherParameters(element, g);
  const page = resourcePath(element, 'page', g);
  return parameters === undefined ? page : call('$tsp.dispatchPath', page, parameters);
}

export const include: TagDefinition = {
  attributes: { page: REQUIRED, flush: ANY },
  body: 'captured',
  waits: 'maybe',
  writes: () => 'url',
  generate(element, g) {
    const including = call(
      '$page.run.include',
      targetOf(element, g),
      g.place(element),
      g.value(element, 'flush', 'toBoolean'),
    );
    g.line(ts`${g.wait(element, including)};`);
  },
};

export const forward: TagDefinition = {
  attributes: { page: REQUIRED },
  body: 'captured',
  waits: 'maybe',
  generate(element, g) {
    g.line(ts`${g.wait(element, call('$page.forward', targetOf(element, g)))};`);
    g.endPage(element);
  },
};

export const param = parameterTag(() => [include, forward], 'jsp:include or jsp:forward');
