// Reading the attributes of a form tag.
import { runtimeError } from '../../support/errors/index.ts';
import { Markup } from '../../support/markup.ts';
import { toBoolean, toText } from '../../page/el/coerce.ts';
import { asText } from '../../page/el/derived-markup.ts';
import { describe } from '../../page/el/values.ts';
import { isHarmlessTag } from '../../page/escape/element.ts';
import { escapeHtml } from '../../page/escape/html.ts';
import type { PageWriter } from '../../page/page-writer.ts';
import { plainTextOf } from '../../page/tags/values.ts';

/** A tag's attributes as the page gave them. */
export type TagAttributes = Readonly<Record<string, unknown>>;

/** An element that the tags in its body depend on. `leave` runs after the body, also when that fails. */
export interface EnclosingElement {
  leave(): void;
  /** Writes the end tag, and what goes with it. */
  end(): void;
}

/** Takes `disabled="true"`, and HTML's own `disabled="disabled"`. */
export function isOn(value: unknown, name: string): boolean {
  return value != null && (toBoolean(value) || value === name);
}

/** Writes a label or a message. `htmlEscape="false"` trusts it, and `"true"` escapes a message's own tags too. */
export function writeContent(out: PageWriter, value: unknown, htmlEscape?: unknown): void {
  const text = asText(value);
  if (htmlEscape == null && typeof text === 'string') out.elementText(text);
  else if (toBoolean(htmlEscape)) out.element(escapeHtml(plainTextOf(text)));
  else out.element(Markup.is(text) ? Markup.html(text) : text);
}

/** The element that the attribute `element` names. */
export function wrapperOf({ element }: TagAttributes): string {
  if (element === undefined) return 'span';
  const name = toText(element);
  if (isHarmlessTag(name)) return name;
  throw runtimeError('TSP_BAD_TAG_VALUE', 'element', 'a name such as "div"', describe(element));
}
