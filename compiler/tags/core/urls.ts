import { compileError } from '../../compile-error.ts';
import { linkOf } from '../../generate/attribute-code.ts';
import { call, object, ts, type Code } from '../../generate/code.ts';
import type { Generator } from '../../generate/generator.ts';
import { literalOf, type Element } from '../../parse/tree.ts';
import { splitUrl } from '../authors-text.ts';
import { refuseTogether } from '../check-attributes.ts';
import { ANY, REQUIRED, SCOPE, unlessStored, VARIABLE, type TagDefinition } from '../definition.ts';
import { gatherParameters, parameterTag } from '../parameters.ts';
import { resourcePath } from '../resource-path.ts';

function urlOf(element: Element, attribute: string, g: Generator): Code {
  const parameters = gatherParameters(element, g);
  return call('$tsp.buildUrl', '$page', linkOf(element, attribute, g), parameters, g.value(element, 'context'));
}

export const url: TagDefinition = {
  attributes: { value: REQUIRED, context: ANY, var: VARIABLE, scope: SCOPE },
  body: 'captured',
  replace: splitUrl,

  follow(element, context, follower) {
    const { value } = element.attributes.get('value')!;
    follower.contexts.code.noteLink(value);
    follower.captured(element.body);
    if (!unlessStored(element)) return context;
    const end = follower.value(element, context, true);
    // In href="<c:url value='/find?q='/>${term}" the term is part of the query.
    const parts = value.type === 'composite' ? value.parts : [value];
    return parts.some((part) => part.type === 'literal' && part.text.includes('?')) ? follower.inQuery(end) : end;
  },

  generate: (element, g) => g.storeOrWrite(element, urlOf(element, 'value', g)),
};

export const redirect: TagDefinition = {
  attributes: { url: REQUIRED, context: ANY },
  body: 'captured',

  generate(element, g) {
    g.line(ts`$page.getResponse().sendRedirect(${urlOf(element, 'url', g)});`);
    g.endPage(element);
  },
};

export const importTag: TagDefinition = {
  attributes: { url: REQUIRED, context: ANY, charEncoding: ANY, var: VARIABLE, scope: SCOPE, varReader: VARIABLE },
  body: 'captured',
  waits: 'maybe',

  validate({ attributes }) {
    const { value } = attributes.get('url')!;
    if (value.type === 'literal' && /^([a-z][a-z\d+.-]*:|\/\/)/i.test(value.text)) {
      throw compileError(
        'TSP_UNSUPPORTED',
        value.span,
        'Importing from another server',
        'Fetch it in a controller or a scriptlet.',
      );
    }
    refuseTogether({ attributes }, 'var', 'varReader');
  },

  follow(element, context, follower) {
    if (element.attributes.has('varReader')) return follower.body(element.body, context);
    follower.captured(element.body);
    return unlessStored(element) ? follower.value(element, context, true) : context;
  },

  generate(element, g) {
    const reader = literalOf(element, 'varReader');
    const parameters = reader === undefined ? gatherParameters(element, g) : undefined;
    const target = call('$tsp.importPath', resourcePath(element, 'url', g), parameters);
    const options = object({ context: g.value(element, 'context'), charEncoding: g.value(element, 'charEncoding') });
    const run = (place: Code) =>
      g.line(ts`${g.wait(element, call('$tsp.importResource', '$page', target, place, options))};`);
    if (reader === undefined && unlessStored(element)) return run(g.place(element));
    const text = g.collect(() => run(g.analysis.escapes ? `$tsp.startOf('${g.analysis.kind}')` : '$tsp.UNESCAPED'));
    if (reader === undefined) return g.store(element, text);
    g.store(element, text, 'varReader');
    g.block('{', () => g.body(element.body));
    g.line(g.attributes.remove(reader, 'page'));
  },
};

export const param = parameterTag(
  () => [url, redirect, importTag],
  'c:url, c:redirect or a c:import without varReader',
);
