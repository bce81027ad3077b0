// What a caller wrote in a tag's attribute is the author's own text, so the tag may write it as a handler or a style.
import { Markup, raw } from '../../support/markup.ts';
import { toText } from '../el/coerce.ts';
import { asText } from '../el/derived-markup.ts';
import { concat } from '../el/operators.ts';
import { attributeKind } from '../escape/attribute-kind.ts';
import { isBooleanAttribute, isOff } from '../escape/boolean-attributes.ts';
import { escapeAttributeValue } from '../escape/element.ts';
import { escapeHtml } from '../escape/html.ts';
import type { Frame } from '../frame.ts';
import type { Place } from '../place.ts';
import { escapePart } from './attribute-parts.ts';
import { plainTextOf } from './values.ts';

/** `js` is a statement of a handler, and `script` one of a `<script>`. A `link` is a URL that needs no trust. */
export type CodeKind = 'js' | 'script' | 'css' | 'url' | 'link';

/** What each kind of place takes. */
const FITS: Record<string, CodeKind[]> = {
  js: ['js'],
  script: ['js'],
  css: ['css'],
  url: ['url', 'link'],
  link: ['link'],
};

/** The author's text, or a value with its place in that text. */
type Part = string | Markup | null | number | boolean | [value: unknown, place: Place];

/** Behaves as a string, except in an attribute of its kind: there its text is code, and only its values are escaped. */
export class AuthoredCode extends Markup {
  readonly #kind: CodeKind;
  readonly #parts: Part[];

  constructor(kind: CodeKind, parts: Part[]) {
    const whole = asText(concat(...parts.map((part) => (Array.isArray(part) ? part[0] : part))));
    if (Markup.is(whole)) super(whole.toString(), Markup.html(whole), Markup.plain(whole));
    else super(whole, escapeHtml(whole), whole);
    this.#kind = kind;
    this.#parts = parts;
  }

  /** Gives the code, with its values escaped, if `value` is authored code for such a place. Any other value stays. */
  static unlock(frame: Frame, value: unknown, place: string): unknown {
    if (typeof value !== 'object' || value === null || !(#kind in value) || !FITS[place]?.includes(value.#kind))
      return value;
    const texts = value.#parts.map((part) => (Array.isArray(part) ? escapePart(frame, ...part) : plainTextOf(part)));
    const code = texts.join('');
    return value.#kind === 'link' ? code : raw(place === 'script' ? code : escapeHtml(code));
  }
}

/** One of a tag's dynamic attributes, as `name="value"` in the element `tag`. */
export function passAttribute(frame: Frame, tag: string, key: unknown, given: unknown): void {
  const { writer } = frame.run;
  const name = toText(key);
  // The tag may have added keys of its own to the map.
  if (!/^[a-z_:@][\w.:@-]*$/i.test(name)) return writer.raw('data-blocked=""');
  if (isOff(given) && isBooleanAttribute(name)) return;
  const value = AuthoredCode.unlock(frame, given, attributeKind(tag, name));
  writer.element(`${name}="${writer.unlessRefused(() => escapeAttributeValue(tag, name, value ?? ''))}"`);
}
