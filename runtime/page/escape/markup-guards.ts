// For the places in HTML and XML where the five entities are not enough.
import { escapeHtml } from './html.ts';
import { refuse } from './refuse.ts';

function reference(character: string): string {
  return `&#${String(character.charCodeAt(0)).padStart(3, '0')};`;
}

export function escapeUnquoted(text: string): string {
  return escapeHtml(text).replace(/[\t\n\f\r =`]/g, reference);
}

/** A browser drops the first newline of a `<pre>` or `<textarea>`, so it is given one to drop. */
export function keepFirstLine(html: string): string {
  return /^[\n\r]/.test(html) ? `\n${html}` : html;
}

export function guardAfterAngle(html: string, ifEmpty = ''): string {
  return html === '' ? ifEmpty : html.replace(/^[a-z/!?[-]/i, reference);
}

/** Keeps a value from completing a character reference that the template's `&` began. */
export function guardAfterAmpersand(html: string, next = ''): string {
  const completes = /^(?:#|\d|[a-z\d]*(?:;|$)|(?:quot|amp|lt|gt)(?![a-z\d=]))/i.test(html + next);
  return completes ? html.replace(/^[#;a-z\d]/i, reference) : html;
}

export function guardBeforeCommentEnd(html: string): string {
  return html === '' ? ' ' : html.replace(/[-!]$/, reference);
}

/** Braces are how client-side template engines find their own expressions. */
export function escapeBraces(html: string): string {
  return html.replace(/[{}]/g, reference);
}

/** Whether `text`, after the template's `pending`, may go on to open or close a script. */
export function continuesScriptTag(pending: string, text: string): boolean {
  const start = (pending + text.slice(0, 10)).toLowerCase();
  return ['</script', '<script', '<!--'].some((tag) => tag.startsWith(start) || start.startsWith(tag));
}

export function checkNotScriptTag(html: string, pending = ''): string {
  const risky = html.length > 1 && continuesScriptTag(pending, html);
  return risky ? refuse('it could end the <script> that holds the template') : html;
}

/** XML allows no `--` in a comment. */
export function escapeXmlComment(xml: string): string {
  return xml.replace(/^-|-(?=-|$)/g, reference);
}

/** CDATA has no escapes: the section is ended and begun again wherever a `]]>` could form. */
export function escapeCdata(text: string, next = ''): string {
  const split = text.replace(/^(?=\]?>)|(?<=\]\])(?=>)/g, ']]><![CDATA[');
  return next && (text === '' || text.endsWith(']')) ? `${split}]]><![CDATA[` : split;
}
