// EL's string operations (join, trim, replace and so on) for each form of a `Markup`.
//
// What must hold:
// - The result's text form is what JSP would have given, so comparisons and lengths agree with Tomcat's.
// - Data is escaped exactly once in the result's HTML form, and never ends up inside one of the author's tags.
// - The author's tags stay tags only where the operation cannot damage them. Elsewhere, as in `substring`, they are
//   escaped like data.

import { Markup } from '../../support/markup.ts';
import { escapeHtml } from '../escape/html.ts';
import { toText } from './coerce.ts';

export type Text = string | Markup;

const ENTITY = /&(?:amp|lt|gt|#034|#039);/gi;
const CHARACTERS: Record<string, string> = { '&amp;': '&', '&lt;': '<', '&gt;': '>', '&#034;': '"', '&#039;': "'" };
/** Splits HTML so that the odd parts are where a value needs more than HTML's escapes. */
const STRUCTURE =
  /(<script[^]*?(?:<\/script>|$)|<style[^]*?(?:<\/style>|$)|<!--[^]*?(?:-->|$)|<(?:"[^"]*"|'[^']*'|[^>])*>?)/i;

export function asText(value: unknown): Text {
  return Markup.is(value) ? value : toText(value);
}

const htmlOf = (text: Text) => (typeof text === 'string' ? escapeHtml(text) : Markup.html(text));
const plainOf = (text: Text) => (typeof text === 'string' ? text : Markup.plain(text));
const optedOutOf = (text: Text) => (typeof text === 'string' ? text : Markup.optedOut(text));
/** Whether the text form holds values that a page escaped, so that it may not be written in an opt-out. */
const hasEscapedValues = (markup: Markup) => Markup.optedOut(markup) !== markup.toString();

/** Concatenates each form. A part that is not markup is escaped in the HTML form. */
export function joinMarkup(parts: readonly unknown[]): Markup {
  let text = '';
  let html = '';
  let plain = '';
  let optedOut = '';
  let xml: string | undefined;
  for (const value of parts) {
    const part = asText(value);
    const ownXml = typeof part === 'string' ? undefined : Markup.xml(part);
    if (xml !== undefined || ownXml !== undefined) xml = (xml ?? html) + (ownXml ?? htmlOf(part));
    optedOut += optedOutOf(part);
    text += part.toString();
    html += htmlOf(part);
    plain += plainOf(part);
  }
  return new Markup(text, html, plain, { optedOut, xml });
}

export function joinText(parts: readonly Text[], separator: Text): Text {
  if (!Markup.is(separator) && !parts.some((part) => Markup.is(part))) return parts.join(separator);
  return joinMarkup(parts.flatMap((part, index) => (index === 0 ? [part] : [separator, part])));
}

/** Wraps `result`, made from the text form of `source`, so that what was already escaped is not escaped again. */
export function derive(source: Text, result: string): Text {
  if (typeof source === 'string') return result;
  const text = source.toString();
  if (result === text) return source;
  const isEscaped = text !== Markup.plain(source);
  const isTaglessHtml = text === Markup.html(source) && !text.includes('<');
  const mustEscape = hasEscapedValues(source);
  if (!isEscaped && !isTaglessHtml) {
    return mustEscape ? new Markup(result, escapeHtml(result), result, { optedOut: escapeHtml(result) }) : result;
  }
  const plain = isEscaped ? result.replace(ENTITY, (entity) => CHARACTERS[entity.toLowerCase()]!) : result;
  const html = result.replace(/[<>"']/g, escapeHtml);
  return new Markup(result, html, plain, { optedOut: mustEscape ? html : result });
}

function mapForms(source: Markup, change: (form: string) => string, changeHtml = change): Markup {
  const html = changeHtml(Markup.html(source));
  const text = change(source.toString());
  const xml = Markup.xml(source);
  return new Markup(text, html, change(Markup.plain(source)), {
    trusted: Markup.isTrusted(source),
    optedOut: hasEscapedValues(source) ? changeHtml(Markup.optedOut(source)) : text,
    xml: xml && changeHtml(xml),
  });
}

/** Java's `trim`: control characters and spaces go, other white space stays. */
function trimString(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && text.charCodeAt(start) <= 32) start++;
  while (end > start && text.charCodeAt(end - 1) <= 32) end--;
  return text.slice(start, end);
}

export function trimText(source: Text, trim = trimString): Text {
  return typeof source === 'string' ? trim(source) : mapForms(source, trim);
}

export function changeCase(source: Text, change: (text: string) => string): Text {
  if (typeof source === 'string') return change(source);
  // Inside a tag only ASCII changes: "javaſcript:" in upper case is a scheme that was never checked.
  const changeHtml = (html: string) =>
    html
      .split(STRUCTURE)
      .map((part, index) => (index % 2 === 0 ? change(part) : part.replace(/[a-z]+/gi, change)))
      .join('');
  return mapForms(source, change, changeHtml);
}

/** Replaces every `target`, which is not empty. */
export function replaceText(source: Text, target: string, replacement: Text): Text {
  const pieces = source.toString().split(target);
  if (pieces.length === 1) return source;
  if (typeof source === 'string') return joinText(pieces, replacement);

  const derived = joinMarkup(pieces.flatMap((piece, i) => [i === 0 ? '' : replacement, derive(source, piece)]));
  const original = Markup.html(source);
  if (!original.includes('<')) return derived;
  for (const spelling of [escapeHtml(target), target]) {
    const html = replaceBetweenTags(original, spelling, htmlOf(replacement), pieces.length - 1);
    if (html === null) continue;
    const optedOut = hasEscapedValues(source)
      ? (replaceBetweenTags(Markup.optedOut(source), spelling, optedOutOf(replacement), pieces.length - 1) ?? html)
      : Markup.optedOut(derived);
    return new Markup(derived.toString(), html, Markup.plain(derived), { optedOut });
  }
  return derived;
}

/** Gives null unless all `expected` occurrences lie between tags. */
function replaceBetweenTags(html: string, target: string, replacement: string, expected: number): string | null {
  let found = 0;
  const parts = html.split(STRUCTURE).map((part, index) => {
    if (index % 2 === 1) return part;
    const pieces = part.split(target);
    found += pieces.length - 1;
    return pieces.join(replacement);
  });
  return found === expected ? parts.join('') : null;
}

/** `fn:replace` with a literal replacement. In text that is already HTML, the literal is the author's markup. */
export function replaceWithLiteral(text: unknown, before: unknown, literal: string): Text {
  const source = asText(text);
  const target = toText(before);
  if (target === '') return source;
  // A literal that leaves a tag open would put the data after it inside that tag.
  const isMarkup =
    Markup.is(source) && /^(?:[^<]|<(?!script|style)[a-z/](?:"[^"]*"|'[^']*'|[^<>"'])*>)*$/i.test(literal);
  return replaceText(source, target, isMarkup ? new Markup(literal, literal, literal) : literal);
}
