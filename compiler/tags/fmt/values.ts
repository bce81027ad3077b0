import { call, type Code } from '../../generate/code.ts';
import type { Generator } from '../../generate/generator.ts';
import { literalOf, type Element } from '../../parse/tree.ts';
import { ANY, REQUIRED, SCOPE, unlessStored, VARIABLE, type TagDefinition } from '../definition.ts';
import { optional, optionsOf, requireValueOrBody, storeOrWriteMessage } from './shared.ts';

function valueTag(
  name: string,
  attributes: string,
  emit: (element: Element, g: Generator, value: Code) => void,
): TagDefinition {
  return {
    attributes: { value: ANY, ...optional(`type pattern ${attributes}`), var: VARIABLE, scope: SCOPE },
    body: 'captured',
    writes: unlessStored,
    validate: requireValueOrBody,
    generate: (element, g) =>
      emit(element, g, call(`$tsp.fmt.${name}`, '$page', g.valueOrBody(element), optionsOf(element, g, ['value']))),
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

export const formatNumber = valueTag('formatNumber', `currencyCode currencySymbol groupingUsed ${DIGITS}`, emitText);
export const parseNumber = valueTag('parseNumber', 'parseLocale integerOnly', emitValue);
export const parseDate = valueTag('parseDate', `${STYLES} parseLocale`, emitValue);

const dateTag = valueTag('formatDate', STYLES, emitText);
export const formatDate: TagDefinition = { ...dateTag, attributes: { ...dateTag.attributes, value: REQUIRED } };
