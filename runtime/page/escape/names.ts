// A tag or attribute name cannot be escaped, so a value within one is either written as it is or refused.
import { attributeKind } from './attribute-kind.ts';
import { refuse } from './refuse.ts';

const NAME_CHARACTERS = /^[\w:.\t\n\f\r -]*$/;
/** Elements that run or load something, or that change how their content is parsed. */
const POWERFUL_TAG =
  /^(?:script|style|iframe|frame|frameset|object|embed|applet|meta|base|link|svg|math|animate|set|template|title|textarea|xmp|plaintext|noscript|noembed|noframes)$/;

export function isHarmlessTag(name: string): boolean {
  return /^[a-z][\w:.-]*$/i.test(name) && !POWERFUL_TAG.test(name.toLowerCase());
}

export function isHarmlessAttribute(tag: string, attribute: string): boolean {
  const name = attribute.toLowerCase();
  const changesRole = name === 'http-equiv' || name === 'attributename' || (name === 'type' && /^script/i.test(tag));
  return /^\w[\w:.-]*$/.test(name) && !changesRole && attributeKind(tag, name) === 'text';
}

/** @param place the element, and the template's text before and after the value in the name: `tag/prefix/suffix` */
export function checkAttributeNames(text: string, place = '//'): string {
  if (text === '') return text;
  const [tag = '', prefix = '', suffix = ''] = place.split('/');
  // In `on${event}` the author has chosen the kind, and the attribute's value is escaped for it.
  const chosen = attributeKind(tag, prefix + suffix);
  const isAllowed = (name: string) =>
    name === '' ||
    name === prefix ||
    isHarmlessAttribute(tag, name) ||
    (chosen !== 'text' && attributeKind(tag, name) === chosen && name.startsWith(prefix) && name.endsWith(suffix));
  if (NAME_CHARACTERS.test(text) && (prefix + text + suffix).split(/\s+/).every(isAllowed)) return text;
  return refuse(
    'inside a tag, a value may only be harmless attribute names such as "selected"; write name="${value}" in the page, or use raw() for trusted markup',
  );
}

/** @param place the template's text before and after the value in the name: `prefix/suffix` */
export function checkTagName(text: string, place = '/'): string {
  if (text === '') return text;
  const [prefix = '', suffix = ''] = place.split('/');
  const [name = '', ...attributes] = (prefix + text + suffix).split(/\s+/);
  const written = prefix + suffix;
  // `<5` is not a tag at all.
  const isHarmless =
    (name !== '' && name === written) || (!POWERFUL_TAG.test(written) && (isHarmlessTag(name) || /^[\d-]/.test(name)));
  const attributesAreHarmless = attributes.every(
    (attribute) => attribute === '' || isHarmlessAttribute(name, attribute),
  );
  if (NAME_CHARACTERS.test(text) && isHarmless && attributesAreHarmless) return text;
  return refuse('after "<", a value may only be the name of a harmless element, such as "h2"; for text, write &lt;');
}

/** For a value that follows another in a tag's name. */
export function checkAfterTagName(text: string): string {
  if (/^\d*(?:\s|$)/.test(text)) return checkTagName(text, 'x/');
  return refuse("two values may not make up a tag's name; join them in one expression");
}

export function checkXmlNames(text: string): string {
  return /^[\p{ID_Continue}:.\s-]*$/u.test(text) ? text : refuse('inside an XML tag, a value may only be a name');
}

/** Text that means nothing in any language. */
export function checkWords(text: string): string {
  return /^[\p{L}\p{N}_. -]*$/u.test(text) ? text : refuse('only letters, digits, spaces and "_.-" are safe here');
}
