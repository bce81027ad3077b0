// A value must read back after it is encoded too. A charset writes `?` for a character that it lacks, and some write
// another character: Shift_JIS has one byte for both the yen sign and the backslash.
import { findCharset, UTF_8 } from '../../http/charset.ts';
import { memoize } from '../../support/bounded-cache.ts';

export type CharacterEscape = (character: string) => string;

export const characterEscapes = {
  html: (character) => `&#${character.codePointAt(0)!};`,
  cdata: (character) => `]]>&#${character.codePointAt(0)!};<![CDATA[`,
  js: (character) => character.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`),
  css: (character) => `\\${character.codePointAt(0)!.toString(16)} `,
} satisfies Record<string, CharacterEscape>;

const NOT_ASCII = /[^\0-\x7f]/gu;
const NOT_IN_XML = /[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]/g;

/** `null` for a charset that has every character. */
const readsBackIn = memoize(50, (name) => {
  const charset = findCharset(name) ?? UTF_8;
  if (/^(UTF|GB18030)/.test(charset.name)) return null;
  return memoize(5000, (character) => charset.decode(charset.encode(character)) === character);
});

export function escapeUnencodable(text: string, charset: string, escape: CharacterEscape): string {
  const readsBack = readsBackIn(charset);
  return readsBack === null ? text : text.replace(NOT_ASCII, (one) => (readsBack(one) ? one : escape(one)));
}

/** XML has no way to write most control characters, and one of them makes the whole document unreadable. */
export function fitForXml(text: string, isAttribute: boolean): string {
  const allowed = text.replace(NOT_IN_XML, '\ufffd');
  return isAttribute ? allowed.replace(/[\t\n\r]/g, characterEscapes.html) : allowed;
}
