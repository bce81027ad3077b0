// Elements whose names or attributes are known only at run time: jsp:element, and the tags of users' libraries.
import { runtimeError } from '../../errors/index.ts';
import { joinFaces } from '../el/derived-markup.ts';
import { describe } from '../el/values.ts';
import { escapeAttributeValue } from '../escape/element.ts';
import { Markup } from '../markup.ts';
import { plainTextOf } from './values.ts';

/** `true` writes the name alone; `false`, `null` and `undefined` leave the attribute out. */
export type ElementAttributes = Record<string, unknown>;

const NAME = /^[a-z_:@][\w.:@-]*$/i;
/** Their content is not HTML text, so it would be escaped wrongly. */
const RAW_TEXT = /^(script|style|xmp|iframe|noembed|noframes|plaintext)$/i;
const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/i;

export function elementName(value: unknown): string {
  const name = plainTextOf(value);
  if (!/^[a-z][\w.:-]*$/i.test(name) || RAW_TEXT.test(name)) {
    throw runtimeError(
      'TSP_BAD_TAG_VALUE',
      'An element',
      'a name other than script, style and the like',
      describe(name),
    );
  }
  return name;
}

/** A start tag, without its closing bracket. */
export function openTag(name: string, attributes: ElementAttributes): string {
  let tag = `<${name}`;
  for (const [key, value] of Object.entries(attributes)) {
    if (value == null || value === false) continue;
    if (!NAME.test(key)) throw runtimeError('TSP_BAD_TAG_VALUE', `<${name}>`, 'attribute names', describe(key));
    tag += value === true ? ` ${key}` : ` ${key}="${escapeAttributeValue(name, key, value)}"`;
  }
  return tag;
}

export function buildElement(name: string, attributes: ElementAttributes = {}, ...content: unknown[]): Markup {
  const markup = (html: string) => new Markup(html, html, html);
  const start = markup(`${openTag(elementName(name), attributes)}>`);
  return VOID.test(name) ? start : joinFaces([start, ...content.flat(), markup(`</${name}>`)]);
}

/** What a library's tag returned, as one value. */
export function tagResult(result: unknown): unknown {
  return Array.isArray(result) ? joinFaces(result) : result;
}
