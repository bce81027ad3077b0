import { call, ts, type Code } from '../../generate/code.ts';
import type { Generator } from '../../generate/generator.ts';
import { literalOf, type Element } from '../../parse/tree.ts';
import { ANY, REQUIRED, SCOPE, unlessStored, VARIABLE, type TagDefinition } from '../definition.ts';
import { optional, optionsOf, requireValueOrBody, storeOrWriteMessage } from './shared.ts';

type Convert = (element: Element, value: Code, options: Code, g: Generator) => Code;

const parsing =
  (name: string): Convert =>
  (_element, value, options) =>
    call(`$tsp.fmt.${name}`, '$page', value, options);

const formatting =
  (kind: 'Number' | 'Date'): Convert =>
  (element, value, options, g) => {
    const tag = call(`new $tsp.fmt.${kind}Tag`, options);
    const isFixed = [...element.attributes.values()].every(
      (each) => each.name === 'value' || each.value.type === 'literal',
    );
    return call(ts`${isFixed ? g.module.ownConstant(kind.toLowerCase(), tag) : tag}.format`, '$page', value);
  };

function valueTag(
  convert: Convert,
  attributes: string,
  emit: (element: Element, g: Generator, value: Code) => void,
): TagDefinition {
  return {
    attributes: { value: ANY, ...optional(`type pattern ${attributes}`), var: VARIABLE, scope: SCOPE },
    body: 'captured',
    writes: unlessStored,
    validate: requireValueOrBody,
    generate: (element, g) =>
      emit(element, g, convert(element, g.valueOrBody(element), optionsOf(element, g, ['value']), g)),
  };
}

const emitValue = (element: Element, g: Generator, value: Code) => g.storeOrWrite(element, value);

function emitText(element: Element, g: Generator, text: Code): void {
  const escaper = g.analysis.contexts.placements.get(element)?.escapers[0]?.name;
  if (escaper === 'json' || escaper === 'jsValue') {
    g.write(element, call('$tsp.asNumberLiteral', text));
  } else if (isAuthorsMarkup(element)) storeOrWriteMessage(element, g, call('$tsp.authored', text));
  else g.storeOrWrite(element, text);
}

/** As in `currencySymbol="&euro;"`. All else in the result comes from the locale. */
function isAuthorsMarkup(element: Element): boolean {
  const texts = ['pattern', 'currencySymbol']
    .filter((name) => element.attributes.has(name))
    .map((name) => literalOf(element, name));
  return !texts.includes(undefined) && /&#?\w+;|<[a-z/]/i.test(texts.join());
}

const DIGITS = 'minIntegerDigits maxIntegerDigits minFractionDigits maxFractionDigits';
const STYLES = 'dateStyle timeStyle timeZone';

export const formatNumber = valueTag(
  formatting('Number'),
  `currencyCode currencySymbol groupingUsed ${DIGITS}`,
  emitText,
);
export const parseNumber = valueTag(parsing('parseNumber'), 'parseLocale integerOnly', emitValue);
export const parseDate = valueTag(parsing('parseDate'), `${STYLES} parseLocale`, emitValue);

const dateTag = valueTag(formatting('Date'), STYLES, emitText);
export const formatDate: TagDefinition = { ...dateTag, attributes: { ...dateTag.attributes, value: REQUIRED } };
