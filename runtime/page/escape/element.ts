// For tags that build an element at run time, where the compiler cannot see the attribute's name.
import { Markup } from '../../support/markup.ts';
import { toText } from '../el/coerce.ts';
import { attributeKind } from './attribute-kind.ts';
import { checkCssDeclarations } from './css.ts';
import { escapeHtml } from './html.ts';
import { toScriptJson } from './js.ts';
import { checkWords } from './names.ts';
import { guardPrompt } from './prompt.ts';
import { BLOCKED_URL, blockUnsafeAnimation, blockUnsafeRefresh, encodeSrcset, encodeUrl, isSafeUrl } from './url.ts';

export { isHarmlessAttribute, isHarmlessTag } from './names.ts';

/**
 * The whole value of an attribute, ready to go between quotes. A `raw` value is trusted as a URL, style or handler,
 * and still cannot end the attribute. Throws `TSP_VALUE_REFUSED` for a style that cannot be made safe.
 */
export function escapeAttributeValue(tag: string, name: string, value: unknown): string {
  if (!Markup.is(value)) return escapeHtml(contentOf(tag, name, value));
  if (Markup.isTrusted(value)) return Markup.html(value).replaceAll('"', '&#034;');
  return escapeHtml(contentOf(tag, name, Markup.plain(value)));
}

function contentOf(tag: string, name: string, value: unknown): string {
  const kind = attributeKind(tag, name);
  if (kind === 'js') return toScriptJson(value);
  const text = toText(value);
  switch (kind) {
    case 'text':
      return text;
    case 'url':
    case 'image':
      return isSafeUrl(text, false, kind === 'image') ? encodeUrl(text) : BLOCKED_URL;
    case 'srcset':
      return encodeSrcset(text);
    case 'css':
      return checkCssDeclarations(text);
    case 'html':
      return escapeHtml(text);
    case 'refresh':
      return /^\s*[\d.]+\s*(?:[;,]|url)/i.test(text) ? blockUnsafeRefresh(text) : text;
    case 'animated':
      return blockUnsafeAnimation(text);
    case 'prompt':
      return guardPrompt(text);
    case 'unknown':
      return checkWords(text);
  }
}
