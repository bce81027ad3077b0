// What an included page or controller needs to know of the output that it is written into.
import { bufferOf, headOf, isCaptured } from '../container/exchange/response-access.ts';
import type { HttpServletResponse } from '../servlet/servlet-response.ts';
import { contentKindOf, type ContentKind } from './escape/content-kind.ts';
import { escapeJsonText } from './escape/js.ts';
import { pageOutputOf } from './page-output.ts';
import type { PageWriter } from './page-writer.ts';
import { startOf, UNESCAPED, type Place } from './place.ts';

/** Where the include lands. `known` is the place that the writer has, if it shares one with its includer. */
export function placeOfInclude(response: HttpServletResponse, known: Place | null): Place | null {
  const place = known ?? (bufferOf(response).pageState as PageWriter | null)?.place ?? null;
  if (place !== null && place.includes.length < UNESCAPED.includes.length) return place;
  // A servlet or an unescaped page includes it, so only the response's type says what the output is.
  const type = headOf(response).type?.essence;
  // With no type and a wrapper, the text is being collected for something else, such as an e-mail.
  if (type === undefined && isCaptured(response)) return place;
  const kind = contentKindOf(type);
  return kind === 'html' || kind === 'xml' ? startOf(kind) : place;
}

/** Writes an included body of this kind. Unless it is of its includer's kind, it is a value there. */
export function writeIncluded(response: HttpServletResponse, text: string, kind: ContentKind): void {
  const writer = (pageOutputOf(response)?.pageState ?? null) as PageWriter | null;
  const place = placeOfInclude(response, writer?.place ?? null);
  if (place === null || place.includes.includes(kind)) {
    response.getWriter().write(kind === 'json' && place?.isCode ? escapeJsonText(text) : text);
  } else if (writer === null) response.getWriter().write(place.escape(text));
  else writer.write(text, place);
}
