import { compileError } from '../../compile-error.ts';
import { call, object, ts } from '../../generate/code.ts';
import { literalOf } from '../../parse/tree.ts';
import { REQUIRED, SCOPE, unlessStored, VARIABLE, type TagDefinition } from '../definition.ts';
import { argumentTag, declareArguments, hasBody, optional, optionsOf, storeOrWriteMessage } from '../fmt/shared.ts';

export const ESCAPES = optional('htmlEscape javaScriptEscape');

function messageTag(lookUp: string): TagDefinition {
  return {
    attributes: {
      ...optional('code text message arguments argumentSeparator'),
      ...ESCAPES,
      var: VARIABLE,
      scope: SCOPE,
    },
    body: 'captured',
    writes: unlessStored,

    validate({ attributes, name, span }) {
      if (['code', 'text', 'message'].some((source) => attributes.has(source))) return;
      throw compileError('TSP_MISSING_ATTRIBUTE', span, name, 'code');
    },

    generate(element, g) {
      const args = hasBody(element) ? declareArguments(element, g) : undefined;
      if (args) g.silently(element.body);
      const options = [...element.attributes.values()]
        .filter(({ name }) => name !== 'var' && name !== 'scope')
        .map(({ name, span }) => {
          const isAuthors = name === 'text' && literalOf(element, name) !== undefined;
          return {
            key: name,
            span,
            value: isAuthors ? call('$tsp.authored', g.value(element, name)) : g.value(element, name),
          };
        });
      storeOrWriteMessage(element, g, call(`$tsp.spring.${lookUp}`, '$page', object(options), args));
    },
  };
}

export const message = messageTag('message');
export const theme = messageTag('theme');
export const argument = argumentTag([message, theme], 'spring:message or spring:theme');

export const htmlEscape: TagDefinition = {
  attributes: { defaultHtmlEscape: REQUIRED },
  body: 'inline',
  generate(element, g) {
    g.line(ts`$tsp.spring.setHtmlEscape($page, ${g.value(element, 'defaultHtmlEscape')!});`);
    g.body(element.body);
  },
};

export const escapeBody: TagDefinition = {
  attributes: ESCAPES,
  body: 'captured',
  writes: () => true,
  generate: (element, g) =>
    g.write(element, call('$tsp.spring.applyEscapes', '$page', g.capture(element.body), optionsOf(element, g))),
};
