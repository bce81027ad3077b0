// How a message or a formatted value reaches the places where the usual escaping would change its meaning.
import { Markup, raw } from '../../support/markup.ts';
import { toText } from '../el/coerce.ts';

/** Text that the author wrote, and that is markup in HTML text. */
export function authored(text: string | null): Markup | null {
  return text === null ? null : new Markup(text, text, text);
}

/** A message within an attribute's quotes. Its arguments are escaped already, and its own text is the author's. */
export function inAttribute(message: unknown, quote: string): unknown {
  if (!Markup.is(message)) return message;
  return raw(Markup.html(message).replaceAll(quote, quote === '"' ? '&#034;' : '&#039;'));
}

/** Bare in a script, `12.50` is meant as a number. Other text becomes a string there. */
export function asNumberLiteral(text: string | null): unknown {
  return /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/.test(toText(text)) ? raw(text) : text;
}
