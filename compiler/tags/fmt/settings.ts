import { compileError } from '../../compile-error.ts';
import { scopeConstant } from '../../generate/scope-code.ts';
import { call, ts } from '../../generate/code.ts';
import { literalOf, type Element } from '../../parse/tree.ts';
import { ANY, REQUIRED, SCOPE, VARIABLE, type TagDefinition } from '../definition.ts';
import { bodyWithin } from './shared.ts';

const scopeOf = (element: Element) => literalOf(element, 'scope')?.toLowerCase() ?? 'page';

export const setLocale: TagDefinition = {
  attributes: { value: REQUIRED, variant: ANY, scope: SCOPE },
  body: 'none',
  generate: (element, g) =>
    g.line(
      ts`${call('$tsp.fmtSettings.setLocale', '$page', g.value(element, 'value'), scopeConstant(scopeOf(element)))};`,
    ),
};

/** A tag that changes a setting in its scope, or with `var` only stores the value. */
function settingTag(attribute: string, set: string, valueFor: string): TagDefinition {
  return {
    // Unlike SCOPE, this one needs no var.
    attributes: { [attribute]: REQUIRED, var: VARIABLE, scope: { literal: true } },
    body: 'none',

    validate(element) {
      if (SCOPE.oneOf!.includes(scopeOf(element))) return;
      const { span } = element.attributes.get('scope')!.value;
      throw compileError('TSP_BAD_ATTRIBUTE', span, 'scope', scopeOf(element), `one of ${SCOPE.oneOf!.join(', ')}`);
    },

    generate(element, g) {
      const name = literalOf(element, 'var');
      const scope = scopeOf(element);
      const work = call(
        `$tsp.fmtSettings.${name ? valueFor : set}`,
        '$page',
        g.value(element, attribute),
        scopeConstant(scope),
      );
      g.line(name ? g.attributes.set(name, scope, work) : ts`${work};`);
    },
  };
}

export const setTimeZone = settingTag('value', 'setTimeZone', 'timeZoneFor');
export const setBundle = settingTag('basename', 'setBundle', 'bundleFor');

export const timeZone: TagDefinition = {
  attributes: { value: REQUIRED },
  body: 'inline',
  generate: (element, g) =>
    bodyWithin(element, g, call('$tsp.fmtSettings.enterTimeZone', '$page', g.value(element, 'value'))),
};

export const bundle: TagDefinition = {
  attributes: { basename: REQUIRED, prefix: ANY },
  body: 'inline',
  generate(element, g) {
    const enter = call(
      '$tsp.fmtSettings.enterBundle',
      '$page',
      g.value(element, 'basename'),
      g.value(element, 'prefix'),
    );
    bodyWithin(element, g, enter);
  },
};

export const requestEncoding: TagDefinition = {
  attributes: { value: ANY },
  body: 'none',
  generate: (element, g) =>
    g.line(ts`$tsp.fmtSettings.requestEncoding($page, ${g.value(element, 'value') ?? 'null'});`),
};
