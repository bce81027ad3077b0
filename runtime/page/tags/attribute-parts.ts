// A handler or style given to a tag is put together from the author's text and values escaped for their place in it.
import { Markup, raw } from '../../support/markup.ts';
import { escapeHtml } from '../escape/html.ts';
import type { Frame } from '../frame.ts';
import type { Place } from '../place.ts';
import { plain, plainTextOf } from './values.ts';

/** @param isWhole it is all of the attribute, which is left out if it is empty */
export function escapePart(frame: Frame, value: unknown, place: Place, isWhole = false): string {
  if (Markup.is(value) && Markup.isTrusted(value)) return Markup.html(value);
  if (isWhole && (value ?? '') === '') return '';
  return frame.run.writer.escape(plain(value), place);
}

export function trustedAttribute(content: unknown): Markup {
  return raw(escapeHtml(plainTextOf(content)));
}
