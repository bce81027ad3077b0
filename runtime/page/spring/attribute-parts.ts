// A form tag's handler or style is put together from the author's text and values escaped for their place in it.
import { TspagesError } from '../../errors/index.ts';
import { escapeHtml } from '../escape/html.ts';
import type { Frame } from '../frame.ts';
import { Markup, raw } from '../markup.ts';
import type { Place } from '../place.ts';
import { authorsPosition } from '../stack.ts';
import { plain, plainTextOf } from '../tags/values.ts';

/** @param isWhole it is all of the attribute, which is left out if it is empty */
export function escapePart(frame: Frame, value: unknown, place: Place, isWhole = false): string {
  if (Markup.is(value) && Markup.isTrusted(value)) return Markup.html(value);
  if (isWhole && (value ?? '') === '') return '';
  try {
    return place.escape(plain(value));
  } catch (error) {
    if (!(error instanceof TspagesError) || error.code !== 'TSP_VALUE_REFUSED') throw error;
    const where = authorsPosition(error) ?? frame.path;
    frame.run.servletContext.getLogger().warn({ code: error.code }, `${where}: ${error.message}`);
    return '';
  }
}

export function trustedAttribute(content: unknown): Markup {
  return raw(escapeHtml(plainTextOf(content)));
}
