import { runtimeError } from '../../support/errors/index.ts';
import { Markup } from '../../support/markup.ts';
import { toBoolean, toText } from '../../page/el/coerce.ts';
import { asText } from '../../page/el/derived-markup.ts';
import { describe } from '../../page/el/values.ts';
import { isBooleanAttribute, isOff } from '../../page/escape/boolean-attributes.ts';
import { escapeAttributeValue, isHarmlessTag } from '../../page/escape/element.ts';
import { escapeHtml } from '../../page/escape/html.ts';
import { plainTextOf } from '../../page/tags/values.ts';
import type { BindStatus } from './bind-status.ts';

/** A tag's attributes as the page gave them. */
export type TagAttributes = Readonly<Record<string, unknown>>;

/** An element around a tag's body. */
export interface OpenElement {
  readonly start: string;
  readonly end: string;
}

/** An element that the tags in its body depend on. `leave` runs after the body, also when that fails. */
export interface EnclosingElement extends OpenElement {
  readonly leave: () => void;
}

const names = (list: string) => list.split(' ');
const COMMON = names(
  'lang title dir tabindex onclick ondblclick onmousedown onmouseup onmouseover onmousemove onmouseout onkeypress onkeyup onkeydown',
);
const OF_CONTROLS = names('onfocus onblur onchange accesskey');
/** These mean something to every tag. */
const NOT_PASSED = new Set(names('path id htmlEscape cssClass cssErrorClass cssStyle disabled readonly'));

/** Builds a start tag, with its attributes in Spring's order. The first value given for a name stays. */
export class StartTag {
  readonly #tag: string;
  readonly #given: TagAttributes;
  readonly #written = new Set<string>();
  #html: string;

  constructor(tag: string, given: TagAttributes = {}) {
    this.#tag = tag;
    this.#given = given;
    this.#html = `<${tag}`;
  }

  set(name: string, value: unknown): this {
    if (this.#written.has(name.toLowerCase())) return this;
    this.#written.add(name.toLowerCase());
    this.#html += ` ${name}="${escapeAttributeValue(this.#tag, name, value)}"`;
    return this;
  }

  /** Leaves the attribute out if the value is empty. */
  optional(name: string, value: unknown): this {
    return value == null || toText(value).trim() === '' ? this : this.set(name, value);
  }

  flag(name: string, isOn: boolean): this {
    return isOn ? this.set(name, name) : this;
  }

  copy(attributes: readonly string[]): this {
    for (const name of attributes) this.optional(name, this.#given[name]);
    return this;
  }

  /** The class, the style, the attributes of all elements, and then those that the tag does not know as its `own`. */
  common(own: readonly string[], status?: BindStatus): this {
    const given = this.#given;
    const errorClass = toText(given.cssErrorClass) !== '' && status?.error ? given.cssErrorClass : null;
    this.optional('class', errorClass ?? given.cssClass)
      .optional('style', given.cssStyle)
      .copy(COMMON);
    for (const [name, value] of Object.entries(given)) {
      if (NOT_PASSED.has(name) || own.includes(name)) continue;
      if (!isOff(value) || !isBooleanAttribute(name)) this.optional(name, value);
    }
    return this;
  }

  /** All that input, select and textarea have in common. */
  control(id: unknown, status: BindStatus, own: readonly string[]): this {
    this.optional('id', id)
      .optional('name', status.expression)
      .common([...own, ...OF_CONTROLS], status);
    return this.copy(OF_CONTROLS)
      .flag('disabled', isOn(this.#given, 'disabled'))
      .flag('readonly', isOn(this.#given, 'readonly'));
  }

  open(): string {
    return `${this.#html}>`;
  }

  alone(): string {
    return `${this.#html}/>`;
  }

  around(html: string): string {
    return `${this.#html}>${html}</${this.#tag}>`;
  }
}

/** Takes `disabled="true"`, and HTML's own `disabled="disabled"`. */
export function isOn(given: TagAttributes, name: string): boolean {
  return toBoolean(given[name]) || given[name] === name;
}

/** The given id, or one made from the field's name. An empty one means none. */
export function idOf(given: TagAttributes, status: BindStatus): unknown {
  return given.id ?? status.expression.replace(/[[\]]/g, '');
}

export function hiddenInput(name: string, value: unknown): string {
  return new StartTag('input').set('type', 'hidden').set('name', name).set('value', value).alone();
}

/** A label or a message as HTML. `htmlEscape="false"` trusts it, and `"true"` escapes a message's own tags too. */
export function contentHtml(value: unknown, { htmlEscape }: TagAttributes = {}): string {
  const text = asText(value);
  if (htmlEscape != null && toBoolean(htmlEscape)) return escapeHtml(plainTextOf(text));
  if (Markup.is(text)) return Markup.html(text);
  return htmlEscape == null ? escapeHtml(text) : text;
}

/** The element that the attribute `element` names. */
export function wrapperOf({ element = 'span' }: TagAttributes): string {
  const name = toText(element);
  if (isHarmlessTag(name)) return name;
  throw runtimeError('TSP_BAD_TAG_VALUE', 'element', 'a name such as "div"', describe(element));
}
