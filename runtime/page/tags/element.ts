// Elements that are known only at run time: the computed name of a jsp:element, and the tags of users' libraries.
import { runtimeError } from '../../support/errors/index.ts';
import { Markup } from '../../support/markup.ts';
import { joinMarkup } from '../el/derived-markup.ts';
import { describe } from '../el/values.ts';
import { escapeAttributeValue, isHarmlessTag } from '../escape/element.ts';
import type { PageWriter } from '../page-writer.ts';
import { plainTextOf } from './values.ts';

/** `true` writes the name alone; `false`, `null` and `undefined` leave the attribute out. */
export type ElementAttributes = Record<string, unknown>;

const NAME = /^[a-z_:@][\w.:@-]*$/i;
/** Their content is not HTML text, so it would be escaped wrongly. */
const RAW_TEXT = /^(script|style|xmp|iframe|noembed|noframes|plaintext)$/i;
const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/i;

function refuseName(name: string): never {
  throw runtimeError('TSP_BAD_TAG_VALUE', 'An element', 'a name other than script, style and the like', describe(name));
}

/** The name of a `jsp:element`, which may have come from a visitor. */
export function elementName(value: unknown): string {
  const name = plainTextOf(value);
  return isHarmlessTag(name) ? name : refuseName(name);
}

export function buildElement(
  writer: PageWriter,
  name: string,
  attributes: ElementAttributes,
  content: unknown[],
): Markup {
  if (!/^[a-z][\w.:-]*$/i.test(name) || RAW_TEXT.test(name)) refuseName(name);
  let start = `<${name}`;
  for (const [key, value] of Object.entries(attributes)) {
    if (value == null || value === false) continue;
    if (!NAME.test(key)) throw runtimeError('TSP_BAD_TAG_VALUE', `<${name}>`, 'attribute names', describe(key));
    start +=
      value === true ? ` ${key}` : ` ${key}="${writer.unlessRefused(() => escapeAttributeValue(name, key, value))}"`;
  }
  const markup = (html: string) => new Markup(html, html, html);
  return VOID.test(name)
    ? markup(`${start}>`)
    : joinMarkup([markup(`${start}>`), ...content.flat(), markup(`</${name}>`)]);
}

/** What a library's tag returned, as one value. */
export function tagResult(result: unknown): unknown {
  return Array.isArray(result) ? joinMarkup(result) : result;
}
