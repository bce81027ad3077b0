import { scopeOf } from '../../analyze/variables.ts';
import { compileError } from '../../compile-error.ts';
import { at, call, quote, ts, type Code } from '../../generate/code.ts';
import type { Generator } from '../../generate/generator.ts';
import { canBeVariable, keywordToDeclare } from '../../generate/scriptlet-variables.ts';
import { literalOf, type Element } from '../../parse/tree.ts';
import { refuseTogether } from '../check-attributes.ts';
import { ANY, SCOPE, type AttributeSpec, type TagDefinition } from '../definition.ts';

const NAME: AttributeSpec = { required: true, literal: true };
const JAVA_CLASSES: [RegExp, string][] = [
  [/^(java\.util\.)?Date$/, 'globalThis.Date'],
  [/^(java\.util\.((Linked|concurrent\.Concurrent)?HashMap|Hashtable|Properties)|Map)$/, 'globalThis.Map'],
  [/^(java\.util\.(Linked)?Hash)?Set$/, 'globalThis.Set'],
  [/^(java\.util\.(ArrayList|LinkedList|Vector|Stack)|Array)$/, 'globalThis.Array'],
  [/^java\.util\.TreeMap$/, '$tsp.javaBeans.TreeMap'],
  [/^java\.util\.TreeSet$/, '$tsp.javaBeans.TreeSet'],
  [/^java\.util\.Random$/, '$tsp.javaBeans.Random'],
  [/^(java\.lang\.)?StringBu(ilder|ffer)$/, '$tsp.javaBeans.StringBuilder'],
];

/** The class that `attribute` names, if the page has it. Of a Java name the last part counts. */
function classOf(element: Element, attribute: string, g: Generator): Code | undefined {
  const value = element.attributes.get(attribute)?.value;
  if (value?.type !== 'literal') return undefined;
  const parts = value.text.split('.');
  const declares = (name: string) => g.analysis.scripts.declares(name, element);
  const own = declares(parts[0]!) && parts.every(canBeVariable) ? value.text : parts.slice(-1).find(declares);
  const found = own ?? JAVA_CLASSES.find(([pattern]) => pattern.test(value.text))?.[1];
  if (found !== undefined || parts.length > 1 || attribute === 'type') return found && at(value.span, found);
  throw compileError('TSP_BAD_ATTRIBUTE', value.span, attribute, value.text, 'a class that is imported in <%! … %>');
}

export const useBean: TagDefinition = {
  attributes: {
    id: { required: true, variable: true },
    class: { literal: true },
    type: { literal: true },
    scope: SCOPE,
    beanName: ANY,
  },
  body: 'optional',

  validate({ attributes, name, span }) {
    refuseTogether({ attributes }, 'class', 'beanName');
    const beanName = attributes.get('beanName');
    if (beanName && beanName.value.type !== 'literal') {
      const instead = 'Import the class, and name it in class.';
      throw compileError('TSP_UNSUPPORTED', beanName.span, 'A computed beanName', instead);
    }
    if (!attributes.has('class') && !attributes.has('type'))
      throw compileError('TSP_MISSING_ATTRIBUTE', span, name, 'class');
  },

  generate(element, g) {
    const id = literalOf(element, 'id')!;
    const present = () => g.attributes.get(id, scopeOf(element));
    const maker = element.attributes.has('class') ? 'class' : 'beanName';
    const written = literalOf(element, maker);
    const isText = /^(java\.lang\.)?String$/.test(written ?? '');
    const beanClass = isText ? undefined : classOf(element, maker, g);
    if (beanClass === undefined && !isText) {
      g.line(ts`${call('$tsp.expectBean', present(), quote(id), written && quote(written))};`);
    } else {
      g.block(ts`if (${present()} == null) {`, () => {
        g.store(element, beanClass ? ts`new ${beanClass}()` : "''", 'id');
        if (element.body.length > 0) declareVariable(element, present(), beanClass, g);
        g.body(element.body);
      });
    }
    declareVariable(element, present(), beanClass ?? classOf(element, 'type', g), g);
  },
};

function declareVariable(element: Element, value: Code, beanClass: Code | undefined, g: Generator): void {
  const id = literalOf(element, 'id')!;
  g.tagCode.declareBean(element, beanClass);
  const keyword = keywordToDeclare(id, element, g);
  if (keyword === undefined) return;
  g.line(ts`${keyword} ${id} = ${value} as ${beanClass ? ts`InstanceType<typeof ${beanClass}>` : 'any'};`);
}

function beanOf(element: Element, g: Generator): Code {
  const name = literalOf(element, 'name')!;
  const bean = g.attributes.find(name);
  return call('$tsp.requireBean', g.tagCode.withProperty(element, bean), quote(name));
}

export const setProperty: TagDefinition = {
  attributes: { name: NAME, property: NAME, value: ANY, param: { literal: true } },
  body: 'none',

  validate(element) {
    refuseTogether(element, 'param', 'value');
    const value = element.attributes.get('value');
    if (value && literalOf(element, 'property') === '*')
      throw compileError('TSP_CONFLICT', value.span, 'value', 'property="*"');
  },

  generate(element, g) {
    const bean = beanOf(element, g);
    const property = literalOf(element, 'property')!;
    const value = g.value(element, 'value');
    if (value) g.line(ts`$tsp.setBeanProperty(${bean}, ${quote(property)}, ${value});`);
    else if (property === '*') g.line(ts`$tsp.setFromParameters($page, ${bean});`);
    else
      g.line(
        ts`$tsp.setFromParameter($page, ${bean}, ${quote(property)}, ${quote(literalOf(element, 'param') ?? property)});`,
      );
  },
};

export const getProperty: TagDefinition = {
  attributes: { name: NAME, property: NAME },
  body: 'none',
  writes: () => true,
  generate: (element, g) => g.write(element, call('$tsp.member', beanOf(element, g), g.value(element, 'property'))),
};
